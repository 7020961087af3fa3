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
  explicit EntryReader(Input &input) : input_(input) {}

  /// Nothing at the end of the input.
  std::optional<Entry> next(const Edition &edition, const ast::PromptContext &context);

private:
  std::optional<std::string> commandIn(llvm::StringRef line) const;
  std::optional<Entry> add(const std::string &line);
  void takeLines(size_t count);
  void takeRestOfString();
  bool takeSequel();
  Entry finish();

  Input &input_;
  const Edition *edition_ = nullptr;
  const ast::PromptContext *context_ = nullptr;
  std::string text_;
  uint32_t firstLine_ = 0;
  prompt::Progress progress_;
  bool hasEnded_ = false;
};

} // namespace rock::driver::repl
