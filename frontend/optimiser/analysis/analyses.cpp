#include "frontend/optimiser/analysis/analyses.h"

#include "frontend/rir/analysis_cache.h"

#include "llvm/ADT/SetVector.h"

namespace rock::rir {
namespace {

struct Analyses : AnalysisCache {
  unsigned blockCount = 0;
  std::optional<ControlFlow> flow;
  std::optional<Dominators> dominators;
  std::optional<Loops> loops;
  std::optional<Uses> uses;
};

/// Gives one of the function's analyses, which `arguments` make if it is not there.
template <typename T, typename... Arguments>
const T &cached(std::optional<T> Analyses::*member, const Function &function,
                const Arguments &...arguments) {
  if (!function.analyses) {
    auto fresh = std::make_unique<Analyses>();
    fresh->blockCount = function.blockCount();
    function.analyses = std::move(fresh);
  }
  auto &analyses = static_cast<Analyses &>(*function.analyses);
  assert(analyses.blockCount == function.blockCount() && "the analyses are out of date");
  std::optional<T> &analysis = analyses.*member;
  return analysis ? *analysis : analysis.emplace(function, arguments...);
}

} // namespace

const ControlFlow &flowOf(const Function &function) { return cached(&Analyses::flow, function); }

const Dominators &dominatorsOf(const Function &function) {
  return cached(&Analyses::dominators, function, flowOf(function));
}

const Loops &loopsOf(const Function &function) {
  return cached(&Analyses::loops, function, flowOf(function));
}

const Uses &usesOf(const Function &function) { return cached(&Analyses::uses, function); }

bool isDefinedBefore(const Function &function, const Value &value, const Block &block) {
  const Dominators &dominators = dominatorsOf(function);
  if (value.block == &block || !dominators.dominates(value.block, &block))
    return false;
  llvm::SmallSetVector<const Block *, 8> bypassing;
  if (value.op != Op::Parameter)
    for (const Value *earlier :
         llvm::ArrayRef(value.block->instructions).take_front(usesOf(function).position(value) + 1))
      if (earlier->sideExit)
        bypassing.insert(earlier->sideExit);
  for (size_t index = 0; index < bypassing.size(); ++index)
    if (bypassing[index] != value.block && dominators.dominates(value.block, bypassing[index]))
      for (const Block *next : successors(*bypassing[index]))
        bypassing.insert(next);
  return !bypassing.contains(&block);
}

void forgetAnalyses(const Function &function) { function.analyses.reset(); }

} // namespace rock::rir
