#include "driver/options.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

namespace rock::driver {
namespace {

namespace po = boost::program_options;

constexpr llvm::StringLiteral kHelp =
    R"(Usage: rockstarc [options] song.rock      ("-" reads standard input)
  -o FILE             Write to FILE; "-" is standard output
  -O0 .. -O3, -g, -s  Optimise (default -O2); add debug information; strip
  --std=EDITION       auto (default), 1, 2, 2-preview or 2018
  --emit=KIND         exe (default), html, obj, asm, bc, llvm, rir, ast, runtime
  --no-quotes         Leave the song's lines out of emitted code
  --target=TRIPLE     Compile for another system; see --print-targets
  --cpu=NAME          Use that processor's instructions; "native" is this one
  --run song [ARGS]   Compile and run, with the words after the song as ARGS
  --check song...     Only report errors and warnings
  --explain, --remarks   Print the song in plain words; say what was made fast
  --repl, --lsp       Start the prompt; serve an editor
  -w, -Werror, -Wno-NAME   Hide warnings; fail; hide one of --print-warnings
  --color=WHEN        auto (default), always or never
  --diagnostics-format=FORMAT   text (default) or sarif
  -v, --time          Show the edition and link command; show each phase's time
  --print-passes      List the RIR passes. See also --print-after=PASS,
                      --disable-pass=PASS, --passes=PASS,... and --verify-each
  --version, --help   clang's -c, -S, -emit-llvm, -target, -march work too

Examples:
  rockstarc --run fizzbuzz.rock
  rockstarc --target=x86_64-windows fizzbuzz.rock -o fizzbuzz.exe
  rockstarc --emit=llvm -o - fizzbuzz.rock
)";

/// Reports wrong usage the way that Boost does, so that one handler serves both.
[[noreturn]] void reject(const llvm::Twine &message) { throw po::error(message.str()); }

template <typename T> using Choices = std::vector<std::pair<llvm::StringRef, T>>;

template <typename T>
T choose(llvm::StringRef what, llvm::StringRef word, const Choices<T> &choices) {
  for (const auto &[name, value] : choices)
    if (name == word)
      return value;
  reject("unknown " + what + " '" + word + "'; the choices are " +
         llvm::join(llvm::make_first_range(choices), ", "));
}

OutputKind chooseOutputKind(llvm::StringRef word) {
  using enum OutputKind;
  return choose<OutputKind>("kind of output", word,
                            {{"ast", Ast},
                             {"rir", Rir},
                             {"llvm", Llvm},
                             {"bc", Bitcode},
                             {"asm", Assembly},
                             {"obj", Object},
                             {"exe", Executable},
                             {"html", Html},
                             {"runtime", Runtime}});
}

const Edition *chooseEdition(llvm::StringRef word) {
  Choices<const Edition *> choices{{"auto", nullptr}};
  for (const Edition *edition : kEditions)
    choices.emplace_back(edition->name, edition);
  return choose("edition", word, choices);
}

const Target *chooseTarget(llvm::StringRef spelling) {
  if (const Target *target = findTarget(spelling))
    return target;
  Choices<const Target *> choices;
  for (const Target *target : availableTargets())
    choices.emplace_back(target->name, target);
  return choose("target", spelling, choices);
}

Warning chooseWarning(llvm::StringRef word) {
  return choose<Warning>("warning", word,
                         {
#define WARNING(Identifier, name, description) {name, Warning::Identifier},
#include "frontend/syntax/diagnostics/warnings.def"
                         });
}

/// The passes in a list with commas, which may be empty.
std::vector<rir::Pass> choosePasses(llvm::StringRef list) {
  std::vector<rir::Pass> passes;
  const Choices<rir::Pass> choices{
#define RIR_PASS(Identifier, name, description) {name, rir::Pass::Identifier},
#include "frontend/optimiser/passes.def"
  };
  if (list == "all")
    llvm::append_range(passes, llvm::make_second_range(choices));
  else if (!list.empty())
    for (const llvm::StringRef word : llvm::split(list, ','))
      passes.push_back(choose("pass", word, choices));
  return passes;
}

llvm::StringRef usualSuffix(OutputKind kind, const Target &target) {
  switch (kind) {
  case OutputKind::Ast:
    return ".ast";
  case OutputKind::Rir:
    return ".rir";
  case OutputKind::Llvm:
    return ".ll";
  case OutputKind::Bitcode:
    return ".bc";
  case OutputKind::Assembly:
    return ".s";
  case OutputKind::Html:
    return ".html";
  case OutputKind::Object:
  case OutputKind::Runtime:
    return target.objectSuffix;
  case OutputKind::Executable:
    return target.executableSuffix;
  }
  llvm_unreachable("unknown kind of output");
}

/// One of our options for a word that is spelled as clang has it.
std::optional<std::string> ownSpelling(llvm::StringRef word) {
  constexpr std::pair<llvm::StringLiteral, llvm::StringLiteral> kSpellings[] = {
      {"-emit-llvm", "--emit-llvm"}, {"-std", "--std"},  {"-target", "--target"},
      {"-march", "--cpu"},           {"-mcpu", "--cpu"}, {"-fsyntax-only", "--check"},
      {"-static", "--static"},       {"-O", "-O2"}};
  const llvm::StringRef name = word.take_until([](char letter) { return letter == '='; });
  for (const auto &[theirs, ours] : kSpellings)
    if (name == theirs)
      return (ours + word.drop_front(name.size())).str();
  return std::nullopt;
}

/// Applies options in the order given, so that of two the later wins.
class OptionReader {
public:
  Options read(const std::vector<std::string> &words, bool isOnTerminal) {
    describeActions();
    describeCode();
    describeMessages();
    describePasses();
    const po::parsed_options parsed =
        po::command_line_parser(words)
            .options(description_)
            .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
            .extra_style_parser([this](auto &rest) { return parseSpecialWords(rest); })
            .run();
    for (const po::option &option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key >= 0)
        operands_.push_back(value);
      else
        description_.find(option.string_key, false).semantic()->notify(value);
    }
    if (isOnTerminal && options_.action == Action::Emit && actionSpelling_.empty() &&
        operands_.empty() && options_.output.empty() && !options_.target)
      setAction(Action::Prompt, "--repl");
    if (options_.action == Action::Prompt || options_.action == Action::Serve)
      settleConversation();
    if (llvm::is_contained({Action::Emit, Action::Run, Action::Check, Action::Explain},
                           options_.action)) {
      settleTarget();
      settleInput();
      settleOutput();
      settlePasses();
    }
    return options_;
  }

private:
  using Handler = std::function<void(const std::string &)>;

  void value(const char *name, const Handler &handler) {
    description_.add_options()(name, po::value<std::string>()->notifier(handler));
  }

  void flag(const char *name, const std::function<void()> &handler) {
    description_.add_options()(
        name, po::value<std::string>()->zero_tokens()->notifier([=](auto &) { handler(); }));
  }

  void describeActions() {
    flag("help,h", [this] { options_.action = Action::PrintHelp; });
    flag("version", [this] { options_.action = Action::PrintVersion; });
    flag("print-targets", [this] { options_.action = Action::PrintTargets; });
    flag("print-warnings", [this] { options_.action = Action::PrintWarnings; });
    flag("run", [this] { setAction(Action::Run, "--run"); });
    flag("check", [this] { setAction(Action::Check, "--check"); });
    flag("explain", [this] { setAction(Action::Explain, "--explain"); });
    flag("repl", [this] { setAction(Action::Prompt, "--repl"); });
    flag("lsp", [this] { setAction(Action::Serve, "--lsp"); });
    // Editors add these to --lsp. The server ends with its input, so it need not watch a process.
    flag("stdio", [] {});
    value("clientProcessId", [](auto &) {});
    value("emit", [this](auto &word) { setOutputKind(chooseOutputKind(word), "--emit"); });
    flag(",S", [this] { setOutputKind(OutputKind::Assembly, "-S"); });
    flag(",c", [this] { setOutputKind(OutputKind::Object, "-c"); });
    flag("emit-llvm", [this] {
      setAction(Action::Emit, "-emit-llvm");
      emitLlvm_ = true;
    });
    value(",o", [this](auto &path) {
      if (path.empty())
        reject("-o needs the name of a file");
      options_.output = path;
    });
  }

  void describeCode() {
    value(",O", [this](auto &word) {
      options_.optLevel = choose<unsigned>(
          "optimisation level", word, {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"s", 1}, {"z", 1}});
    });
    flag(",g", [this] { options_.debugInfo = true; });
    flag(",s", [this] { options_.strip = true; });
    flag("static", [] {}); // Every executable is.
    flag("no-quotes", [this] { options_.quotes = false; });
    value("std", [this](auto &word) { options_.edition = chooseEdition(word); });
    value("target", [this](auto &word) { options_.target = chooseTarget(word); });
    value("cpu", [this](auto &word) { options_.cpu = word; });
  }

  void describeMessages() {
    flag(",w", [this] { options_.diagnostics.ignoreWarnings = true; });
    value(",W", [this](auto &word) { setWarning(word); });
    value("color", [this](auto &word) {
      options_.color = choose<std::optional<bool>>(
          "colour setting", word, {{"auto", std::nullopt}, {"always", true}, {"never", false}});
    });
    value("diagnostics-format", [this](auto &word) {
      options_.sarif = choose<bool>("format", word, {{"text", false}, {"sarif", true}});
    });
    flag("remarks", [this] { options_.remarks = true; });
    flag("verbose,v", [this] { options_.verbose = true; });
    flag("time", [this] { options_.time = true; });
  }

  void describePasses() {
    rir::PipelineOptions &passes = options_.passes;
    flag("print-passes", [this] { options_.action = Action::PrintPasses; });
    flag("verify-each", [&] { passes.verifyEach = true; });
    value("passes", [&](auto &list) { passes.only = choosePasses(list == "none" ? "" : list); });
    value("print-after", [&](auto &list) {
      for (const rir::Pass pass : choosePasses(list))
        passes.printed.insert(pass);
    });
    value("disable-pass", [&](auto &list) {
      for (const rir::Pass pass : choosePasses(list))
        passes.disabled.insert(pass);
      if (passes.disabled.contains(rir::Pass::CountReferences))
        reject("the pass 'count-references' cannot be disabled: every song needs it");
    });
    // These two are for the tests alone, so the help leaves them out.
    flag("quick-back-end", [&] { options_.quickBackEnd = true; });
    value("divide-budgets", [&](auto &word) {
      size_t divisor = 0;
      if (llvm::StringRef(word).getAsInteger(10, divisor) || divisor == 0)
        reject("--divide-budgets needs a number above 0");
      passes.budgets = rir::Budgets(divisor);
    });
  }

  /// Looks at the next word before Boost does, for what its styles cannot express.
  std::vector<po::option> parseSpecialWords(std::vector<std::string> &rest) {
    const llvm::StringRef word = rest.front();
    sawRun_ |= word == "--run";
    if (const std::optional<std::string> own = ownSpelling(word))
      rest.front() = *own;
    else if ((word == "-o" || word == "-W") && rest.size() == 1)
      reject(word + " needs a value"); // Boost would call the option "--o".
    else if (sawRun_ && (word == "-" || !word.starts_with("-")))
      rest.insert(rest.begin(), "--"); // The song; all that follows is its own.
    return {};
  }

  void setAction(Action action, llvm::StringRef spelling) {
    if (!actionSpelling_.empty() && action != options_.action)
      reject(actionSpelling_ + " and " + spelling + " cannot be used together");
    options_.action = action;
    actionSpelling_ = spelling;
  }

  void setOutputKind(OutputKind kind, llvm::StringRef spelling) {
    setAction(Action::Emit, spelling);
    options_.outputKind = kind;
  }

  void setWarning(llvm::StringRef word) {
    DiagnosticOptions &diagnostics = options_.diagnostics;
    const bool turnOff = word.consume_front("no-");
    if (word == "error")
      diagnostics.warningsAsErrors = !turnOff;
    else if (turnOff)
      diagnostics.disabled.insert(chooseWarning(word));
    else if (word == "all")
      diagnostics.disabled.clear();
    else
      diagnostics.disabled.erase(chooseWarning(word));
  }

  void settleConversation() {
    if (!operands_.empty())
      reject(actionSpelling_ + " takes no song" +
             (options_.action == Action::Prompt ? "; use :load at the prompt" : ""));
    if (!options_.output.empty())
      reject(actionSpelling_ + " and -o cannot be used together");
    if (options_.action == Action::Prompt)
      settleTarget();
  }

  void settleTarget() {
    if (!options_.target)
      options_.target = chooseTarget(hostTriple());
    if (options_.target == findTarget(hostTriple()))
      return;
    if (options_.action == Action::Run)
      reject("--run cannot start an executable for " + options_.target->name + " here");
    if (options_.action == Action::Prompt)
      reject("--repl cannot run code for " + options_.target->name + " here");
  }

  void settleInput() {
    if (options_.outputKind == OutputKind::Runtime) {
      if (!operands_.empty())
        reject("--emit=runtime takes no song");
      return;
    }
    if (operands_.empty())
      reject("no song to compile");
    if (options_.action == Action::Check) {
      options_.inputs = operands_;
      return;
    }
    if (operands_.size() > 1 && options_.action != Action::Run)
      reject("one song at a time, but got '" + operands_[0] + "' and '" + operands_[1] + "'");
    options_.inputs = {operands_.front()};
    options_.songArguments.assign(operands_.begin() + 1, operands_.end());
  }

  void settleOutput() {
    OutputKind &kind = options_.outputKind;
    if (emitLlvm_ && kind != OutputKind::Runtime)
      kind = kind == OutputKind::Object ? OutputKind::Bitcode : OutputKind::Llvm;
    if (options_.action == Action::Run && !options_.output.empty())
      reject("--run and -o cannot be used together");
    if (options_.output.empty() && options_.action == Action::Explain)
      options_.output = "-";
    if (options_.output.empty() && options_.action == Action::Emit)
      options_.output = defaultOutput();
  }

  void settlePasses() {
    rir::PipelineOptions &passes = options_.passes;
    // A debugger steps only into direct calls, and it takes type inference to find those.
    passes.optLevel = options_.debugInfo ? 1 : options_.optLevel;
    passes.keepVariables = options_.debugInfo;
    const bool stopsAtRir =
        options_.action == Action::Emit && options_.outputKind == OutputKind::Rir;
    if (passes.only && !stopsAtRir)
      passes.only->push_back(rir::Pass::CountReferences);
    if (options_.remarks && (options_.outputKind == OutputKind::Ast || passes.only))
      reject("--remarks needs all the passes to run");
    const auto rir = llvm::find_if(options_.inputs, isRirFile);
    if (rir == options_.inputs.end())
      return;
    options_.quotes = false;
    if (options_.action == Action::Explain || options_.remarks ||
        llvm::is_contained({OutputKind::Ast, OutputKind::Html}, options_.outputKind))
      reject("'" + *rir + "' is RIR, which has no lyrics to show");
  }

  std::string defaultOutput() const {
    const llvm::StringRef suffix = usualSuffix(options_.outputKind, *options_.target);
    if (options_.outputKind == OutputKind::Runtime)
      return ("runtime" + suffix).str();
    if (options_.inputs.front() == "-")
      return ("a" + (suffix.empty() ? ".out" : suffix)).str();
    const llvm::StringRef stem = llvm::sys::path::stem(options_.inputs.front());
    return ((stem == "-" ? "./-" : stem.empty() ? "a" : stem) + suffix).str();
  }

  po::options_description description_;
  Options options_;
  std::vector<std::string> operands_;
  llvm::StringRef actionSpelling_;
  bool emitLlvm_ = false;
  bool sawRun_ = false;
};

/// The kernel passes all the options of a `#!` line as one word.
void splitShebangOptions(std::vector<std::string> &words) {
  if (words.empty() || !words.front().starts_with('-'))
    return;
  const std::string first = words.front();
  llvm::SmallVector<llvm::StringRef> parts;
  llvm::SplitString(first, parts);
  if (llvm::is_contained(parts, "--run"))
    words.insert(words.erase(words.begin()), parts.begin(), parts.end());
}

} // namespace

llvm::Expected<Options> parseOptions(std::vector<std::string> words, bool isOnTerminal) {
  splitShebangOptions(words);
  try {
    return OptionReader().read(words, isOnTerminal);
  } catch (const po::error &error) {
    return llvm::createStringError(llvm::Twine(error.what()));
  }
}

llvm::StringRef helpText() { return kHelp; }

} // namespace rock::driver
