// Variables and array items as things to read and write.

#pragma once

#include "frontend/lower/variables.h"

namespace rock::lower {

/// Somewhere that holds one value: a variable, or an item of a value known to be an array.
class Slot {
public:
  /// The variable that `base` stands for, as `table` has it: Resolution::reads or writes.
  Slot(FunctionContext &context, const ast::Expr &base,
       const llvm::DenseMap<const ast::Expr *, resolve::Meanings> &table);

  /// Its value. `unassigned` is for a variable: an absent item is never Unset.
  rir::Value *load(Unassigned unassigned) const;

  /// Replaces its value.
  void store(rir::Value *value) const;

  /// Gives up the variable's reference. A store must follow before the next load.
  void vacate() const;
  /// Stores what `change` makes of the string or number that is here.
  void edit(llvm::function_ref<rir::Value *()> change) const;

  /// Notes that the variable no longer stands for an item that a `for` loop is walking.
  void detach() const;

  /// The tags that stand for nothing being here yet.
  rir::Tags vacantTags() const;

  /// The slot under `key` in this one's array, which is created if the slot is vacant.
  Slot item(rir::Value *key) const;

  /// The slot under `key` in this item's array. Rockstar 2 looks for that array under a key, and
  /// under an index makes a new one whatever is there.
  Slot renewedItem(rir::Value *key) const;
  /// Sets an item of this slot's array, or a character or a bit of its other value.
  void setPart(rir::Value *key, rir::Value *part) const;

private:
  /// Gives this slot's array, or a new one if it is vacant.
  /// `otherwise` gets any other value and must end in a terminator.
  rir::Value *arrayOr(llvm::function_ref<void(rir::Value *)> otherwise) const;

  WalkedItem walkedItem() const;

  FunctionContext *context_;
  const ast::Expr *base_;
  const resolve::Meanings *meanings_;
  /// If these are set, they stand instead of the variable.
  rir::Value *array_ = nullptr;
  rir::Value *key_ = nullptr;
};

/// A variable with any subscripts, which are evaluated once, when the Place is made.
class Place {
public:
  Place(FunctionContext &context, const ast::Expr &expr);

  /// Its value. Nothing is created.
  rir::Value *read() const;

  /// Assigns it, creating arrays on the way as needed.
  void write(rir::Value *value) const;

  /// Assigns it as Rockstar 2 does: see Slot::renewedItem.
  void writeAfresh(rir::Value *value) const;
  /// The value of a statement that has just put `value` here: that, or the whole string or number
  /// of which it became a part.
  rir::Value *valueOfWrite(rir::Value *value) const;

  /// Edits the string that read() found, in the variable where it was found.
  void edit(llvm::function_ref<rir::Value *()> change) const;

  /// Its slot, creating arrays on the way as needed.
  Slot open() const;
  /// The slot in which a read finds a plain variable, which a write might shadow.
  Slot openForReading() const;

private:
  void writeFrom(Slot base, rir::Value *value) const;

  FunctionContext &context_;
  const ast::Expr &expr_;
  const ast::Expr &base_;
  llvm::SmallVector<rir::Value *, 2> keys_;
};

} // namespace rock::lower
