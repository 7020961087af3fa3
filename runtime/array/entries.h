// The keyed entries of an array: its fields and its table, seen as one list in order of insertion.
//
// A field's value is always in its slot, where generated code finds it. While fields are assigned
// in the order of their slots, that is also their order. A song seldom has many other orders, so
// each gets a number, which the array keeps. Any other key gives the array a table, and a field
// that comes after that has an entry there to keep its place, whose value is Unset with the slot as
// its payload.
//
// Keys have the form that Table needs.

#pragma once

#include "runtime/array/patches.h"

namespace rock::rt {

/// From this value on, the `room` of an array stands for an order of fields.
inline constexpr uint8_t kFirstOrder = 33;

/// The orders, by `room` less kFirstOrder. gdb's printer reads them by this name.
extern "C" uint64_t rock_field_orders[kHasTable - kFirstOrder];

/// The field with a key, assigned or not, or null.
Value *fieldFor(const Array &array, Value key);

/// The value of a key, borrowed, or Unset.
inline Value findKeyed(const Array &array, Value key) {
  if (array.keyed)
    if (const Value value = isPatched(array) ? patchedEntry(array, key) : annexOf(array)->find(key);
        !is(value, Tag::Unset))
      return value;
  const Value *field = shapeOf(array).fieldCount > 0 ? fieldFor(array, key) : nullptr;
  return field ? *field : kUnset;
}

/// Stores a keyed entry and consumes `value`.
void setKeyed(Array &array, Value key, Value value);

/// The annex of an array that is not sharing, which is made if there is none.
Annex &requireAnnex(Array &array);

/// A view of the entries of an array, which lasts until one is added.
class KeyedEntries {
public:
  /// A key, and its value where it lies.
  struct Entry {
    Value key;
    Value &value;
  };

  struct Iterator {
    const KeyedEntries *all;
    size_t index;
    Entry operator*() const { return (*all)[index]; }
    void operator++() { ++index; }
    bool operator==(const Iterator &) const = default;
  };

  explicit KeyedEntries(const Array &array);

  size_t size() const { return earlyCount_ + later_.size(); }
  Entry operator[](size_t index) const;
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }

private:
  const Array &array_;
  uint32_t earlyFields_;
  uint8_t earlyOrder_;
  uint32_t earlyCount_ = 0;
  std::span<KeyedEntry> later_;
};

/// Calls `visit(head, bits)` for the items and then the keyed values in their order, or at least
/// for all that are arrays or functions. `bits` refers to the value itself.
template <typename Visit> void forEachNested(const Array &array, Visit visit) {
  applyAnyPatches(array);
  if (const SparseList *sparse = sparseListOf(array))
    for (KeyedEntry &entry : sparse->items.entries())
      visit(entry.value.head, entry.value.bits);
  else if (!hasLayout(array, Tag::String))
    forEachDenseItem(array, visit);
  if (array.object.room >= kFirstOrder)
    for (const auto [key, value] : KeyedEntries(array))
      visit(value.head, value.bits);
  else
    for (Value &field : fieldsOf(array))
      visit(field.head, field.bits);
}

} // namespace rock::rt
