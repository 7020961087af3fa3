#include "driver/options/settle.h"

#include "driver/options/choices.h"
#include "driver/options/pass_options.h"

#include "llvm/Support/Path.h"

namespace rock::driver {
namespace {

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

class Settler {
public:
  Settler(Options &options, const Wording &wording) : options_(options), wording_(wording) {}

  void run() {
    if (options_.action == Action::Format)
      settleFormatting();
    else if (options_.inPlace && options_.action != Action::PrintHelp)
      reject("-i needs --format");
    if (options_.action == Action::Prompt || options_.action == Action::Serve)
      settleConversation();
    if (llvm::is_contained({Action::Emit, Action::Run, Action::Check, Action::Explain},
                           options_.action)) {
      settleTarget();
      settleInput();
      settleOutput();
      settlePasses(options_);
      settleRirInput();
    }
  }

private:
  void settleConversation() {
    if (!wording_.operands.empty())
      reject(wording_.actionSpelling + " takes no song" +
             (options_.action == Action::Prompt ? "; use :load at the prompt" : ""));
    if (!options_.output.empty())
      reject(wording_.actionSpelling + " and -o cannot be used together");
    if (options_.action == Action::Prompt)
      settleTarget();
  }

  void settleFormatting() {
    if (wording_.operands.empty())
      reject("no song to format");
    if (wording_.operands.size() > 1 && !options_.inPlace)
      reject("--format prints one song at a time; with -i it rewrites any number");
    if (options_.inPlace && !options_.output.empty())
      reject("-i and -o cannot be used together");
    if (options_.inPlace && llvm::is_contained(wording_.operands, "-"))
      reject("-i cannot rewrite standard input");
    options_.inputs = wording_.operands;
    if (options_.output.empty())
      options_.output = "-";
    settleRirInput();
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
      if (!wording_.operands.empty())
        reject("--emit=runtime takes no song");
      return;
    }
    if (wording_.operands.empty())
      reject("no song to compile");
    if (options_.action == Action::Check) {
      options_.inputs = wording_.operands;
      return;
    }
    if (wording_.operands.size() > 1 && options_.action != Action::Run)
      reject("one song at a time, but got '" + wording_.operands[0] + "' and '" +
             wording_.operands[1] + "'");
    options_.inputs = {wording_.operands.front()};
    options_.songArguments.assign(wording_.operands.begin() + 1, wording_.operands.end());
  }

  void settleOutput() {
    OutputKind &kind = options_.outputKind;
    if (wording_.emitLlvm && kind != OutputKind::Runtime)
      kind = kind == OutputKind::Object ? OutputKind::Bitcode : OutputKind::Llvm;
    if (options_.action == Action::Run && !options_.output.empty())
      reject("--run and -o cannot be used together");
    if (options_.output.empty() && options_.action == Action::Explain)
      options_.output = "-";
    if (options_.output.empty() && options_.action == Action::Emit)
      options_.output = defaultOutput();
  }

  void settleRirInput() {
    const auto rir = llvm::find_if(options_.inputs, isRirFile);
    if (rir == options_.inputs.end())
      return;
    options_.quotes = false;
    if (options_.action == Action::Explain || options_.action == Action::Format ||
        options_.remarks ||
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

  Options &options_;
  const Wording &wording_;
};

} // namespace

Options settle(Options options, const Wording &wording) {
  Settler(options, wording).run();
  return options;
}

} // namespace rock::driver
