#include "driver/repl/entry_reader.h"

#include "driver/repl/interrupt.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::driver::repl {

std::optional<Entry> EntryReader::next(const Edition &edition, const ast::PromptContext &context) {
  edition_ = &edition;
  context_ = &context;
  while (!hasEnded_) {
    const std::optional<std::string> line =
        input_.readLine(text_.empty() ? "rock> " : kFurtherPrompt);
    if (std::optional<std::string> command = line ? commandIn(*line) : std::nullopt)
      return Entry{Entry::Command, std::move(*command), input_.lineCount()};
    if (line) {
      if (std::optional<Entry> entry = add(*line))
        return entry;
    } else if (takeInterrupt()) {
      finish();
      hasEnded_ = !input_.isInteractive();
    } else {
      // As in a song, the end of the text closes every block. At a terminal it does only that.
      hasEnded_ = text_.empty() || !input_.isInteractive();
      if (!text_.empty())
        return finish();
    }
  }
  return std::nullopt;
}

std::optional<std::string> EntryReader::commandIn(StringRef line) const {
  if (prompt::isCommand(line) && !progress_.hasOpenComment)
    return line.trim().str();
  const std::optional<std::string> word =
      text_.empty() ? prompt::commandWordOf(line) : std::nullopt;
  return word && !prompt::isAssigned(*word, *context_) ? std::optional(":" + *word) : std::nullopt;
}

std::optional<Entry> EntryReader::add(const std::string &line) {
  const size_t oldSize = text_.size();
  const prompt::Progress before = progress_;
  if (oldSize == 0)
    firstLine_ = input_.lineCount();
  text_ += line + "\n";
  if (!input_.wasTyped() && before.hasOpenBlock && !before.hasOpenComment &&
      !prompt::mayCloseBlock(line, *edition_))
    return std::nullopt;

  do {
    progress_ = prompt::examine(text_, *edition_, *context_);
    if (progress_.hasOpenString)
      takeRestOfString();
    if (progress_.hasOpenComment)
      return std::nullopt;
    if (progress_.hasError && !before.hasOpenBlock)
      return finish();
    if (progress_.hasError && input_.wasTyped()) {
      progress_ = before;
      Entry mistake{Entry::Mistake, text_, firstLine_};
      text_.resize(oldSize);
      return mistake;
    }
    if (progress_.hasOpenBlock)
      return std::nullopt;
  } while (progress_.hasBlock && takeSequel());
  return finish();
}

void EntryReader::takeLines(size_t count) {
  for (; count > 0; --count)
    text_ += *input_.readLine("") + "\n";
}

/// A string goes on in the lines that are already waiting, if that leaves no error. Otherwise its
/// quote was forgotten, and those lines are entries of their own.
void EntryReader::takeRestOfString() {
  std::string longer = text_;
  for (size_t count = 1; const std::optional<std::string> line = input_.peek(count - 1); ++count) {
    longer += *line + "\n";
    if (!llvm::is_contained(*line, '"') && llvm::isASCII(*line))
      continue;
    const prompt::Progress progress = prompt::examine(longer, *edition_, *context_);
    if (!progress.hasError) {
      takeLines(count);
      progress_ = progress;
    }
    if (!progress.hasOpenString)
      return;
  }
}

/// Takes an `else` or an `end` that is already waiting, with the blank lines before it.
bool EntryReader::takeSequel() {
  for (size_t count = 1; const std::optional<std::string> line = input_.peek(count - 1); ++count) {
    const prompt::Sequel sequel = prompt::sequelOf(*line, *edition_);
    if (sequel == prompt::Sequel::Part)
      takeLines(count);
    if (sequel != prompt::Sequel::Blank)
      return sequel == prompt::Sequel::Part;
  }
  return false;
}

Entry EntryReader::finish() {
  progress_ = {};
  return {Entry::Lyrics, std::exchange(text_, ""), firstLine_};
}

} // namespace rock::driver::repl
