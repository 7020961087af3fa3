#pragma once

#include "driver/repl/history.h"
#include "driver/repl/keyboard.h"

#include "llvm/ADT/StringRef.h"

#include <functional>
#include <vector>

struct editline;

namespace rock::driver::repl {

/// One way in which a line can go on.
struct Completion {
  std::string rest;  ///< What it adds to the line.
  std::string label; ///< How a list shows it.
};

/// Gets the line up to the cursor.
using Completer = std::function<std::vector<Completion>(llvm::StringRef)>;

/// What stands before each line of an entry but the first.
inline constexpr llvm::StringRef kFurtherPrompt = "  ... ";

/// Edits lines on a terminal, with libedit.
class LineEditor {
public:
  LineEditor();
  LineEditor(const LineEditor &) = delete;
  ~LineEditor();

  void setCompleter(Completer complete) { complete_ = std::move(complete); }

  /// The lines up to a typed Enter, which are several after a paste. None at the end of the input,
  /// and after an interrupt.
  std::vector<std::string> readLines(llvm::StringRef prompt);

private:
  /// What a key does gives one of libedit's CC_ codes.
  using Redraw = unsigned char;

  static LineEditor &of(editline *editor);
  template <Redraw (LineEditor::*Action)()> void define(const wchar_t *name);
  void bind(wchar_t key, const wchar_t *action);

  std::optional<std::wstring> editLine();
  std::optional<wchar_t> readKey();
  Redraw complete();
  Redraw paste();
  void list(const std::vector<Completion> &completions);

  void holdTerminal(bool holds);
  void markPastes(bool marks);
  void redrawForNewWidth();
  unsigned columns() const;
  void show(llvm::StringRef text) const;
  void control(llvm::StringRef sequence) const;

  FILE *const screen_;
  const bool takesSequences_;
  History history_;
  editline *const editor_;
  Completer complete_;

  std::optional<Keyboard> keyboard_; ///< Only while lines are being read.
  std::string prompt_;
  std::wstring pasted_;      ///< What a paste has beyond the line in which it came.
  std::wstring afterCursor_; ///< What it has pushed out of that line.
  bool hasPastedLines_ = false;
  bool marksPastes_ = false;
};

} // namespace rock::driver::repl
