#include "driver/compilation.h"
#include "driver/files.h"
#include "driver/formatting.h"
#include "driver/lsp/serve.h"
#include "driver/options.h"
#include "driver/process.h"
#include "driver/repl/repl.h"
#include "driver/signals.h"
#include "driver/version.h"

#include "llvm/Support/FormatVariadic.h"

#include <unistd.h>

namespace rock::driver {
namespace {

Status print(llvm::StringRef text) { return report(writeOutput("-", text)); }

std::string targetList() {
  std::string list;
  for (const Target *target : availableTargets())
    list += (target->name + "\n").str();
  return list;
}

std::string warningList() {
  std::string list;
#define WARNING(Identifier, name, description)                                                     \
  list += llvm::formatv("{0,-24} {1}\n", name, description);
#include "frontend/syntax/diagnostics/warnings.def"
  return list;
}

std::string passList() {
  std::string list;
  for (const rir::PassName &each : rir::passNames())
    list += llvm::formatv("{0,-24} {1}\n", each.name, each.description);
  return list;
}

Status serveEditor(const Options &options) {
  const lsp::Settings settings{options.edition, options.diagnostics, releaseNumber()};
  const auto send = [](llvm::StringRef bytes) { return writeAll(STDOUT_FILENO, bytes); };
  const auto isQuiet = [] { return !awaitInput(/*milliseconds=*/0); };
  const auto read = [](std::string &bytes) { return readInput(bytes); };
  return lsp::serve(settings, {read, isQuiet, send}) ? Status::Success : Status::Failure;
}

Status perform(const Options &options) {
  if (options.action == Action::PrintHelp)
    return print(helpText());
  if (options.action == Action::PrintVersion)
    return print(versionText());
  if (options.action == Action::PrintTargets)
    return print(targetList());
  if (options.action == Action::PrintWarnings)
    return print(warningList());
  if (options.action == Action::PrintPasses)
    return print(passList());
  if (options.action == Action::Serve)
    return serveEditor(options);
  if (options.action == Action::Prompt)
    return repl::converse(options);
  if (options.action == Action::Format)
    return formatSongs(options);
  if (options.outputKind == OutputKind::Runtime)
    return report(writeOutput(options.output, options.target->runtime()));
  return compile(options);
}

} // namespace
} // namespace rock::driver

int main(int argc, char **argv) {
  using namespace rock::driver;
  handleSignals(argv[0]);
  handleExhaustion();
  runOnDeepStackAndExit([&] {
    const bool isOnTerminal = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    llvm::Expected<Options> options = parseOptions({argv + 1, argv + argc}, isOnTerminal);
    return options ? perform(*options) : report(options.takeError(), Status::WrongUsage);
  });
}
