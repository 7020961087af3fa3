// `node at side`, where the side is "left" or "right", is one of two fields and no search.

#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

constexpr size_t kMostKeys = 4;

/// The few strings that a key can be, or none.
llvm::SmallVector<Constant> stringsOf(Value *key, const Budgets &budgets) {
  llvm::SmallVector<Constant> strings;
  const auto judge = [&](const Value &source) {
    if (!source.type.is(kText))
      return Verdict::Reject;
    if (source.isConstant() && !llvm::is_contained(strings, *source.constant))
      strings.push_back(*source.constant);
    if (source.isConstant())
      return strings.size() <= kMostKeys ? Verdict::Accept : Verdict::Reject;
    const bool isKnown = source.op == Op::Parameter
                             ? source.isJoin() || !source.block->function->escapes
                             : source.op == Op::CallDirect || source.op == Op::Load ||
                                   has(source.op, kGivesOperand | kGivesCopy);
    return isKnown ? Verdict::Follow : Verdict::Reject;
  };
  return traceSources(key, judge, budgets.lookAround) ? strings : llvm::SmallVector<Constant>();
}

void split(Function &function, Value &access, llvm::ArrayRef<Constant> keys) {
  Builder builder(function, access.block);
  builder.setLocation(access.location);
  Block *done = function.splitBefore(access, "keyed");
  done->instructions.erase(done->instructions.begin());
  if (hasResult(access.op))
    access.replacement = function.addParameter(done, access.name);
  for (const Constant &key : keys) {
    Block *other = nullptr;
    if (&key != &keys.back()) {
      Block *match = function.addBlock("key");
      other = function.addBlock("key.other");
      builder.branch(builder.emit(Op::Equal, {access.operands[1], builder.constant(key)}), match,
                     other);
      builder.setBlock(match);
    }
    auto operands = access.operands;
    operands[1] = builder.constant(key);
    Value *result = builder.emit(access.op, operands);
    builder.jump(done, llvm::ArrayRef(result).take_front(done->parameters.size()));
    builder.setBlock(other);
  }
}

} // namespace

bool splitKeys(Function &function) {
  std::vector<std::pair<Value *, llvm::SmallVector<Constant>>> found;
  function.forEachInstruction([&](Value &access) {
    if (has(access.op, kHasKey) && !bare(access.operands[1])->isConstant() &&
        access.operands[0]->type.mayBe(Tag::Array))
      if (auto keys = stringsOf(access.operands[1], function.module.budgets); !keys.empty())
        found.emplace_back(&access, std::move(keys));
  });
  for (const auto &[access, keys] : found)
    split(function, *access, keys);
  function.applyReplacements();
  return !found.empty();
}

} // namespace rock::rir
