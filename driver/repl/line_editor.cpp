#include "driver/repl/line_editor.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Unicode.h"

#include <histedit.h>
#include <unistd.h>

using llvm::StringRef;

namespace rock::driver::repl {
namespace {

constexpr size_t kLongestList = 200;

std::string narrow(const std::wstring &wide) {
  std::string text;
  llvm::convertWideToUTF8(wide, text);
  return text;
}

std::wstring widen(StringRef text) {
  std::wstring wide;
  llvm::ConvertUTF8toWide(text, wide);
  return wide;
}

size_t widthOf(StringRef text) {
  const int width = llvm::sys::unicode::columnWidthUTF8(text);
  return width < 0 ? text.size() : width;
}

std::wstring commonStartOf(llvm::ArrayRef<Completion> completions) {
  std::wstring common = widen(completions.front().rest);
  for (const Completion &completion : completions)
    common.erase(std::ranges::mismatch(common, widen(completion.rest)).in1, common.end());
  return common;
}

} // namespace

LineEditor::LineEditor()
    : screen_(isatty(STDOUT_FILENO) ? stdout : stderr),
      takesSequences_(isatty(fileno(screen_)) &&
                      llvm::sys::Process::GetEnv("TERM").value_or("dumb") != "dumb"),
      editor_(el_init("rockstarc", stdin, screen_, stderr)) {
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_PROMPT, +[](EditLine *editor) { return of(editor).prompt_.data(); });
  el_wset(editor_, EL_HIST, history_w, history_.lines());
  el_wset(
      editor_, EL_GETCFN, +[](EditLine *editor, wchar_t *into) {
        const std::optional<wchar_t> key = of(editor).readKey();
        *into = key.value_or(0);
        return key ? 1 : 0;
      });

  define<&LineEditor::complete>(L"complete");
  define<&LineEditor::paste>(L"paste");
  bind('\t', L"complete");
  bind(Paste, L"paste");
  bind(WordLeft, L"ed-prev-word");
  bind(WordRight, L"em-next-word");
  bind(Delete, L"ed-delete-next-char");
  bind(DeleteWord, L"em-delete-next-word");
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
}

LineEditor::~LineEditor() { el_end(editor_); }

LineEditor &LineEditor::of(EditLine *editor) {
  void *self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor *>(self);
}

template <LineEditor::Redraw (LineEditor::*Action)()> void LineEditor::define(const wchar_t *name) {
  el_wset(
      editor_, EL_ADDFN, name, name,
      +[](EditLine *editor, wint_t /*key*/) { return (of(editor).*Action)(); });
}

void LineEditor::bind(wchar_t key, const wchar_t *action) {
  const wchar_t keys[] = {key, 0};
  el_wset(editor_, EL_BIND, keys, action, nullptr);
}

std::vector<std::string> LineEditor::readLines(StringRef prompt) {
  keyboard_.emplace();
  prompt_ = prompt;
  markPastes(true);
  std::vector<std::wstring> lines;
  std::optional<std::wstring> line = editLine();
  // A paste's whole lines are only shown. They wait, with its last, for an Enter that is typed.
  while (line && std::exchange(hasPastedLines_, false)) {
    lines.push_back(*line);
    prompt_ = kFurtherPrompt;
    size_t start = 0;
    for (size_t end; (end = pasted_.find('\n', start)) != std::wstring::npos; start = end + 1)
      show(prompt_ + narrow(lines.emplace_back(pasted_, start, end - start)) + "\n");
    pasted_.erase(0, start);
    const wchar_t pasteTheRest[] = {Paste, 0};
    el_wpush(editor_, pasteTheRest);
    line = editLine();
  }
  markPastes(false);
  keyboard_.reset();
  if (!line) {
    show("\n");
    return {};
  }
  lines.push_back(*line);
  std::vector<std::string> texts;
  for (const std::wstring &each : lines) {
    history_.add(each);
    texts.push_back(narrow(each));
  }
  return texts;
}

std::optional<std::wstring> LineEditor::editLine() {
  el_set(editor_, EL_PREP_TERM, 1);
  int size = 0;
  const wchar_t *text = el_wgets(editor_, &size);
  if (!text)
    return std::nullopt;
  std::wstring line(text, size);
  if (line.ends_with('\n'))
    line.pop_back();
  return line;
}

std::optional<wchar_t> LineEditor::readKey() {
  while (true) {
    const std::optional<wchar_t> key = keyboard_->read();
    if (key == Resize) {
      redrawForNewWidth();
    } else if (key == Suspend || key == Resume) {
      holdTerminal(false);
      if (key == Suspend)
        keyboard_->suspend();
      holdTerminal(true);
      el_resize(editor_);
      show("\r");
      el_set(editor_, EL_REFRESH);
    } else {
      // This comes before the line ends, to keep it out of the entry's output.
      if (key == L'\r' || key == L'\n')
        markPastes(false);
      return key;
    }
  }
}

LineEditor::Redraw LineEditor::complete() {
  const LineInfoW &line = *el_wline(editor_);
  const std::string typed = narrow({line.buffer, line.cursor});
  if (StringRef(typed).trim().empty()) {
    el_winsertstr(editor_, L"  ");
    return CC_REFRESH;
  }
  const std::vector<Completion> completions = complete_(typed);
  if (completions.empty())
    return CC_REFRESH_BEEP;
  if (const std::wstring common = commonStartOf(completions); !common.empty())
    el_winsertstr(editor_, common.c_str());
  else if (completions.size() > 1)
    list(completions);
  return CC_REFRESH;
}

/// Prints them below the line, and then the line again.
void LineEditor::list(const std::vector<Completion> &completions) {
  const LineInfoW &line = *el_wline(editor_);
  std::string text = narrow({line.cursor, line.lastchar});
  const auto shown = llvm::ArrayRef(completions).take_front(kLongestList);
  size_t width = 0;
  for (const Completion &completion : shown)
    width = std::max(width, widthOf(completion.label) + 2);
  const size_t perRow = std::max<size_t>(columns() / width, 1);
  for (const auto [index, completion] : llvm::enumerate(shown)) {
    text += index % perRow == 0 ? "\n" : std::string(width - widthOf(shown[index - 1].label), ' ');
    text += completion.label;
  }
  if (shown.size() < completions.size())
    text += llvm::formatv("\nand {0} more", completions.size() - shown.size());
  show(text + "\n");
  el_set(editor_, EL_REFRESH);
}

/// Inserts the pasted text as far as its first line end, which ends the line that is being edited.
LineEditor::Redraw LineEditor::paste() {
  pasted_ += keyboard_->takePaste();
  const size_t lineEnd = pasted_.find('\n');
  const LineInfoW &line = *el_wline(editor_);
  el_winsertstr(editor_, pasted_.substr(0, lineEnd).c_str());
  if (lineEnd == std::wstring::npos) {
    el_winsertstr(editor_, afterCursor_.c_str());
    el_cursor(editor_, -static_cast<int>(afterCursor_.size()));
    pasted_ = afterCursor_ = L"";
    return CC_REFRESH;
  }
  pasted_.erase(0, lineEnd + 1);
  afterCursor_.assign(line.cursor, line.lastchar);
  el_cursor(editor_, static_cast<int>(afterCursor_.size()));
  el_wdeletestr(editor_, static_cast<int>(afterCursor_.size()));
  hasPastedLines_ = true;
  el_wpush(editor_, L"\n");
  return CC_REFRESH;
}

void LineEditor::holdTerminal(bool holds) {
  el_set(editor_, EL_PREP_TERM, holds ? 1 : 0);
  markPastes(holds);
}

void LineEditor::markPastes(bool marks) {
  if (std::exchange(marksPastes_, marks) != marks)
    control(marks ? "\x1B[?2004h" : "\x1B[?2004l");
}

/// Some terminals have wrapped the line anew and some have not, so this goes up no further than the
/// line can start on either.
void LineEditor::redrawForNewWidth() {
  const unsigned oldColumns = columns();
  el_resize(editor_);
  const LineInfoW &line = *el_wline(editor_);
  const size_t rowsAbove =
      widthOf(prompt_ + narrow({line.buffer, line.cursor})) / std::max({oldColumns, columns(), 1U});
  show("\r");
  if (rowsAbove > 0)
    control(llvm::formatv("\x1B[{0}A", rowsAbove).str());
  control("\x1B[J");
  el_set(editor_, EL_REFRESH);
}

unsigned LineEditor::columns() const {
  int columns = 0;
  el_get(editor_, EL_GETTC, "co", &columns);
  return columns;
}

void LineEditor::show(StringRef text) const {
  std::fwrite(text.data(), 1, text.size(), screen_);
  std::fflush(screen_);
}

void LineEditor::control(StringRef sequence) const {
  if (takesSequences_)
    show(sequence);
}

} // namespace rock::driver::repl
