#include "frontend/lower/place.h"

#include "frontend/lower/handle.h"

namespace rock::lower {
namespace {

using rir::Op;
using rir::Tag;
using rir::Value;

Slot descend(Slot slot, llvm::ArrayRef<Value *> keys) {
  for (Value *key : keys)
    slot = slot.item(key);
  return slot;
}

} // namespace

Slot::Slot(FunctionContext &context, const ast::Expr &base,
           const llvm::DenseMap<const ast::Expr *, resolve::Meanings> &table)
    : context_(&context), meanings_(&table.find(&base)->second) {
  context.setLocation(base.range.begin);
}

Value *Slot::load(Unassigned unassigned) const {
  return array_ ? context_->emit(Op::Get, {array_, key_})
                : loadName(*context_, *meanings_, unassigned);
}

void Slot::store(Value *value) const {
  if (array_)
    context_->emit(Op::ArraySet, {array_, key_, value});
  else
    storeName(*context_, *meanings_, value);
}

rir::Tags Slot::vacantTags() const {
  // A gap in a list may read as null.
  return Tag::Mysterious | (array_ ? Tag::Null : Tag::Unset);
}

Value *Slot::arrayOr(llvm::function_ref<void(Value *)> otherwise) const {
  Value *value = load(Unassigned::Unset);
  Merge ready(*context_, "array.ready");
  context_->divert(value, Tag::Array, "array.found", [&](Value *array) { ready.arrive(array); });
  context_->divert(value, rir::kDefined - Tag::Array - vacantTags(), "array.none", otherwise);
  Value *array = context_->emit(Op::NewArray);
  store(array);
  return ready.finish(array);
}

Slot Slot::item(Value *key) const {
  Slot item = *this;
  item.array_ = arrayOr([&](Value *) { context_->fail("only an array can hold other values"); });
  item.key_ = key;
  return item;
}

void Slot::setPart(Value *key, Value *part) const {
  Merge done(*context_, "set.done");
  Value *array = arrayOr([&](Value *whole) {
    store(context_->emit(Op::WithPart, {whole, key, part}));
    done.arrive();
  });
  context_->emit(Op::ArraySet, {array, key, part});
  done.finish();
}

Place::Place(FunctionContext &context, const ast::Expr &expr)
    : context_(context), base_(ast::baseOf(expr)) {
  if (const auto *subscript = llvm::dyn_cast<ast::Subscript>(&expr))
    keys_ = lowerExprs(context, subscript->indices);
}

Value *Place::read() const {
  Value *value = Slot(context_, base_, context_.resolution.reads).load(Unassigned::Mysterious);
  for (Value *key : keys_)
    value = context_.emit(Op::Get, {value, key});
  return value;
}

void Place::write(Value *value) const {
  writeFrom(Slot(context_, base_, context_.resolution.writes), value);
}

void Place::writeBack(Value *value) const {
  writeFrom(Slot(context_, base_, context_.resolution.reads), value);
}

Slot Place::open() const {
  return descend(Slot(context_, base_, context_.resolution.writes), keys_);
}

void Place::writeFrom(Slot base, Value *value) const {
  if (keys_.empty())
    base.store(value);
  else
    descend(base, llvm::ArrayRef(keys_).drop_back()).setPart(keys_.back(), value);
}

} // namespace rock::lower
