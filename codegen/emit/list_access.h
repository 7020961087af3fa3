// Inline access to the list of an array, over the layout in runtime/abi.h.
#pragma once

#include "codegen/emit/value_builder.h"

namespace rock::codegen {

/// The stored items of a list whose layout is known.
class Items {
public:
  Items(ValueBuilder &builder, llvm::Value *start, Tag layout)
      : builder_(builder), start_(start), layout_(layout) {}

  llvm::Value *address(llvm::Value *index) const;
  /// The item or the hole at an index in range.
  Boxed load(llvm::Value *index) const;
  /// Whether something that `load` gave is an item.
  llvm::Value *isPresent(const Boxed &item) const;
  /// What `store` takes for a hole, where items are no bytes or Doubles.
  Boxed hole() const;
  /// An Int as the layout would hold it.
  Boxed converted(const Boxed &whole) const;
  /// Whether a value can be stored in this layout.
  llvm::Value *suits(const Boxed &item) const;
  void store(llvm::Value *index, const Boxed &item) const;
  /// Overwrites the item or hole at an index in range, which has one of the `replaced` tags and is
  /// likely to have one of the `usual` ones.
  void replace(llvm::Value *index, const Boxed &item, Tags replaced, Tags usual) const;

private:
  llvm::Type *storedType() const;

  ValueBuilder &builder_;
  llvm::Value *start_;
  Tag layout_;
};

/// The header of one Array.
class ListHeader {
public:
  ListHeader(ValueBuilder &builder, const Boxed &array)
      : builder_(builder), array_(builder.pointer(array)) {}

  llvm::Value *length() const;
  llvm::Value *capacity() const;
  llvm::Value *start() const;
  /// Whether generated code may read, or change, the list in this layout.
  llvm::Value *isReadableAs(Tag layout) const;
  llvm::Value *isWritableAs(Tag layout) const;
  /// Whether it has its list and its table to itself.
  llvm::Value *isUnlocked() const;
  /// Whether the list is packed with what is no array.
  llvm::Value *isOfScalars() const;
  llvm::Value *flags() const;
  /// Whether it has any of these.
  llvm::Value *hasFlag(uint8_t flag) const;
  void clearFlag(uint8_t flag) const;

  void setLength(llvm::Value *length) const;
  /// Moves the list's start to `second`, its second item. Only a list that `isOwn` has a capacity.
  void dropFirst(llvm::Value *second, bool isOwn) const;

private:
  llvm::Value *hasLayout(size_t field, Tag layout) const;

  ValueBuilder &builder_;
  llvm::Value *array_;
};

} // namespace rock::codegen
