#include "frontend/optimiser/types/probes.h"

#include "frontend/optimiser/analysis/analyses.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace rock::rir {
namespace {

using Located = std::pair<const Function *, Value *>;

/// Calls `visit` on the instructions whose results reach `values` unchanged, also through calls.
void forEachSource(const Module &module, llvm::ArrayRef<Located> values,
                   llvm::function_ref<void(Value &)> visit) {
  std::vector<llvm::SmallVector<Located, 1>> calls(module.functions.size());
  std::vector<llvm::SmallVector<Located, 1>> results(module.functions.size());
  for (const auto &function : module.functions)
    function->forEachInstruction([&](Value &instruction) {
      if (instruction.op == Op::CallDirect)
        calls[instruction.function->index].emplace_back(function.get(), &instruction);
      else if (instruction.op == Op::Return)
        results[function->index].emplace_back(function.get(), instruction.operands.front());
    });
  llvm::SetVector<Located> sources(values.begin(), values.end());
  for (size_t index = 0; index < sources.size(); ++index) {
    const auto [function, value] = sources[index];
    visit(*value);
    if (isAlias(*value) ? value->op != Op::Narrow || value->tags.overlaps(Tag::Mysterious)
                        : has(value->op, kGivesCopy)) {
      sources.insert({function, value->operands.front()});
    } else if (value->op == Op::CallDirect) {
      for (const Located &result : std::exchange(results[value->function->index], {}))
        sources.insert(result);
    } else if (value->op == Op::Parameter && value->block == function->entry()) {
      const size_t position =
          llvm::find(value->block->parameters, value) - value->block->parameters.begin();
      for (auto [caller, call] : calls[function->index])
        sources.insert({caller, call->operands[position]});
    } else if (value->op == Op::Parameter) {
      for (Value *argument : flowOf(*function).argumentsOf(*value))
        sources.insert({function, argument});
    }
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
  llvm::SmallVector<Located> probed;
  llvm::SmallVector<Located> compared;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](Value &test) {
      test.isProbe = false;
      if (has(test.op, kTestsPresence))
        for (Value *operand : test.operands)
          (asksIfMissing(test) ? probed : compared).emplace_back(function.get(), operand);
    });
  std::set<std::u16string> optionalFields;
  forEachSource(module, probed, [&](Value &read) {
    read.isProbe = has(read.op, kGivesPart) || read.op == Op::Defined;
    if (const std::optional<std::u16string> key = fieldKeyOf(read, module.edition))
      optionalFields.insert(*key);
  });
  // `if the seen at x is 1` is as likely to meet a gap.
  forEachSource(module, compared, [&](Value &read) {
    read.isProbe |= read.op == Op::Get && !fieldKeyOf(read, module.edition) &&
                    read.operands.front()->type.sites.overlaps(gapped);
  });
  for (const auto &function : module.functions)
    function->forEachInstruction([&](Value &read) {
      if (read.op == Op::Load)
        read.isProbe = function->isTopLevel || !early.contains(*read.variable);
      else if (const std::optional<std::u16string> key = fieldKeyOf(read, module.edition))
        read.isProbe = hasResult(read.op) && optionalFields.contains(*key);
    });
}

} // namespace rock::rir
