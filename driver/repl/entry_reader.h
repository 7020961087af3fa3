#pragma once

#include "driver/repl/input.h"
#include "frontend/tools/prompt/prompt.h"

namespace rock::driver::repl {

/// Something to do: a command, or lines to compile.
struct Entry {
  enum Kind : uint8_t {
    Command,
    Lyrics,
    Mistake, ///< A block whose last line has an error. That line is dropped, and the block goes on.
  };

  Kind kind;
  std::string text;
  uint32_t firstLine;
};

/// Gathers lines until they make a whole entry.
class EntryReader {
public:
  EntryReader(Input &input, const Edition &edition, const ast::PromptContext &context)
      : input_(input), edition_(edition), context_(context) {}

  /// Nothing at the end of the input.
  std::optional<Entry> next();

private:
  std::optional<Entry> add(const std::string &line);
  void takeLines(size_t count);
  void takeRestOfString();
  bool takeSequel();
  Entry finish();

  Input &input_;
  const Edition &edition_;
  const ast::PromptContext &context_;
  std::string text_;
  uint32_t firstLine_ = 0;
  prompt::Progress progress_;
  bool hasEnded_ = false;
};

} // namespace rock::driver::repl
