#include "frontend/passes/pipeline.h"

#include "frontend/passes/budgets.h"
#include "frontend/passes/cache_globals.h"
#include "frontend/passes/clean_up.h"
#include "frontend/passes/count_references.h"
#include "frontend/passes/elide_copies.h"
#include "frontend/passes/failing_operations.h"
#include "frontend/passes/flatten.h"
#include "frontend/passes/fold.h"
#include "frontend/passes/forward_stores.h"
#include "frontend/passes/infer.h"
#include "frontend/passes/inline.h"
#include "frontend/passes/probes.h"
#include "frontend/passes/promote.h"
#include "frontend/passes/quotients.h"
#include "frontend/passes/repeated_subtraction.h"
#include "frontend/passes/reuse_products.h"
#include "frontend/passes/speculate/speculate.h"
#include "frontend/rir/verifier.h"

#include "llvm/Support/ErrorHandling.h"

namespace rock::rir {
namespace {

/// Runs `pass(Function &)` on each function that is called and within the size budget.
template <typename Pass> void forEachOptimised(const Module &module, Pass pass) {
  for (const auto &function : module.functions)
    if (function->isCalled && function->size() <= budgets::kOptimisedFunction)
      pass(*function);
}

void requireValid(const Module &module) {
  if (llvm::Error problem = verify(module))
    llvm::report_fatal_error(std::move(problem));
}

void buildSSA(Module &module) {
  localiseGlobals(module);
  forEachOptimised(module, promoteLocals);
  for (const auto &function : module.functions)
    forwardStores(*function);
}

/// Infers types, and removes whatever they show to be needless.
void simplify(Module &module) {
  inferTypes(module);
  for (const auto &function : module.functions) {
    foldInstructions(module, *function);
    cleanUp(*function);
  }
}

void optimiseCalls(Module &module) {
  const CallGraph calls(module);
  elideArgumentCopies(module, calls);
  inlineCalls(calls);
  simplify(module);
}

void optimiseGlobals(Module &module) {
  localiseGlobals(module);
  cacheGlobals(module, CallGraph(module));
  forEachOptimised(module, promoteLocals);
  simplify(module);
  removeUnreadVariables(module);
}

void findHotCode(Module &module) {
  const CallGraph calls(module);
  const llvm::BitVector frequent = calls.findFrequentFunctions();
  forEachOptimised(module, [&](Function &function) {
    markHotBlocks(function, frequent.test(function.index));
    classifyQuotients(function);
  });
  markProbes(module, calls);
}

void addHotVersions(Module &module) {
  guessTypes(module);
  forEachOptimised(module, [&](Function &function) { speculate(module, function); });
  inferTypes(module);
  for (const auto &function : module.functions) {
    foldInstructions(module, *function);
    cleanUp(*function);
    shortenRepeatedSubtraction(*function);
    flattenBranches(*function);
    cleanUp(*function);
  }
}

void optimise(Module &module, const PipelineOptions &options) {
  const bool specialises = options.optLevel >= 2 && !options.keepVariables;
  if (!options.keepVariables)
    buildSSA(module);
  simplify(module);
  if (specialises) {
    // Stores that nothing reads would stop copies from being elided, and inlining leaves many
    // globals with fewer users than before.
    optimiseGlobals(module);
    optimiseCalls(module);
    optimiseGlobals(module);
    forEachOptimised(module, reuseProducts);
  } else {
    elideArgumentCopies(module, CallGraph(module));
  }
  findHotCode(module);
  if (specialises)
    addHotVersions(module);
  // Once more, for codegen to know which fast paths the new values need.
  guessTypes(module);
  simplify(module);
}

} // namespace

void diagnoseFailingOperations(Module &module, Diagnostics &diagnostics) {
  buildSSA(module);
  simplify(module);
  warnOfFailingOperations(module, diagnostics);
}

void runPipeline(Module &module, const PipelineOptions &options) {
  requireValid(module);
  std::optional<CallGraph> calls;
  if (options.optLevel > 0) {
    optimise(module, options);
    calls.emplace(module);
  } else {
    for (const auto &function : module.functions)
      assumeFixedTypes(*function);
  }
  for (const auto &function : module.functions)
    countReferences(*function, calls ? &*calls : nullptr);
  requireValid(module);
}

} // namespace rock::rir
