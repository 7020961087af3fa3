// Where only a few fields of a record can hold arrays, a deep copy tests those, and goes one level
// deep if that will do.

#include "frontend/optimiser/passes.h"

#include <set>

namespace rock::rir {
namespace {

using Keys = std::set<std::u16string>;

constexpr size_t kMostFieldsTested = 4;

/// The keys under which arrays from `sites` can hold arrays, if they are few and constant.
std::optional<Keys> nestingFields(const Module &module, const Sites &sites) {
  Keys keys;
  for (const unsigned site : sites) {
    if (site >= module.contents.size())
      return std::nullopt;
    const Contents &contents = module.contents[site];
    if (contents.items.mayBe(Tag::Array) || contents.looseEntries.mayBe(Tag::Array))
      return std::nullopt;
    for (const auto &[key, type] : contents.fields)
      if (type.mayBe(Tag::Array))
        keys.insert(key);
  }
  return keys.size() <= kMostFieldsTested ? std::optional(keys) : std::nullopt;
}

/// If the inner arrays are flat, one with no other holder is as good as none once the record is
/// the copy's own. Otherwise the record may be in a cycle, which its copy must keep.
void split(Function &function, Value &copy, const Keys &keys, bool areInnerFlat) {
  Builder builder(function, copy.block);
  builder.setLocation(copy.location);
  Block *done = function.splitBefore(copy, "copied");
  Block *deep = function.addBlock("copy.deep");
  copy.replacement = function.addParameter(done, copy.name);
  const auto emitCopy = [&](Op op, Value *original) {
    Value *part = builder.emit(op, original);
    part->cause = copy.cause;
    return part;
  };
  Value *record =
      areInnerFlat ? emitCopy(Op::Unshare, copy.operands.front()) : copy.operands.front();
  for (const std::u16string &key : keys) {
    Value *field = builder.emit(Op::Get, {record, builder.constant(Constant::ofUnits(key))});
    Block *inner = areInnerFlat ? function.addBlock("copy.inner") : deep;
    Block *next = function.addBlock("copy.flat");
    builder.branch(builder.is(field, Tag::Array), inner, next);
    if (areInnerFlat) {
      builder.setBlock(inner);
      builder.branch(builder.emit(Op::IsHeldOnce, builder.narrow(field, Tag::Array)), next, deep);
    }
    builder.setBlock(next);
  }
  builder.jump(done, areInnerFlat ? record : emitCopy(Op::Unshare, record));
  builder.setBlock(deep);
  builder.jump(done, emitCopy(Op::CopyArgument, record));
}

} // namespace

bool splitCopies(Function &function) {
  const Nesting &nesting = callsOf(function.module).nesting();
  llvm::SmallVector<Value *> copies;
  function.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && function.module.edition.callsCopyDeeply)
      copies.push_back(&copy);
  });
  bool changed = false;
  for (Value *copy : copies)
    if (const auto keys = nestingFields(function.module, copy->type.sites)) {
      split(function, *copy, *keys, nesting.nestedIn(nesting.nestedIn(copy->type.sites)).empty());
      changed = true;
    }
  function.applyReplacements();
  return changed;
}

} // namespace rock::rir
