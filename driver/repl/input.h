#pragma once

#include "driver/repl/line_editor.h"

#include <deque>

namespace rock::driver::repl {

/// The lines of standard input, which the entries share with `listen`.
class Input {
public:
  Input();

  /// Whether a person types it, and sees prompts.
  bool isInteractive() const { return editor_.has_value(); }

  /// Whether the last line came by itself from the keyboard, and not in a paste or from a pipe.
  bool wasTyped() const { return isInteractive() && !isPasted_; }

  void setCompleter(Completer complete);

  /// A line without its end. Nothing at the end of the input, and after an interrupt.
  std::optional<std::string> readLine(llvm::StringRef prompt);

  /// The same for a song: with no prompt or history, and with its line end.
  std::optional<std::string> readData();

  /// A line that is yet to be read, if a pipe or a paste already has it.
  std::optional<std::string> peek(size_t index);

  /// All the bytes of a file, or of a pipe that is closed as soon as it is written. They are still
  /// to be read. Only for use before any line is.
  std::optional<llvm::StringRef> peekAll();

  /// Whether the bytes that peekAll() has seen hold a zero, as UTF-16 does, which cannot be cut
  /// into lines by its bytes.
  bool looksWide() const { return llvm::StringRef(unsplit_).contains('\0'); }

  /// Drops what has come and is yet to be read.
  void skipWaiting();

  /// How many lines have been read.
  uint32_t lineCount() const { return lineCount_; }

private:
  std::string takeFirst(std::deque<std::string> &lines);
  bool splitLines();
  bool readMore();

  std::optional<LineEditor> editor_;
  std::deque<std::string> edited_; ///< The rest of a paste, which is for entries only.
  std::deque<std::string> lines_;  ///< With their ends.
  std::string unsplit_;
  size_t searched_ = 0; ///< How much of that has no line end.
  uint32_t lineCount_ = 0;
  bool isPasted_ = false;
};

} // namespace rock::driver::repl
