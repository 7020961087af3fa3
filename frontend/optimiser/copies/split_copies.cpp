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

void split(Function &function, Value &copy, const Keys &keys) {
  Builder builder(function, copy.block);
  builder.setLocation(copy.location);
  Block *done = function.splitBefore(copy, "copied");
  Block *deep = function.addBlock("copy.deep");
  copy.replacement = function.addParameter(done, copy.name);
  Value *record = copy.operands.front();
  for (const std::u16string &key : keys) {
    Value *field = builder.emit(Op::Get, {record, builder.constant(Constant::ofUnits(key))});
    Block *next = function.addBlock("copy.flat");
    builder.branch(builder.is(field, Tag::Array), deep, next);
    builder.setBlock(next);
  }
  for (const Op op : {Op::Unshare, Op::CopyArgument}) {
    Value *part = builder.emit(op, record);
    part->cause = copy.cause;
    builder.jump(done, part);
    builder.setBlock(deep);
  }
}

} // namespace

bool splitCopies(Function &function) {
  llvm::SmallVector<std::pair<Value *, Keys>> copies;
  function.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && function.module.edition.callsCopyDeeply)
      if (std::optional<Keys> keys = nestingFields(function.module, copy.type.sites))
        copies.emplace_back(&copy, std::move(*keys));
  });
  for (const auto &[copy, keys] : copies)
    split(function, *copy, keys);
  function.applyReplacements();
  return !copies.empty();
}

} // namespace rock::rir
