#include "frontend/optimiser/analysis/analyses.h"

#include "frontend/rir/analysis_cache.h"

namespace rock::rir {
namespace {

struct FunctionAnalyses : AnalysisCache {
  std::optional<unsigned> blockCount;
  std::optional<ControlFlow> flow;
  std::optional<Dominators> dominators;
  std::optional<Loops> loops;
  std::optional<Uses> uses;
};

struct ModuleAnalyses : AnalysisCache {
  std::optional<CallGraph> calls;
  std::optional<Mutability> mutability;
};

/// Gives one of the analyses of a function or a module, which `arguments` make if it is not there.
template <typename T, typename Analyses, typename Unit, typename... Arguments>
const T &cached(std::optional<T> Analyses::*member, const Unit &unit,
                const Arguments &...arguments) {
  if (!unit.analyses)
    unit.analyses = std::make_unique<Analyses>();
  auto &analyses = static_cast<Analyses &>(*unit.analyses);
  if constexpr (std::is_same_v<Unit, Function>) {
    analyses.blockCount = analyses.blockCount.value_or(unit.blockCount());
    assert(analyses.blockCount == unit.blockCount() && "the analyses are out of date");
  }
  std::optional<T> &analysis = analyses.*member;
  return analysis ? *analysis : analysis.emplace(unit, arguments...);
}

} // namespace

const ControlFlow &flowOf(const Function &function) {
  return cached(&FunctionAnalyses::flow, function);
}

const Dominators &dominatorsOf(const Function &function) {
  return cached(&FunctionAnalyses::dominators, function, flowOf(function));
}

const Loops &loopsOf(const Function &function) {
  return cached(&FunctionAnalyses::loops, function, flowOf(function), dominatorsOf(function));
}

const Uses &usesOf(const Function &function) { return cached(&FunctionAnalyses::uses, function); }

const CallGraph &callsOf(const Module &module) { return cached(&ModuleAnalyses::calls, module); }

const Mutability &mutabilityOf(const Module &module) {
  return cached(&ModuleAnalyses::mutability, module, callsOf(module).nesting());
}

void forgetAnalyses(const Function &function) { function.analyses.reset(); }

void forgetAnalyses(const Module &module) { module.analyses.reset(); }

} // namespace rock::rir
