// What a song does for lazy copies as it reads an array from another, or stores one there. See
// runtime/array/seals.h.

#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"
#include "frontend/rir/semantics.h"

namespace rock::codegen {
namespace {

/// Whether a value is an array whose `isSealed` is as wanted.
llvm::Value *hasSeal(ValueBuilder &builder, const Boxed &value, bool wanted) {
  const auto test = [&] {
    return builder.CreateICmpEQ(builder.loadField(builder.getInt8Ty(), builder.pointer(value),
                                                  offsetof(rt::Object, isSealed), Memory::Flags,
                                                  "sealed"),
                                builder.getInt8(wanted ? 1 : 0));
  };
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
                : builder.callRuntime("unseal", type, {holder, keyOf(builder, read), item}, place),
        1);
  };
  const auto inPlace = [&] {
    builder.storeField(builder.getInt8(0), builder.pointer(item), offsetof(rt::Object, isSealed),
                       Memory::Flags);
    if (!isTaken)
      ListHeader(builder, holder).clearFlag(rt::kSettledFlag);
    return builder.word(item);
  };
  const auto open = [&] {
    llvm::Value *isSimple = builder.isUnique(item);
    if (!isTaken && !isField(read))
      isSimple = builder.CreateAnd(
          isSimple, builder.CreateNot(
                        ListHeader(builder, holder).hasFlag(rt::kNotedFlag | rt::kSharingFlag)));
    return builder.choose(isSimple, "alone", Odds::Usual, inPlace, call);
  };
  llvm::Value *bits = read.block->heat != rir::Heat::Hot
                          ? call()
                          : builder.choose(hasSeal(builder, item, true), "unseal", Odds::Even, open,
                                           [&] { return builder.word(item); });
  builder.define(read, {item.head, bits, item.tags});
}

} // namespace

llvm::Value *isOpenArray(ValueBuilder &builder, const Boxed &value) {
  return hasSeal(builder, value, false);
}

void handleWatched(FunctionContext &builder, const rir::Value &access) {
  if (rir::storesItem(access))
    noteStore(builder, access);
  else
    unseal(builder, access);
}

} // namespace rock::codegen
