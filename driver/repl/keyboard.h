// What a terminal sends, as keys for the line editor.

#pragma once

#include <array>
#include <csignal>
#include <optional>
#include <string>

namespace rock::driver::repl {

/// Stands for what has no control character of its own, in codes that no keyboard sends.
enum Key : wchar_t {
  WordLeft = 0x80,
  WordRight,
  Delete,
  DeleteWord,
  Paste, ///< See Keyboard::takePaste().

  // These are signals, which the editor never sees as keys.
  Resize,
  Suspend,
  Resume,
};

/// Reads standard input for as long as a line is being edited. It holds the signals that concern
/// an editor, and takes them only while it waits, so that none comes in the middle of drawing.
class Keyboard {
public:
  Keyboard();
  Keyboard(const Keyboard &) = delete;
  ~Keyboard();

  /// A character, or a Key. An escape sequence becomes the key that Emacs has for it, and one that
  /// has none is dropped. Nothing at the end of the input, and after an interrupt.
  std::optional<wchar_t> read();

  /// The text of the last Paste, with "\n" for its line ends and no control characters but tabs.
  std::wstring takePaste() { return std::move(paste_); }

  /// Stops the process, as Ctrl-Z does without a Keyboard, until it is continued.
  void suspend();

private:
  std::optional<char> readByte();
  std::optional<wchar_t> readCharacter();
  std::optional<wchar_t> readEscape();
  void readPaste();

  sigset_t usualMask_;
  std::array<struct sigaction, 3> usualActions_;
  std::optional<wchar_t> putBack_;
  std::wstring paste_;
};

} // namespace rock::driver::repl
