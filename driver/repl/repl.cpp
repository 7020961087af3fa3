#include "driver/repl/repl.h"

#include "driver/files.h"
#include "driver/repl/entry_reader.h"
#include "driver/repl/interrupt.h"
#include "driver/repl/session.h"
#include "frontend/syntax/source/unicode.h"
#include "frontend/tools/index/complete.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::StringRef;

namespace rock::driver::repl {
namespace {

constexpr StringRef kIntroduction =
    "Type a statement to run it, or an expression to see its value. A block goes on\n"
    "until it is closed. Tab completes, and Ctrl-C drops a block or stops a run.\n\n";

class Conversation {
public:
  Conversation(Input &input, Session &session) : input_(input), session_(session) {}

  Status hold() {
    input_.setCompleter([this](StringRef line) { return complete(line); });
    if (input_.isInteractive())
      llvm::errs() << "rockstarc " ROCK_VERSION ", " << session_.edition().title
                   << ". :help lists the commands.\n";
    EntryReader reader(input_, session_.edition(), session_.context());
    while (const std::optional<Entry> entry = isOver_ ? std::nullopt : reader.next())
      perform(*entry);
    return hasFailed_ && !input_.isInteractive() ? Status::Failure : Status::Success;
  }

private:
  struct Command {
    llvm::StringLiteral name;
    llvm::StringLiteral operand;
    llvm::StringLiteral purpose;
    void (*perform)(Conversation &, StringRef operand);
  };

  static llvm::ArrayRef<Command> commands() {
    static constexpr Command kCommands[] = {
        {":load", "FILE", "Run a song as one entry",
         [](Conversation &self, StringRef path) { self.load(path); }},
        {":explain", "[LINE]", "Show the last entry, or this line, as plain Rockstar",
         [](Conversation &self, StringRef line) { self.show(View::Explanation, line); }},
        {":rir", "[LINE]", "Show its RIR",
         [](Conversation &self, StringRef line) { self.show(View::Rir, line); }},
        {":llvm", "[LINE]", "Show its LLVM IR",
         [](Conversation &self, StringRef line) { self.show(View::Llvm, line); }},
        {":echo", "", "Stop showing the values of expressions, or start again",
         [](Conversation &self, StringRef) { self.echoes_ = !self.echoes_; }},
        {":help", "", "Show this", [](Conversation &self, StringRef) { self.help(); }},
        {":quit", "", "Leave, as Ctrl-D does",
         [](Conversation &self, StringRef) { self.isOver_ = true; }},
    };
    return kCommands;
  }

  void perform(const Entry &entry) {
    if (entry.kind == Entry::Command)
      return performCommand(entry.text);
    const std::optional<SourceFile> source = sourceOf(entry.text, entry.firstLine);
    if (source && entry.kind == Entry::Mistake) {
      session_.reportMistakes(*source);
      reportNote("that line is dropped, and the block goes on");
    } else if (source && !source->text().trim().empty()) {
      const rt::EntryEnd end = run(*source, echoes_);
      // A `give back` that has slipped out of its function must not cost a person the session.
      isOver_ = end == rt::EntryEnd::Exited &&
                (!input_.isInteractive() || source->text().trim().equals_insensitive("exit"));
      if (end == rt::EntryEnd::Exited && !isOver_)
        reportNote("a song would end here; :quit leaves the prompt");
    }
  }

  void performCommand(StringRef text) {
    const auto [name, operand] = text.split(' ');
    const Command *command = llvm::find_if(
        commands(), [word = name](const Command &each) { return each.name.starts_with(word); });
    hasFailed_ = false;
    if (command == commands().end())
      fail(llvm::createStringError("unknown command '" + name + "'; :help lists them"));
    else if (command->operand.empty() && !operand.empty())
      fail(llvm::createStringError(command->name + " takes nothing after it"));
    else
      command->perform(*this, operand.trim());
  }

  rt::EntryEnd run(const SourceFile &source, bool echoes) {
    const rt::EntryEnd end = session_.run(source, echoes);
    hasFailed_ = end == rt::EntryEnd::Failed;
    return end;
  }

  void load(StringRef operand) {
    if (operand.size() > 1 && operand.starts_with("\"") && operand.ends_with("\""))
      operand = operand.drop_front().drop_back();
    if (operand.empty() || operand == "-")
      return fail(llvm::createStringError(":load needs the name of a file"));
    llvm::SmallString<128> path;
    llvm::sys::fs::expand_tilde(operand, path);
    llvm::Expected<SourceFile> source = SourceFile::load(path);
    if (!source)
      return fail(source.takeError());
    run(*source, /*echoes=*/false);
  }

  void show(View view, StringRef line) {
    if (const std::optional<SourceFile> source = sourceOf(line, input_.lineCount()))
      hasFailed_ = !session_.show(view, line.empty() ? nullptr : &*source);
  }

  void help() {
    std::string text = kIntroduction.str();
    for (const Command &command : commands())
      text += llvm::formatv("  {0,-17} {1}\n", (command.name + " " + command.operand).str(),
                            command.purpose);
    fail(writeOutput("-", text));
  }

  std::optional<SourceFile> sourceOf(StringRef text, uint32_t firstLine) {
    llvm::Expected<SourceFile> source = SourceFile::fromBytes("<stdin>", text);
    if (!source) {
      fail(source.takeError());
      return std::nullopt;
    }
    source->startAtLine(firstLine);
    return std::move(*source);
  }

  void fail(llvm::Error error) { hasFailed_ = report(std::move(error)) != Status::Success; }

  std::vector<llvm::LineEditor::Completion> complete(StringRef line) const {
    std::vector<llvm::LineEditor::Completion> completions;
    if (line.starts_with(":") && !line.contains(' ')) {
      for (const Command &command : commands())
        if (command.name.starts_with(line))
          completions.emplace_back(command.name.drop_front(line.size()).str(), command.name.str());
      return completions;
    }
    std::vector<StringRef> candidates = index::keywordsOf(session_.edition());
    for (const ast::PromptContext::KnownName &name : session_.context().names)
      if (name.isAssigned)
        candidates.emplace_back(name.spelling);
    // The editor only inserts, so it cannot mend the capitals of a proper name.
    llvm::erase_if(candidates, [&](StringRef candidate) {
      const bool isProper = isCapital(characterAt(candidate.rsplit(' ').second, 0).code);
      return isProper && !candidate.starts_with(line.take_back(index::typedSize(line, candidate)));
    });
    // After `my he`, `my heart` is meant and not `her`.
    size_t longest = 1;
    for (const StringRef candidate : candidates)
      longest = std::max(longest, index::typedSize(line, candidate));
    for (const StringRef candidate : candidates)
      if (index::typedSize(line, candidate) == longest)
        completions.emplace_back(index::restAfter(line.take_back(longest), candidate).str(),
                                 candidate.str());
    return completions;
  }

  Input &input_;
  Session &session_;
  bool echoes_ = true;
  bool hasFailed_ = false;
  bool isOver_ = false;
};

} // namespace

Status converse(const Options &options) {
  Input input;
  llvm::Expected<std::unique_ptr<Session>> session = Session::create(options, input);
  if (!session)
    return report(session.takeError());
  catchInterrupts();
  if (input.looksWide())
    return report(llvm::createStringError(
        "the input is binary or UTF-16; to run a song in UTF-16, use :load"));
  return Conversation(input, **session).hold();
}

} // namespace rock::driver::repl
