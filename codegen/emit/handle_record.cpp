// Making and copying arrays, and their fields, over the layout in runtime/abi.h.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"
#include "frontend/rir/semantics.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;

llvm::Value *fieldAddress(ValueBuilder &builder, llvm::Value *array, size_t slot) {
  return codegen::fieldAddress(builder, array, builder.getInt64(slot));
}

llvm::Value *nextField(ValueBuilder &builder, llvm::Value *array) {
  return builder.loadField(builder.getInt8Ty(), array, offsetof(rt::Object, room), Memory::Flags,
                           "next.field");
}

/// What an access touches in its array's own block.
Memory memoryOf(const rir::Value &access) {
  if (!access.field)
    return Memory::AnyField;
  return rir::positionOf(access) ? Memory::Item : fieldMemory(*access.field);
}

/// Writes out the header and the fields of a new array, so that LLVM knows them.
void initialise(ValueBuilder &builder, llvm::Value *array, const rir::Shape &shape) {
  const rt::Shape plan = runtimeShape(shape);
  const auto store = [&](llvm::Value *value, size_t offset, Memory memory = Memory::Header) {
    builder.storeField(value, array, offset, memory);
  };
  store(builder.getInt32(1), offsetof(rt::Object, references), Memory::Count);
  store(builder.getInt8(static_cast<uint8_t>(Tag::Array)), offsetof(rt::Object, kind));
  store(builder.getInt8(0), offsetof(rt::Object, seal), Memory::Flags);
  store(builder.getInt8(0), offsetof(rt::Object, room), Memory::Flags);
  store(builder.getInt8(rt::kSettledFlag), offsetof(rt::Object, flags), Memory::Flags);
  store(builder.getInt64(0), offsetof(rt::Array, length), Memory::Length);
  store(fieldAddress(builder, array, plan.fieldCount), offsetof(rt::Array, items));
  store(builder.getInt32(plan.capacity), offsetof(rt::Array, capacity));
  store(builder.getInt8(plan.layout), offsetof(rt::Array, layout));
  store(builder.getInt8(plan.layout), offsetof(rt::Array, writeLayout));
  store(builder.getInt16(builder.context.shapeIndex(shape)), offsetof(rt::Array, shape));
  store(builder.getInt64(0), offsetof(rt::Array, keyed));
  store(builder.getInt32(0), offsetof(rt::Array, holesEnd));
  if (!shape.mayCycle)
    store(builder.getInt32(0), offsetof(rt::Array, number));
  for (size_t slot = 0; slot < plan.fieldCount + (shape.layout == rir::kMixed ? plan.capacity : 0U);
       ++slot)
    builder.storeValue(builder.constant({}), fieldAddress(builder, array, slot),
                       slot < plan.fieldCount ? fieldMemory(slot) : Memory::Item);
}

/// Gives a new empty array with the shape of an instruction.
llvm::Value *makeArray(FunctionContext &builder, const rir::Value &creation) {
  const rir::Shape &shape = *creation.shape;
  const bool isHot = creation.block->heat == rir::Heat::Hot && !shape.learnsKeys;
  const bool isInline = isHot && !shape.mayCycle;
  llvm::Value *request =
      builder.getInt64(isInline ? runtimeShape(shape).size : builder.context.shapeIndex(shape));
  llvm::CallInst *array =
      builder.callRuntime(isInline ? "allocate" : "new_shaped", builder.getPtrTy(), {},
                          {request, builder.place(creation.location)});
  if (isInline) {
    array->addRetAttr(llvm::Attribute::NoAlias);
    array->setOnlyAccessesInaccessibleMemory();
  }
  if (isHot)
    initialise(builder, array, shape);
  return array;
}

llvm::Value *hasNoTable(ValueBuilder &builder, llvm::Value *next) {
  return builder.CreateICmpNE(next, builder.getInt8(rt::kHasTable));
}

/// Builds the copy of a record that has nothing but its fields, and no open array in those if the
/// copy is deep. One that may be in a cycle has a path only if it is its own copy.
void giveCopy(FunctionContext &builder, FastPaths &paths, const Boxed &record) {
  const rir::Value &instruction = paths.instruction();
  const size_t fieldCount = instruction.shape->fields.size();
  llvm::Value *original = builder.pointer(record);
  const auto fieldAt = [&](size_t slot) {
    return builder.loadValue(fieldAddress(builder, original, slot), Tags::all(), fieldMemory(slot));
  };
  llvm::Value *next = nextField(builder, original);
  const ListHeader header(builder, record);
  paths.require(hasNoTable(builder, next));
  if (instruction.shape->mayCycle)
    paths.require(header.isOfScalars());
  else
    paths.require(builder.CreateIsNull(header.length()));
  if (instruction.op != Op::Unshare) {
    for (size_t slot = 0; slot < fieldCount; ++slot)
      paths.require(builder.CreateNot(isOpenArray(builder, fieldAt(slot))));
    builder.ifThen(builder.isUnique(record), "unique", Odds::Even, [&] { paths.give(record); });
  }
  if (instruction.shape->mayCycle)
    return;
  llvm::Value *copy = makeArray(builder, instruction);
  builder.storeField(next, copy, offsetof(rt::Object, room), Memory::Flags);
  builder.storeField(builder.CreateAnd(header.flags(), rt::kSettledFlag | rt::kHoldsSealedFlag),
                     copy, offsetof(rt::Object, flags), Memory::Flags);
  for (size_t slot = 0; slot < fieldCount; ++slot) {
    const Boxed field = fieldAt(slot);
    builder.storeValue(field, fieldAddress(builder, copy, slot), fieldMemory(slot));
    builder.retain(field, Tags::all());
    if (instruction.isWatched)
      markShared(builder, field);
  }
  llvm::Value *count =
      builder.loadField(builder.getInt32Ty(), original, 0, Memory::Count, "references");
  builder.storeField(builder.CreateSub(count, builder.getInt32(1)), original, 0, Memory::Count);
  paths.give(builder.box(Tag::Array, copy));
}

} // namespace

llvm::Value *fieldAddress(ValueBuilder &builder, llvm::Value *array, llvm::Value *slot) {
  llvm::Value *offset = builder.CreateNUWMul(slot, builder.getInt64(sizeof(rt::Value)));
  return builder.CreateInBoundsPtrAdd(
      array, builder.CreateAdd(offset, builder.getInt64(sizeof(rt::Array))));
}

void handleNewArray(FunctionContext &builder, const rir::Value &creation) {
  if (!creation.shape)
    return FastPaths(builder, creation).finish();
  builder.define(creation, builder.box(Tag::Array, makeArray(builder, creation)));
}

void offerTupleRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read) {
  if (!read.shape)
    return;
  paths.offer({Tag::Array, Tag::Int}, [&](Operands operands) {
    const Items room(builder,
                     fieldAddress(builder, builder.pointer(operands[0]), read.shape->fields.size()),
                     rir::kMixed);
    llvm::Value *index = builder.word(operands[1]);
    builder.ifThen(builder.CreateICmpULT(index, builder.getInt64(read.shape->room)), "room",
                   Odds::Likely, [&] {
                     const Boxed item = room.load(index);
                     builder.ifThen(room.isPresent(item), "present", Odds::Likely,
                                    [&] { paths.give(item); });
                   });
  });
}

void offerFieldRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read) {
  if (!read.field)
    return;
  const auto load = [&](const Boxed &array) {
    return builder.loadValue(fieldAddress(builder, builder.pointer(array), *read.field),
                             Tags::all(), memoryOf(read));
  };
  if (!read.sideExit && !rir::positionOf(read))
    return paths.offerTotal({Tag::Array},
                            [&](Operands operands) { return builder.defined(load(operands[0])); });
  paths.offer({Tag::Array}, [&](Operands operands) {
    const Boxed value = load(operands[0]);
    builder.ifThen(builder.hasTag(value, rir::kDefined), "present", Odds::Likely,
                   [&] { paths.give(value); });
  });
}

void offerFieldTake(FunctionContext &builder, FastPaths &paths, const rir::Value &take) {
  if (!take.field)
    return;
  paths.offer({Tag::Array}, [&](Operands operands) {
    llvm::Value *address = fieldAddress(builder, builder.pointer(operands[0]), *take.field);
    const Boxed value = builder.loadValue(address, Tags::all(), memoryOf(take));
    builder.ifThen(builder.hasTag(value, Tag::Unset), "absent", Odds::Unlikely,
                   [&] { paths.give(builder.defined(value)); });
    builder.storeValue(builder.constant(rir::Constant::of(Tag::Null)), address, memoryOf(take));
    paths.give(value);
  });
}

void offerFieldWrite(FunctionContext &builder, FastPaths &paths, const rir::Value &store) {
  if (!store.field || rir::positionOf(store))
    return;
  paths.offer({Tag::Array}, [&](Operands operands) {
    giveFieldWrite(builder, paths, operands, builder.getInt64(*store.field));
  });
}

void giveFieldWrite(FunctionContext &builder, FastPaths &paths, Operands operands,
                    llvm::Value *slot) {
  const rir::Value &store = paths.instruction();
  llvm::Value *array = builder.pointer(operands[0]);
  llvm::Value *address = fieldAddress(builder, array, slot);
  const Boxed old = builder.loadValue(address, store.replaced | Tag::Unset, memoryOf(store));
  const bool isBuilding = rir::bare(store.operands.front())->op == Op::NewArray;
  builder.ifThen(builder.hasTag(old, Tag::Unset), "first",
                 isBuilding ? Odds::Likely : Odds::Unlikely, [&] {
                   llvm::Value *own = builder.CreateTrunc(slot, builder.getInt8Ty());
                   paths.require(builder.CreateICmpULE(nextField(builder, array), own));
                   builder.storeField(builder.CreateAdd(own, builder.getInt8(1)), array,
                                      offsetof(rt::Object, room), Memory::Flags);
                 });
  builder.storeValue(operands[2], address, memoryOf(store));
  builder.release(old, store.likely | Tag::Unset);
  paths.give();
}

llvm::Value *hasAnyField(ValueBuilder &builder, const Boxed &array) {
  llvm::Value *next = nextField(builder, builder.pointer(array));
  return builder.CreateAnd(builder.CreateIsNotNull(next), hasNoTable(builder, next));
}

void handleCopy(FunctionContext &builder, const rir::Value &copy) {
  FastPaths paths(builder, copy);
  if (copy.op != Op::CopyArgument)
    paths.offer({Tag::Array}, [&](Operands operands) {
      llvm::Value *isOwnCopy = builder.isUnique(operands[0]);
      if (copy.op == Op::CopyWatched)
        isOwnCopy = builder.CreateAnd(isOwnCopy,
                                      ListHeader(builder, operands[0]).hasFlag(rt::kSettledFlag));
      builder.ifThen(isOwnCopy, "unique", copy.shape ? Odds::Even : Odds::Likely,
                     [&] { paths.give(operands[0]); });
      if (copy.shape)
        giveCopy(builder, paths, operands[0]);
    });
  paths.offerTotal({rir::kDefined - Tag::Array}, [](Operands operands) { return operands[0]; });
  paths.finish();
}

} // namespace rock::codegen
