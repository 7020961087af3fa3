#pragma once

#include "llvm/LineEditor/LineEditor.h"

#include <deque>
#include <functional>

namespace rock::driver::repl {

/// The lines of standard input, which the entries share with `listen`.
class Input {
public:
  Input();

  /// Whether a person types it, and sees prompts.
  bool isInteractive() const { return editor_.has_value(); }

  /// `complete` gets the line up to the cursor.
  using Completer = std::function<std::vector<llvm::LineEditor::Completion>(llvm::StringRef)>;
  void setCompleter(Completer complete);

  /// A line without its end. Nothing at the end of the input, and after an interrupt.
  std::optional<std::string> readLine(llvm::StringRef prompt);

  /// The same for a song: with no prompt or history, and with its line end.
  std::optional<std::string> readData();

  /// A line that is yet to be read, if a pipe already has it.
  std::optional<std::string> peek(size_t index);

  /// Waits for the first line of a pipe. Whether that has a zero byte, as UTF-16 does, which cannot
  /// be cut into lines by its bytes.
  bool looksWide();

  /// How many lines have been read.
  uint32_t lineCount() const { return lineCount_; }

private:
  bool awaitLine();
  bool readMore();

  std::optional<llvm::LineEditor> editor_;
  std::deque<std::string> lines_; ///< With their ends.
  std::string unfinished_;
  uint32_t lineCount_ = 0;
};

} // namespace rock::driver::repl
