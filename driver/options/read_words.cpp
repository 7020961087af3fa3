// Reads the words of a command line.

#include "driver/options.h"

#include "driver/options/choices.h"
#include "driver/options/option_table.h"
#include "driver/options/pass_options.h"
#include "driver/options/settle.h"

#include <boost/program_options/parsers.hpp>

namespace rock::driver {
namespace {

namespace po = boost::program_options;

/// One of our options for a word that is spelled as clang has it.
std::optional<std::string> ownSpelling(llvm::StringRef word) {
  constexpr std::pair<llvm::StringLiteral, llvm::StringLiteral> kSpellings[] = {
      {"-emit-llvm", "--emit-llvm"},
      {"-std", "--std"},
      {"-target", "--target"},
      {"-march", "--cpu"},
      {"-mcpu", "--cpu"},
      {"-fsyntax-only", "--check"},
      {"-static", "--static"},
      {"-O", "-O2"},
      {"-gline-tables-only", "--gline-tables-only"}};
  const llvm::StringRef name = word.take_until([](char letter) { return letter == '='; });
  for (const auto &[theirs, ours] : kSpellings)
    if (name == theirs)
      return (ours + word.drop_front(name.size())).str();
  return std::nullopt;
}

/// Applies options in the order given, so that of two the later wins.
class OptionReader : OptionTable {
public:
  Options read(const std::vector<std::string> &words, bool isOnTerminal) {
    describeActions();
    describeCode();
    describeMessages();
    describePasses(*this, options_);
    const po::parsed_options parsed =
        po::command_line_parser(words)
            .options(description_)
            .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
            .extra_style_parser([this](auto &rest) { return parseSpecialWords(rest); })
            .run();
    for (const po::option &option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key >= 0)
        wording_.operands.push_back(value);
      else
        description_.find(option.string_key, false).semantic()->notify(value);
    }
    if (isOnTerminal && options_.action == Action::Emit && wording_.actionSpelling.empty() &&
        wording_.operands.empty() && options_.output.empty() && !options_.target)
      setAction(Action::Prompt, "--repl");
    return settle(options_, wording_);
  }

private:
  void describeActions() {
    flag("help,h", [this] { options_.action = Action::PrintHelp; });
    flag("version", [this] { options_.action = Action::PrintVersion; });
    flag("print-targets", [this] { options_.action = Action::PrintTargets; });
    flag("print-warnings", [this] { options_.action = Action::PrintWarnings; });
    flag("run", [this] { setAction(Action::Run, "--run"); });
    flag("check", [this] { setAction(Action::Check, "--check"); });
    flag("explain", [this] { setAction(Action::Explain, "--explain"); });
    flag("format", [this] { setAction(Action::Format, "--format"); });
    flag(",i", [this] { options_.inPlace = true; });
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
      wording_.emitLlvm = true;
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
    flag(",g", [this] { options_.debugInfo = codegen::DebugLevel::Full; });
    flag("gline-tables-only", [this] { options_.debugInfo = codegen::DebugLevel::Lines; });
    flag(",s", [this] {
      options_.strip = true;
      options_.keepsLyrics = false;
    });
    flag("static", [] {}); // Every executable is.
    flag("no-quotes", [this] { options_.quotes = false; });
    flag("check-claims", [this] { options_.checksClaims = true; });
    value("std", [this](auto &word) { options_.edition = chooseEdition(word); });
    value("target", [this](auto &word) { options_.target = chooseTarget(word); });
    value("cpu", [this](auto &word) { options_.cpu = word; });
    // This is for the tests alone, so the help leaves it out.
    flag("quick-back-end", [this] { options_.quickBackEnd = true; });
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
    if (!wording_.actionSpelling.empty() && action != options_.action)
      reject(wording_.actionSpelling + " and " + spelling + " cannot be used together");
    options_.action = action;
    wording_.actionSpelling = spelling;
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

  Options options_;
  Wording wording_;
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

} // namespace rock::driver
