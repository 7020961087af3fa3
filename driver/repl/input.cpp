#include "driver/repl/input.h"

#include "driver/files.h"
#include "driver/repl/interrupt.h"
#include "frontend/syntax/source/decode.h"

#include <clocale>
#include <unistd.h>

namespace rock::driver::repl {
namespace {

/// How long a program that writes lines one by one is given for the next.
constexpr int kPatienceMilliseconds = 10;

/// A line as the frontend would decode it. What is no text becomes a stray character.
std::string textOf(llvm::StringRef line) {
  std::string bytes = line.rtrim("\r\n").str();
  std::ranges::replace(bytes, '\0', '\1');
  return llvm::expectedToOptional(decodeText(bytes)).value_or("\1");
}

} // namespace

Input::Input() {
  if (!isatty(STDIN_FILENO))
    return;
  // The editor drops the letters that its locale lacks.
  std::setlocale(LC_CTYPE, "");
  if (MB_CUR_MAX == 1)
    std::setlocale(LC_CTYPE, "C.UTF-8");
  editor_.emplace("rockstarc", "", stdin, isatty(STDOUT_FILENO) ? stdout : stderr);
}

void Input::setCompleter(Completer complete) {
  if (editor_)
    editor_->setListCompleter([complete](llvm::StringRef line, size_t cursor) {
      return complete(line.take_front(cursor));
    });
}

std::optional<std::string> Input::readLine(llvm::StringRef prompt) {
  if (!editor_) {
    const std::optional<std::string> line = readData();
    return line ? std::optional(textOf(*line)) : std::nullopt;
  }
  editor_->setPrompt(prompt.str());
  std::optional<std::string> line = editor_->readLine();
  std::clearerr(stdin);
  if (!line) {
    writeAll(STDERR_FILENO, "\n");
    return std::nullopt;
  }
  ++lineCount_;
  editor_->saveHistory();
  return line;
}

std::optional<std::string> Input::readData() {
  if (!awaitLine())
    return std::nullopt;
  std::string line = std::move(lines_.front());
  lines_.pop_front();
  ++lineCount_;
  return line;
}

std::optional<std::string> Input::peek(size_t index) {
  while (lines_.size() <= index)
    if (editor_ || !awaitInput(kPatienceMilliseconds) || !readMore())
      return std::nullopt;
  return textOf(lines_[index]);
}

bool Input::looksWide() {
  return !editor_ && awaitLine() && llvm::StringRef(lines_.front()).contains('\0');
}

bool Input::awaitLine() {
  while (lines_.empty())
    if (!readMore())
      return false;
  return true;
}

bool Input::readMore() {
  size_t searched = unfinished_.size();
  // Pasted lines come in one piece, and those after this one are the editor's.
  if (isInterrupted() || !readInput(unfinished_, editor_ ? 1 : SIZE_MAX)) {
    if (unfinished_.empty() || isInterrupted())
      return false;
    unfinished_ += '\n';
  }
  size_t start = 0;
  for (size_t end; (end = unfinished_.find('\n', searched)) != std::string::npos;) {
    lines_.push_back(unfinished_.substr(start, end + 1 - start));
    start = searched = end + 1;
  }
  unfinished_.erase(0, start);
  return true;
}

} // namespace rock::driver::repl
