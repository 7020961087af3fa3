#include "frontend/passes/probes.h"

#include "frontend/analysis/analyses.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {
namespace {

/// Calls `visit` on the instructions whose results reach `values` unchanged.
void forEachSource(const Function &function, llvm::SmallVector<Value *> values,
                   llvm::function_ref<void(Value &)> visit) {
  const ControlFlow &flow = flowOf(function);
  llvm::BitVector seen(function.valueCount());
  while (!values.empty()) {
    Value *value = values.pop_back_val();
    if (seen.test(value->id))
      continue;
    seen.set(value->id);
    visit(*value);
    if (isAlias(*value))
      values.push_back(value->operands.front());
    else if (value->op == Op::Parameter)
      values.append(flow.argumentsOf(*value));
  }
}

/// The arrays that can have gaps, because items are put at any place in them.
Sites sitesWithGaps(const Module &module) {
  Sites sites;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      if (instruction.op == Op::ArraySet && !positionOf(instruction))
        sites |= instruction.operands.front()->type.sites;
    });
  return sites;
}

bool asksIfMissing(const Value &test) {
  return test.op == Op::Truthy || llvm::any_of(test.operands, [](const Value *operand) {
           return operand->type.is(Tag::Null | Tag::Mysterious);
         });
}

/// The globals that the top level may have assigned before it calls anything that uses them.
class EarlyGlobals {
public:
  EarlyGlobals(const Module &module, const CallGraph &calls) : calls_(calls) {
    walk(module.main());
  }

  bool contains(const Variable &variable) const {
    return variable.storage == Storage::Global && early_.test(variable.index);
  }

private:
  void walk(const Function &stretch) {
    stretch.forEachInstruction([&](const Value &instruction) {
      if (instruction.op == Op::Store)
        stored_.set(instruction.variable->index);
      else if (instruction.op == Op::CallDirect && instruction.function->isTopLevel)
        walk(*instruction.function);
      else if (has(instruction.op, kCalls))
        noteCall(calls_.effects(instruction));
    });
  }

  void noteCall(const Effects &effects) {
    early_ |= (effects.touched - used_) & stored_;
    used_ |= effects.touched;
  }

  const CallGraph &calls_;
  llvm::SparseBitVector<> stored_;
  llvm::SparseBitVector<> used_;
  llvm::SparseBitVector<> early_;
};

} // namespace

void markProbes(const Module &module, const CallGraph &calls) {
  const EarlyGlobals early(module, calls);
  const Sites gapped = sitesWithGaps(module);
  for (const auto &function : module.functions) {
    llvm::SmallVector<Value *> probed;
    llvm::SmallVector<Value *> compared;
    function->forEachInstruction([&](Value &test) {
      test.isProbe = false;
      if (has(test.op, kTestsPresence))
        (asksIfMissing(test) ? probed : compared).append(test.operands);
    });
    forEachSource(*function, probed, [](Value &read) {
      read.isProbe = has(read.op, kGivesPart) || read.op == Op::Defined;
    });
    // `if the seen at x is 1` is as likely to meet a gap.
    forEachSource(*function, compared, [&](Value &read) {
      read.isProbe |= read.op == Op::Get && read.operands.front()->type.sites.overlaps(gapped) &&
                      !fieldKeyOf(read, module.edition);
    });
    function->forEachInstruction([&](Value &load) {
      if (load.op == Op::Load)
        load.isProbe = function->isTopLevel || !early.contains(*load.variable);
    });
  }
}

} // namespace rock::rir
