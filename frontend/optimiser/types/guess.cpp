// Likely types take it that no item is missing. But songs read missing items and unassigned
// variables on purpose, to learn if they are there, and so those reads are first marked as probes.

#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/types/infer.h"
#include "frontend/optimiser/types/quotients.h"

#include <set>

namespace rock::rir {
namespace {

/// Calls `visit` on the instructions whose results reach `values` unchanged, also through calls.
void forEachSource(llvm::ArrayRef<Value *> values, llvm::function_ref<void(Value &)> visit) {
  traceSources(values, [&](Value &source) {
    visit(source);
    const bool passesOn = source.op == Op::Narrow ? source.tags.overlaps(Tag::Mysterious)
                                                  : has(source.op, kGivesOperand | kGivesCopy);
    return passesOn || source.op == Op::CallDirect || source.op == Op::Parameter ? Verdict::Follow
                                                                                 : Verdict::Accept;
  });
}

/// The arrays that can have gaps, because items are put at any place in them.
Sites sitesWithGaps(const Module &module) {
  Sites sites;
  module.forEachInstruction([&](const Value &instruction) {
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
llvm::SparseBitVector<> findEarlyGlobals(const Module &module) {
  llvm::SparseBitVector<> stored, used, early;
  const std::function<void(const Value &)> visit = [&](const Value &instruction) {
    if (instruction.op == Op::Store && instruction.variable->storage == Storage::Global) {
      stored.set(instruction.variable->index);
    } else if (instruction.op == Op::CallDirect && instruction.function->isTopLevel) {
      instruction.function->forEachInstruction(visit);
    } else if (has(instruction.op, kCalls)) {
      const Effects &effects = callsOf(module).effects(instruction);
      const llvm::SparseBitVector<> touched = effects.loaded | effects.stored;
      early |= (touched - used) & stored;
      used |= touched;
    }
  };
  module.main().forEachInstruction(visit);
  return early;
}

} // namespace

void markProbes(const Module &module) {
  const llvm::SparseBitVector<> early = findEarlyGlobals(module);
  const Sites gapped = sitesWithGaps(module);
  llvm::SmallVector<Value *> probed;
  llvm::SmallVector<Value *> compared;
  module.forEachInstruction([&](Value &test) {
    test.isProbe = false;
    if (has(test.op, kTestsPresence))
      llvm::append_range(asksIfMissing(test) ? probed : compared, test.operands);
  });
  std::set<std::u16string> optionalFields;
  forEachSource(probed, [&](Value &read) {
    read.isProbe = has(read.op, kGivesPart) || read.op == Op::Defined;
    if (const std::optional<std::u16string> key = fieldKeyOf(read, module.edition))
      optionalFields.insert(*key);
  });
  // `if the seen at x is 1` is as likely to meet a gap.
  forEachSource(compared, [&](Value &read) {
    read.isProbe |= read.op == Op::Get && !fieldKeyOf(read, module.edition) &&
                    read.operands.front()->type.sites.overlaps(gapped);
  });
  module.forEachInstruction([&](Value &read) {
    if (read.op == Op::Load)
      read.isProbe = read.block->function->isTopLevel || !early.test(read.variable->index);
    else if (const std::optional<std::u16string> key = fieldKeyOf(read, module.edition))
      read.isProbe = hasResult(read.op) && optionalFields.contains(*key);
  });
}

bool guess(Module &module) {
  if (module.stage == Stage::Generic) {
    classifyQuotients(module);
    markProbes(module);
  }
  guessTypes(module);
  if (module.stage == Stage::Generic)
    hopeForTypes(module);
  return true;
}

} // namespace rock::rir
