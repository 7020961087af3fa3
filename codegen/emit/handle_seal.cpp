// What a song does for lazy copies as it reads an array from another, or stores one there. See
// runtime/array/seals.h.

#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"
#include "frontend/rir/semantics.h"

namespace rock::codegen {
namespace {

llvm::Value *sealOf(ValueBuilder &builder, const Boxed &array) {
  return builder.loadField(builder.getInt8Ty(), builder.pointer(array), offsetof(rt::Object, seal),
                           Memory::Flags, "seal");
}

void setSeal(ValueBuilder &builder, const Boxed &array, rt::Seal seal) {
  builder.storeField(builder.getInt8(static_cast<uint8_t>(seal)), builder.pointer(array),
                     offsetof(rt::Object, seal), Memory::Flags);
}

llvm::Value *hasSeal(ValueBuilder &builder, const Boxed &array, rt::Seal seal) {
  return builder.CreateICmpEQ(sealOf(builder, array), builder.getInt8(static_cast<uint8_t>(seal)));
}

/// Whether a value is an array that passes `test`.
llvm::Value *isArrayWith(ValueBuilder &builder, const Boxed &value,
                         llvm::function_ref<llvm::Value *()> test) {
  return builder.choose(builder.hasTag(value, Tag::Array), "array", Odds::Even, test,
                        [&] { return builder.getFalse(); });
}

/// A field is in its array's own block, and needs no note.
bool isField(const rir::Value &access) { return access.field && !rir::positionOf(access); }

Boxed keyOf(FunctionContext &builder, const rir::Value &access) {
  if (access.op == Op::ArrayPush)
    return builder.constant({});
  if (access.op != Op::EntryValue)
    return builder.operand(access, 1);
  return builder.unpack(builder.callRuntime("entry_key", builder.context.valueType,
                                            builder.valuesOf(access.operands),
                                            builder.place(access.location)),
                        rir::kDefined);
}

void noteStore(FunctionContext &builder, const rir::Value &store) {
  const Boxed holder = builder.operand(store, 0);
  const Boxed item = builder.valueOf(*store.operands.back());
  const auto call = [&] {
    builder.callRuntime("note_store", builder.getVoidTy(), {holder, keyOf(builder, store), item},
                        builder.place(store.location));
  };
  if (store.block->heat != rir::Heat::Hot)
    return call();
  builder.ifThen(builder.hasTag(item, Tag::Array), "inner", Odds::Even, [&] {
    const ListHeader header(builder, holder);
    header.clearFlag(rt::kSettledFlag);
    if (!isField(store))
      builder.ifThen(header.hasFlag(rt::kNotedFlag), "noted", Odds::Unlikely, call);
  });
}

void unseal(FunctionContext &builder, const rir::Value &read) {
  const Boxed holder = builder.operand(read, 0);
  const Boxed item = builder.valueOf(read);
  const bool isTaken = !has(read.op, rir::kGivesBorrowed);
  const auto call = [&] {
    llvm::Value *place = builder.place(read.location);
    llvm::Type *type = builder.context.valueType;
    return builder.CreateExtractValue(
        isTaken ? builder.callRuntime("unseal_taken", type, item, place)
                : builder.callRuntime(read.isTouch ? "touch" : "unseal", type,
                                      {holder, keyOf(builder, read), item}, place),
        1);
  };
  const auto same = [&] { return builder.word(item); };
  const auto inPlace = [&] {
    if (!read.isTouch)
      setSeal(builder, item, rt::Seal::Open);
    if (!read.isTouch && !isTaken)
      ListHeader(builder, holder).clearFlag(rt::kSettledFlag);
    return same();
  };
  const auto own = [&] {
    llvm::Value *isSimple =
        isTaken ? builder.isUnique(item) : hasSeal(builder, item, rt::Seal::Sole);
    if (read.isTouch || (!isTaken && !isField(read)))
      isSimple = builder.CreateAnd(
          isSimple,
          builder.CreateNot(ListHeader(builder, holder)
                                .hasFlag(rt::kSharingFlag | (read.isTouch ? 0 : rt::kNotedFlag))));
    return builder.choose(isSimple, "alone", Odds::Usual, inPlace, call);
  };
  const auto isSealed = [&] { return builder.CreateIsNotNull(sealOf(builder, item)); };
  llvm::Value *bits =
      read.block->heat == rir::Heat::Hot
          ? builder.choose(isArrayWith(builder, item, isSealed), "sealed", Odds::Even, own, same)
          : call();
  builder.define(read, {item.head, bits, item.tags});
}

} // namespace

llvm::Value *isOpenArray(ValueBuilder &builder, const Boxed &value) {
  return isArrayWith(builder, value, [&] { return hasSeal(builder, value, rt::Seal::Open); });
}

void markShared(ValueBuilder &builder, const Boxed &value) {
  const auto isSole = [&] { return hasSeal(builder, value, rt::Seal::Sole); };
  builder.ifThen(isArrayWith(builder, value, isSole), "shared", Odds::Even,
                 [&] { setSeal(builder, value, rt::Seal::Shared); });
}

void handleWatched(FunctionContext &builder, const rir::Value &access) {
  if (rir::storesItem(access))
    noteStore(builder, access);
  else
    unseal(builder, access);
}

} // namespace rock::codegen
