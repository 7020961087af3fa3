#include "codegen/emit/list_access.h"

#include "runtime/core/limits.h"

#include "llvm/IR/MDBuilder.h"

namespace rock::codegen {

llvm::Type *Items::storedType() const {
  if (layout_ == rir::kMixed)
    return builder_.context.valueType;
  if (layout_ == Tag::Double)
    return builder_.getDoubleTy();
  return builder_.getIntNTy(CHAR_BIT * rt::itemSizeOf(layoutCode(layout_)));
}

llvm::Value *Items::address(llvm::Value *index) const {
  return builder_.CreateInBoundsGEP(storedType(), start_, index);
}

Boxed Items::load(llvm::Value *index) const {
  if (layout_ == rir::kMixed)
    return builder_.loadValue(address(index), Tags::all(), Memory::Item);
  llvm::Value *stored = builder_.loadField(storedType(), address(index), 0, Memory::Item, "item");
  return builder_.box(layout_, stored->getType()->isIntegerTy(CHAR_BIT)
                                   ? builder_.CreateZExt(stored, builder_.getInt64Ty())
                                   : stored);
}

llvm::Value *Items::isPresent(const Boxed &item) const {
  if (layout_ == rir::kMixed)
    return builder_.hasTag(item, rir::kDefined);
  const bool isByte = storedType()->isIntegerTy(CHAR_BIT);
  return builder_.CreateICmpNE(builder_.word(item),
                               builder_.getInt64(isByte ? rt::kHoleByte : rt::kHoleBits));
}

Boxed Items::hole() const {
  return builder_.box(Tag::Unset, builder_.getInt64(layout_ == rir::kMixed ? 0 : rt::kHoleBits));
}

Boxed Items::converted(const Boxed &whole) const {
  return layout_ == Tag::Double
             ? builder_.box(Tag::Double, builder_.CreateSIToFP(builder_.word(whole), storedType()))
             : whole;
}

llvm::Value *Items::suits(const Boxed &item) const {
  if (layout_ == rir::kMixed)
    return builder_.getTrue();
  llvm::Value *fits = nullptr;
  const bool hasWideInts = builder_.context.song.edition.numbers == NumberKind::Decimal;
  if (layout_ == Tag::Char)
    fits = builder_.CreateICmpULT(builder_.word(item), builder_.getInt64(rt::kHoleByte));
  else if (layout_ == Tag::Int && hasWideInts)
    fits = isPresent(item);
  llvm::Value *hasTag = builder_.hasTag(item, layout_);
  return fits ? builder_.CreateAnd(hasTag, fits) : hasTag;
}

void Items::store(llvm::Value *index, const Boxed &item) const {
  if (layout_ == rir::kMixed)
    return builder_.storeValue(item, address(index), Memory::Item);
  // Adding zero gets rid of negative zero, which would be a hole.
  llvm::Value *stored =
      layout_ == Tag::Double
          ? builder_.CreateFAdd(builder_.real(item), llvm::ConstantFP::getZero(storedType()))
          : builder_.CreateTrunc(builder_.word(item), storedType());
  builder_.storeField(stored, address(index), 0, Memory::Item);
}

void Items::replace(llvm::Value *index, const Boxed &item, Tags replaced, Tags usual) const {
  if (!(layout_ == rir::kMixed ? replaced : layout_).overlaps(rir::kHeap))
    return store(index, item);
  const Boxed old = load(index);
  store(index, item);
  if (layout_ == rir::kMixed)
    return builder_.release(old, usual | Tag::Unset);
  builder_.ifThen(isPresent(old), "replaced", Odds::Likely,
                  [&] { builder_.release(old, layout_); });
}

llvm::Value *ListHeader::length() const {
  auto *length = llvm::cast<llvm::LoadInst>(builder_.loadField(
      builder_.getInt64Ty(), array_, offsetof(rt::Array, length), Memory::Length, "length"));
  // So that arithmetic on an index that is in range needs no check of its own.
  length->setMetadata(llvm::LLVMContext::MD_range,
                      llvm::MDBuilder(builder_.getContext())
                          .createRange(llvm::APInt(64, 0), llvm::APInt(64, rt::kIndexLimit + 1)));
  return length;
}

llvm::Value *ListHeader::capacity() const {
  return builder_.CreateZExt(builder_.loadField(builder_.getInt32Ty(), array_,
                                                offsetof(rt::Array, capacity), Memory::Header,
                                                "capacity"),
                             builder_.getInt64Ty());
}

llvm::Value *ListHeader::start() const {
  return builder_.loadField(builder_.getPtrTy(), array_, offsetof(rt::Array, items), Memory::Header,
                            "items");
}

llvm::Value *ListHeader::hasLayout(size_t field, Tag layout) const {
  return builder_.CreateICmpEQ(
      builder_.loadField(builder_.getInt8Ty(), array_, field, Memory::Header, "layout"),
      builder_.getInt8(layoutCode(layout)));
}

llvm::Value *ListHeader::isReadableAs(Tag layout) const {
  return hasLayout(offsetof(rt::Array, layout), layout);
}

llvm::Value *ListHeader::isWritableAs(Tag layout) const {
  return hasLayout(offsetof(rt::Array, writeLayout), layout);
}

llvm::Value *ListHeader::isUnlocked() const {
  return builder_.CreateICmpNE(builder_.loadField(builder_.getInt8Ty(), array_,
                                                  offsetof(rt::Array, writeLayout), Memory::Header,
                                                  "layout"),
                               builder_.getInt8(rt::kLockedLayout));
}

llvm::Value *ListHeader::isOfScalars() const {
  return builder_.CreateICmpULT(builder_.loadField(builder_.getInt8Ty(), array_,
                                                   offsetof(rt::Array, layout), Memory::Header,
                                                   "layout"),
                                builder_.getInt8(layoutCode(Tag::Array)));
}

llvm::Value *ListHeader::flags() const {
  return builder_.loadField(builder_.getInt8Ty(), array_, offsetof(rt::Object, flags),
                            Memory::Flags, "flags");
}

llvm::Value *ListHeader::hasFlag(uint8_t flag) const {
  return builder_.CreateIsNotNull(builder_.CreateAnd(flags(), flag));
}

void ListHeader::clearFlag(uint8_t flag) const {
  builder_.storeField(builder_.CreateAnd(flags(), static_cast<uint8_t>(~flag)), array_,
                      offsetof(rt::Object, flags), Memory::Flags);
}

void ListHeader::setLength(llvm::Value *length) const {
  builder_.storeField(length, array_, offsetof(rt::Array, length), Memory::Length);
}

void ListHeader::dropFirst(llvm::Value *second, bool isOwn) const {
  builder_.storeField(second, array_, offsetof(rt::Array, items), Memory::Header);
  if (!isOwn)
    return;
  llvm::Value *rest = builder_.CreateSub(capacity(), builder_.getInt64(1));
  builder_.storeField(builder_.CreateTrunc(rest, builder_.getInt32Ty()), array_,
                      offsetof(rt::Array, capacity), Memory::Header);
}

} // namespace rock::codegen
