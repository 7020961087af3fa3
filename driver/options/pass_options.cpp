#include "driver/options/pass_options.h"

#include "driver/options/choices.h"
#include "driver/options/option_table.h"

namespace rock::driver {
namespace {

/// The passes in a list with commas, which may be empty.
std::vector<rir::Pass> choosePasses(llvm::StringRef list) {
  std::vector<rir::Pass> passes;
  Choices<rir::Pass> choices;
  for (const rir::PassName &each : rir::passNames())
    choices.emplace_back(each.name, each.pass);
  if (list == "all")
    llvm::append_range(passes, llvm::make_second_range(choices));
  else if (!list.empty())
    for (const llvm::StringRef word : llvm::split(list, ','))
      passes.push_back(rir::findPass(word) ? *rir::findPass(word) : choose("pass", word, choices));
  return passes;
}

} // namespace

void describePasses(OptionTable &table, Options &options) {
  rir::PipelineOptions &passes = options.passes;
  table.flag("print-passes", [&] { options.action = Action::PrintPasses; });
  table.flag("verify-each", [&] { passes.verifyEach = true; });
  table.value("passes",
              [&](auto &list) { passes.only = choosePasses(list == "none" ? "" : list); });
  table.value("print-after", [&](auto &list) {
    for (const rir::Pass pass : choosePasses(list))
      passes.printed.insert(pass);
  });
  table.value("disable-pass", [&](auto &list) {
    for (const rir::Pass pass : choosePasses(list))
      passes.disabled.insert(pass);
    if (passes.disabled.contains(rir::Pass::countReferences))
      reject("the pass 'count-references' cannot be disabled: every song needs it");
  });
  // This is for the tests alone, so the help leaves it out.
  table.value("divide-budgets", [&](auto &word) {
    size_t divisor = 0;
    if (llvm::StringRef(word).getAsInteger(10, divisor) || divisor == 0)
      reject("--divide-budgets needs a number above 0");
    passes.budgets = rir::Budgets(divisor);
  });
}

void settlePasses(Options &options) {
  rir::PipelineOptions &passes = options.passes;
  // A debugger steps only into direct calls, and it takes type inference to find those.
  passes.keepVariables = options.debugInfo == codegen::DebugLevel::Full;
  passes.optLevel = passes.keepVariables ? 1 : options.optLevel;
  const bool stopsAtRir = options.action == Action::Emit && options.outputKind == OutputKind::Rir;
  if (passes.only && !stopsAtRir)
    passes.only->push_back(rir::Pass::countReferences);
  if (options.remarks && (options.outputKind == OutputKind::Ast || passes.only))
    reject("--remarks needs all the passes to run");
}

} // namespace rock::driver
