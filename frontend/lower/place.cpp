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

/// Replaces a walked item, if it is a string in an array.
void replaceString(FunctionContext &context, const WalkedItem &item, Value *text) {
  Merge done(context, "item.done");
  context.divert(context.loadAssigned(item.owner), Tag::Array, "item.owner", [&](Value *array) {
    Value *old = context.emit(Op::Get, {array, item.index});
    context.divert(context.is(old, rir::kText), "item.string", [&] {
      context.emit(Op::ArraySet, {array, item.index, text});
      done.arrive();
    });
    done.arrive();
  });
  done.finish();
}

} // namespace

Slot::Slot(FunctionContext &context, const ast::Expr &base,
           const llvm::DenseMap<const ast::Expr *, resolve::Meanings> &table)
    : context_(&context), base_(&base), meanings_(&table.find(&base)->second) {
  context.setLocation(base.range.begin);
}

Value *Slot::load(Unassigned unassigned) const {
  if (array_)
    return context_->emit(Op::Get, {array_, key_});
  return context_->song.trace.record(*base_, loadName(*context_, *meanings_, unassigned));
}

void Slot::store(Value *value) const {
  if (array_)
    context_->emit(Op::ArraySet, {array_, key_, value});
  else
    storeName(*context_, *meanings_, value);
}

void Slot::vacate() const {
  assert(!array_ && "only a variable is vacated");
  vacateName(*context_, *meanings_);
}

WalkedItem Slot::walkedItem() const {
  const bool isOneVariable = !array_ && meanings_->size() == 1;
  return isOneVariable ? context_->walkedItems.lookup(meanings_->front().name) : WalkedItem();
}

void Slot::edit(llvm::function_ref<Value *()> change) const {
  const WalkedItem item = walkedItem();
  // The array lets go first, so that the string can change in place.
  if (item.owner && !context_->song.outlivesErrors)
    replaceString(*context_, item, context_->text(""));
  Value *changed = change();
  store(changed);
  if (item.owner)
    replaceString(*context_, item, changed);
}

void Slot::detach() const {
  if (rir::Variable *owner = walkedItem().owner)
    context_->store(owner, context_->constantOf(Tag::Null));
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
  item.array_ = arrayOr([&](Value *other) {
    context_->emit(Op::FailOn, {context_->text("only an array can hold other values"), other});
  });
  item.key_ = key;
  return item;
}

Slot Slot::renewedItem(Value *key) const {
  Merge ready(*context_, "inner.ready");
  Merge absent(*context_, "inner.absent");
  context_->divert(context_->emit(Op::IsIndex, key_), "inner.indexed", [&] { absent.arrive(); });
  context_->divert(load(Unassigned::Unset), Tag::Array, "inner.found",
                   [&](Value *array) { ready.arrive(array); });
  absent.finish();
  Value *created = context_->emit(Op::NewArray);
  store(created);
  Slot item = *this;
  item.array_ = ready.finish(created);
  item.key_ = key;
  return item;
}

void Slot::setPart(Value *key, Value *part) const {
  Merge done(*context_, "set.done");
  Value *array = arrayOr([&](Value *whole) {
    edit([&] { return context_->emit(Op::WithPart, {whole, key, part}); });
    done.arrive();
  });
  context_->emit(Op::ArraySet, {array, key, part});
  done.finish();
}

Place::Place(FunctionContext &context, const ast::Expr &expr)
    : context_(context), expr_(expr), base_(ast::baseOf(expr)) {
  if (const auto *subscript = llvm::dyn_cast<ast::Subscript>(&expr))
    keys_ = lowerExprs(context, subscript->indices);
}

Value *Place::read() const {
  Value *value = Slot(context_, base_, context_.resolution.reads).load(Unassigned::Mysterious);
  for (Value *key : keys_)
    value = context_.emit(Op::Get, {value, key});
  return context_.song.trace.record(expr_, value);
}

void Place::write(Value *value) const {
  const Slot base(context_, base_, context_.resolution.writes);
  if (keys_.empty())
    base.detach();
  writeFrom(base, value);
}

void Place::writeAfresh(Value *value) const {
  if (keys_.size() < 2)
    return write(value);
  Slot slot = Slot(context_, base_, context_.resolution.writes).item(keys_.front());
  for (size_t index = 1; index < keys_.size(); ++index)
    slot = slot.renewedItem(keys_[index]);
  slot.store(value);
}

Value *Place::valueOfWrite(Value *value) const {
  if (keys_.size() != 1)
    return value;
  Merge done(context_, "written");
  Value *whole = Slot(context_, base_, context_.resolution.writes).load(Unassigned::Mysterious);
  context_.divert(context_.is(whole, Tag::Array), "written.item", [&] { done.arrive(value); });
  return done.finish(whole);
}

void Place::edit(llvm::function_ref<Value *()> change) const {
  const Slot base(context_, base_, context_.resolution.reads);
  if (keys_.empty())
    base.edit(change);
  else
    writeFrom(base, change());
}

Slot Place::open() const {
  return descend(Slot(context_, base_, context_.resolution.writes), keys_);
}

Slot Place::openForReading() const { return Slot(context_, base_, context_.resolution.reads); }

void Place::writeFrom(Slot base, Value *value) const {
  if (keys_.empty())
    base.store(value);
  else
    descend(base, llvm::ArrayRef(keys_).drop_back()).setPart(keys_.back(), value);
}

} // namespace rock::lower
