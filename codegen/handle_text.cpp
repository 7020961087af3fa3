// The fast paths of strings, over the layout in runtime/abi.h.

#include "codegen/fast_paths.h"
#include "codegen/handle.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;

/// The length of a String, with kWideBit set if it is wide.
llvm::Value *lengthAndWidth(ValueBuilder &builder, const Boxed &string) {
  return builder.loadField(builder.getInt32Ty(), builder.pointer(string), sizeof(rt::Object),
                           Memory::Header);
}

llvm::Value *unitAddress(ValueBuilder &builder, const Boxed &string, llvm::Type *unitType,
                         llvm::Value *index) {
  llvm::Value *units = builder.loadField(builder.getPtrTy(), builder.pointer(string),
                                         offsetof(rt::String, units), Memory::Header, "units");
  return builder.CreateInBoundsGEP(unitType, units, index);
}

/// Ends a path that has changed a narrow String in place.
void giveResized(ValueBuilder &builder, FastPaths &paths, const Boxed &string,
                 llvm::Value *length) {
  builder.storeField(length, builder.pointer(string), sizeof(rt::Object), Memory::Header);
  builder.storeField(builder.getInt32(0), builder.pointer(string), offsetof(rt::String, hash),
                     Memory::Header);
  paths.give(string);
}

} // namespace

llvm::Value *textLength(ValueBuilder &builder, const Boxed &string) {
  llvm::Value *length = builder.CreateAnd(lengthAndWidth(builder, string), ~kWideBit);
  return builder.CreateZExt(length, builder.getInt64Ty(), "length");
}

void giveUnit(FunctionContext &builder, FastPaths &paths, const Boxed &string, llvm::Value *index) {
  paths.require(builder.CreateICmpULT(index, textLength(builder, string)));
  const auto give = [&](llvm::Type *unitType) {
    llvm::Value *address = unitAddress(builder, string, unitType, index);
    llvm::Value *unit = builder.loadField(unitType, address, 0, Memory::Item, "unit");
    paths.give(builder.box(Tag::Char, builder.CreateZExt(unit, builder.getInt64Ty())));
  };
  builder.ifThen(
      builder.CreateIsNotNull(builder.CreateAnd(lengthAndWidth(builder, string), kWideBit)), "wide",
      Odds::Unlikely, [&] { give(builder.getInt16Ty()); });
  give(builder.getInt8Ty());
}

void offerAppendUnit(FunctionContext &builder, FastPaths &paths, Tags unitTags) {
  paths.offer({Tag::String, unitTags}, [&](Operands operands) {
    const Boxed &string = operands[0];
    llvm::Type *byte = builder.getInt8Ty();
    llvm::Value *unit = builder.word(operands[1]);
    paths.require(builder.CreateICmpULE(unit, builder.getInt64(UINT8_MAX)));
    paths.require(builder.isUnique(string));
    llvm::Value *room = builder.loadField(byte, builder.pointer(string), offsetof(rt::Object, room),
                                          Memory::Header, "room");
    paths.require(builder.CreateIsNotNull(room));
    // Only a narrow string has room.
    llvm::Value *length = lengthAndWidth(builder, string);
    llvm::Value *end =
        unitAddress(builder, string, byte, builder.CreateZExt(length, builder.getInt64Ty()));
    builder.storeField(builder.CreateTrunc(unit, byte), end, 0, Memory::Item);
    builder.storeField(builder.CreateSub(room, builder.getInt8(1)), builder.pointer(string),
                       offsetof(rt::Object, room), Memory::Header);
    giveResized(builder, paths, string, builder.CreateAdd(length, builder.getInt32(1)));
  });
}

void offerTextLengths(FunctionContext &builder, FastPaths &paths) {
  const auto lengthOf = [&](const Boxed &text) {
    return text.tags == Tag::Char ? builder.getInt64(1) : textLength(builder, text);
  };
  const auto compareLengths = [&](Operands operands) {
    llvm::Value *right = lengthOf(operands[1]);
    llvm::Value *areSame = builder.CreateICmpEQ(lengthOf(operands[0]), right);
    paths.require(builder.CreateOr(builder.CreateNot(areSame), builder.CreateIsNull(right)));
    paths.give(builder.box(Tag::Bool, areSame));
  };
  paths.offer({Tag::String, Tag::String}, compareLengths);
  paths.offer({Tag::String, Tag::Char}, compareLengths);
  paths.offer({Tag::Char, Tag::String}, compareLengths);
}

void handleAppend(FunctionContext &builder, const rir::Value &append) {
  FastPaths paths(builder, append);
  offerAppendUnit(builder, paths, Tags(Tag::Char) | Tag::Int);
  paths.finish();
}

void handleEndUnit(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offer({Tag::String}, [&](Operands operands) {
    giveUnit(builder, paths, operands[0],
             instruction.op == Op::First
                 ? builder.getInt64(0)
                 : builder.CreateSub(textLength(builder, operands[0]), builder.getInt64(1)));
  });
  paths.finish();
}

void handleWithoutFirst(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offer({Tag::String}, [&](Operands operands) {
    const Boxed &string = operands[0];
    paths.require(builder.isUnique(string));
    // As a signed number the length of a wide string is negative. One unit left would be a Char.
    llvm::Value *length = lengthAndWidth(builder, string);
    paths.require(builder.CreateICmpSGT(length, builder.getInt32(2)));
    builder.storeField(unitAddress(builder, string, builder.getInt8Ty(), builder.getInt64(1)),
                       builder.pointer(string), offsetof(rt::String, units), Memory::Header);
    giveResized(builder, paths, string, builder.CreateSub(length, builder.getInt32(1)));
  });
  paths.finish();
}

} // namespace rock::codegen
