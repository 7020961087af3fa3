#include "driver/repl/repl.h"

#include "driver/files.h"
#include "driver/repl/completion.h"
#include "driver/repl/entry_reader.h"
#include "driver/repl/interrupt.h"
#include "driver/repl/sessions.h"
#include "driver/version.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::StringRef;

namespace rock::driver::repl {
namespace {

constexpr StringRef kIntroduction =
    "Type a statement to run it, or an expression to see its value. A block goes on\n"
    "until it is closed. Tab completes, and Ctrl-C drops a block or stops a run.\n"
    "A comment such as (rockstar 1) changes the edition.\n\n";

class Conversation {
public:
  explicit Conversation(const Options &options) : sessions_(options, input_) {}

  Status hold() {
    std::optional<SourceFile> song;
    if (llvm::Error error = sessions_.start().moveInto(song))
      return report(std::move(error));
    catchInterrupts();
    if (song)
      run(*song, /*echoes=*/false);
    else
      takeEntries();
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
        {":echo", "[on|off]", "Stop showing the values of expressions, or start again",
         [](Conversation &self, StringRef state) { self.setEcho(state); }},
        {":help", "", "Show this", [](Conversation &self, StringRef) { self.help(); }},
        {":quit", "", "Leave, as Ctrl-D does",
         [](Conversation &self, StringRef) { self.isOver_ = true; }},
        {":exit", "", "The same", [](Conversation &self, StringRef) { self.isOver_ = true; }},
    };
    return kCommands;
  }

  /// A command may be cut short.
  static const Command *findCommand(StringRef name) {
    const Command *command =
        llvm::find_if(commands(), [&](const Command &each) { return each.name.starts_with(name); });
    return command == commands().end() ? nullptr : command;
  }

  Session &session() const { return sessions_.current(); }

  void takeEntries() {
    input_.setCompleter([this](StringRef line) { return complete(line); });
    if (input_.isInteractive())
      llvm::errs() << "rockstarc " << releaseNumber() << ", " << session().edition().title
                   << ", as in a song that starts with (rockstar " << session().edition().name
                   << ").\n:help lists the commands.\n";
    EntryReader reader(input_);
    while (const std::optional<Entry> entry =
               isOver_ ? std::nullopt : reader.next(session().edition(), session().context()))
      perform(*entry);
  }

  void perform(const Entry &entry) {
    if (entry.kind == Entry::Command)
      return performCommand(entry.text);
    const std::optional<SourceFile> source = sourceOf(entry.text, entry.firstLine);
    if (source && entry.kind == Entry::Mistake) {
      session().reportMistakes(*source);
      reportNote("that line is dropped, and the block goes on");
    } else if (source && !source->text().trim().empty()) {
      if (llvm::Error error = sessions_.prepareForEntry(*source))
        return fail(std::move(error));
      const rt::EntryEnd end = run(*source, echoes_);
      // A `give back` that has slipped out of its function must not cost a person the session.
      isOver_ = end == rt::EntryEnd::Exited && !input_.isInteractive();
      if (end == rt::EntryEnd::Exited && !isOver_)
        reportNote("a song would end here; :quit leaves the prompt");
    }
  }

  void performCommand(StringRef text) {
    const auto [name, operand] = text.split(' ');
    const Command *command = findCommand(name);
    hasFailed_ = false;
    if (!command)
      fail(llvm::createStringError("unknown command '" + name + "'; :help lists them"));
    else if (command->operand.empty() && !operand.empty())
      fail(llvm::createStringError(command->name + " takes nothing after it"));
    else
      command->perform(*this, operand.trim());
  }

  rt::EntryEnd run(const SourceFile &source, bool echoes) {
    const rt::EntryEnd end = session().run(source, echoes);
    hasFailed_ = end == rt::EntryEnd::Failed;
    return end;
  }

  void load(StringRef operand) {
    if (operand.consume_front("\""))
      operand.consume_back("\"");
    if (operand.empty() || operand == "-")
      return fail(llvm::createStringError(":load needs the name of a file"));
    llvm::SmallString<128> path;
    llvm::sys::fs::expand_tilde(operand, path);
    llvm::Expected<SourceFile> source = SourceFile::load(path);
    if (llvm::Error error = source ? sessions_.prepareForSong(*source) : source.takeError())
      return fail(std::move(error));
    run(*source, /*echoes=*/false);
  }

  void show(View view, StringRef line) {
    if (const std::optional<SourceFile> source = sourceOf(line, input_.lineCount()))
      hasFailed_ = !session().show(view, line.empty() ? nullptr : &*source);
  }

  void setEcho(StringRef state) {
    if (!state.empty() && state != "on" && state != "off")
      return fail(llvm::createStringError(":echo takes 'on', 'off' or nothing"));
    echoes_ = state.empty() ? !echoes_ : state == "on";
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

  std::vector<Completion> complete(StringRef line) const {
    line = line.ltrim();
    if (!line.starts_with(":"))
      return completeLyrics(line, session().edition(), session().context());
    std::vector<Completion> completions;
    if (!line.contains(' ')) {
      for (const Command &command : commands())
        if (command.name.starts_with(line))
          completions.push_back({command.name.drop_front(line.size()).str(), command.name.str()});
      return completions;
    }
    const auto [name, operand] = line.split(' ');
    if (const Command *command = findCommand(name); command && command->operand == "FILE")
      return completePath(operand.ltrim(" \""));
    return completeLyrics(operand, session().edition(), session().context());
  }

  Input input_;
  Sessions sessions_;
  bool echoes_ = true;
  bool hasFailed_ = false;
  bool isOver_ = false;
};

} // namespace

Status converse(const Options &options) { return Conversation(options).hold(); }

} // namespace rock::driver::repl
