#include "driver/repl/input.h"

#include "driver/files.h"
#include "driver/repl/interrupt.h"
#include "frontend/syntax/limits.h"
#include "frontend/syntax/source/decode.h"
#include "frontend/tools/prompt/prompt.h"

#include <chrono>
#include <clocale>
#include <unistd.h>

namespace rock::driver::repl {
namespace {

/// How long a program that writes lines one by one is given for the next.
constexpr int kPatienceMilliseconds = 10;
/// How long one that writes a whole song is given, from its first bytes, to close the pipe.
constexpr std::chrono::milliseconds kPatienceForAll(250);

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
  editor_.emplace();
}

void Input::setCompleter(Completer complete) {
  if (editor_)
    editor_->setCompleter(std::move(complete));
}

std::optional<std::string> Input::readLine(llvm::StringRef prompt) {
  if (!editor_) {
    const std::optional<std::string> line = readData();
    return line ? std::optional(textOf(*line)) : std::nullopt;
  }
  if (edited_.empty()) {
    llvm::append_range(edited_, editor_->readLines(prompt));
    isPasted_ = edited_.size() > 1;
  }
  return edited_.empty() ? std::nullopt : std::optional(takeFirst(edited_));
}

std::optional<std::string> Input::readData() {
  while (lines_.empty())
    if (!splitLines() && !readMore())
      return std::nullopt;
  return takeFirst(lines_);
}

std::string Input::takeFirst(std::deque<std::string> &lines) {
  std::string line = std::move(lines.front());
  lines.pop_front();
  ++lineCount_;
  return line;
}

std::optional<std::string> Input::peek(size_t index) {
  if (editor_)
    return index < edited_.size() ? std::optional(edited_[index]) : std::nullopt;
  while (lines_.size() <= index)
    if (!splitLines() && (!awaitInput(kPatienceMilliseconds) || !readMore()))
      return std::nullopt;
  return textOf(lines_[index]);
}

std::optional<llvm::StringRef> Input::peekAll() {
  using std::chrono::steady_clock;
  // No song starts with a command, so a program that does so need not wait for its first answer.
  if (editor_ || !readInput(unsplit_) || prompt::isCommand(unsplit_))
    return std::nullopt;
  const steady_clock::time_point deadline = steady_clock::now() + kPatienceForAll;
  while (unsplit_.size() <= limits::kMaxSourceBytes) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - steady_clock::now());
    if (!awaitInput(std::max(static_cast<int>(left.count()), kPatienceMilliseconds)))
      break;
    if (!readInput(unsplit_))
      return isInterrupted() ? std::nullopt : std::optional<llvm::StringRef>(unsplit_);
  }
  return std::nullopt;
}

void Input::skipWaiting() {
  edited_.clear();
  lines_.clear();
  unsplit_.clear();
  searched_ = 0;
}

/// Gives false if there is no whole line to split off.
bool Input::splitLines() {
  size_t start = 0;
  for (size_t end; (end = unsplit_.find('\n', searched_)) != std::string::npos;) {
    lines_.push_back(unsplit_.substr(start, end + 1 - start));
    start = searched_ = end + 1;
  }
  searched_ = unsplit_.erase(0, start).size();
  return start > 0;
}

bool Input::readMore() {
  // Lines that are typed ahead come in one piece, and those after this one are the editor's.
  if (!isInterrupted() && readInput(unsplit_, editor_ ? 1 : SIZE_MAX))
    return true;
  if (unsplit_.empty() || isInterrupted())
    return false;
  unsplit_ += '\n';
  return true;
}

} // namespace rock::driver::repl
