// The fast paths of strings, over the layout in runtime/abi.h.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"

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
  return builder.CreateInBoundsGEP(unitType, textStart(builder, string), index);
}

/// Ends a path that has changed a narrow String in place.
void giveResized(ValueBuilder &builder, FastPaths &paths, const Boxed &string,
                 llvm::Value *length) {
  builder.storeField(length, builder.pointer(string), sizeof(rt::Object), Memory::Header);
  builder.storeField(builder.getInt32(0), builder.pointer(string), offsetof(rt::String, hash),
                     Memory::Header);
  paths.give(string);
}

/// The number of bits that the units of a Word take.
llvm::Value *wordWidth(ValueBuilder &builder, llvm::Value *bits) {
  llvm::Value *zeros =
      builder.CreateBinaryIntrinsic(llvm::Intrinsic::ctlz, bits, builder.getFalse());
  return builder.CreateSub(builder.getInt64(64), builder.CreateAnd(zeros, ~uint64_t{CHAR_BIT - 1}));
}

/// Goes on only if an index is in a string. Beyond its end is mysterious, which may be expected.
void requireInText(FunctionContext &builder, FastPaths &paths, llvm::Value *isInside) {
  const rir::Value &read = paths.instruction();
  if (read.sideExit || !read.expectedTags().overlaps(Tag::Mysterious))
    return paths.require(isInside);
  builder.ifThen(builder.CreateNot(isInside), "beyond", Odds::Unlikely,
                 [&] { paths.give(builder.box(Tag::Mysterious, builder.getInt64(0))); });
}

/// Ends a path with the Char at `index` of a String, if there is one.
void giveUnit(FunctionContext &builder, FastPaths &paths, const Boxed &string, llvm::Value *index) {
  const auto give = [&](llvm::Type *unitType) {
    llvm::Value *address = unitAddress(builder, string, unitType, index);
    llvm::Value *unit = builder.loadField(unitType, address, 0, Memory::Unit, "unit");
    paths.give(builder.box(Tag::Char, builder.CreateZExt(unit, builder.getInt64Ty())));
  };
  // As a signed number the length of a wide string is negative, so one test does for a narrow one.
  llvm::Value *signedLength =
      builder.CreateSExt(lengthAndWidth(builder, string), builder.getInt64Ty());
  paths.require(builder.CreateIsNotNeg(index));
  builder.ifThen(builder.CreateICmpSGE(index, signedLength), "wide", Odds::Unlikely, [&] {
    requireInText(builder, paths, builder.CreateICmpULT(index, textLength(builder, string)));
    give(builder.getInt16Ty());
  });
  give(builder.getInt8Ty());
}

/// Whether a Word can hold a unit.
llvm::Value *isByte(ValueBuilder &builder, llvm::Value *unit) {
  return builder.CreateICmpULT(builder.CreateSub(unit, builder.getInt64(1)),
                               builder.getInt64(UINT8_MAX));
}

/// The first eight units of a string, as a signed number that sorts as they do. Requires that they
/// be bytes.
llvm::Value *sortingPrefix(ValueBuilder &builder, FastPaths &paths, const Boxed &string) {
  const auto ofLong = [&] {
    paths.require(
        builder.CreateICmpSGE(lengthAndWidth(builder, string), builder.getInt32(rt::kLongestWord)));
    llvm::Value *units = builder.loadField(builder.getInt64Ty(), textStart(builder, string), 0,
                                           Memory::Unit, "units");
    llvm::cast<llvm::LoadInst>(units)->setAlignment(llvm::Align(1));
    return units;
  };
  const auto ofShort = [&] {
    if (string.tags.overlaps(Tag::Char))
      builder.ifThen(builder.hasTag(string, Tag::Char), "char", Odds::Even,
                     [&] { paths.require(isByte(builder, builder.word(string))); });
    return builder.word(string);
  };
  llvm::Value *units =
      builder.choose(builder.hasTag(string, Tag::String), "long", Odds::Even, ofLong, ofShort);
  return builder.CreateXor(builder.CreateUnaryIntrinsic(llvm::Intrinsic::bswap, units),
                           builder.getInt64(uint64_t{1} << 63));
}

/// Ends a path with a unit after a Word or a Char, if the result is one of those.
void appendInWord(ValueBuilder &builder, FastPaths &paths, const Boxed &string, llvm::Value *unit) {
  llvm::Value *bits = builder.word(string);
  paths.require(isByte(builder, unit));
  if (string.tags == Tag::Char) {
    paths.require(isByte(builder, bits));
    return paths.give(
        builder.box(Tag::Word, builder.CreateOr(bits, builder.CreateShl(unit, CHAR_BIT))));
  }
  builder.ifThen(builder.CreateIsNull(bits), "empty", Odds::Even,
                 [&] { paths.give(builder.box(Tag::Char, unit)); });
  paths.require(builder.CreateIsNull(builder.CreateLShr(bits, 64 - CHAR_BIT)));
  paths.give(builder.box(
      Tag::Word, builder.CreateOr(bits, builder.CreateShl(unit, wordWidth(builder, bits)))));
}

} // namespace

llvm::Value *textLength(ValueBuilder &builder, const Boxed &string) {
  if (string.tags == Tag::Char)
    return builder.getInt64(1);
  if (string.tags == Tag::Word)
    return builder.CreateUDiv(wordWidth(builder, builder.word(string)), builder.getInt64(CHAR_BIT),
                              "length");
  llvm::Value *length = builder.CreateAnd(lengthAndWidth(builder, string), ~kWideBit);
  return builder.CreateZExt(length, builder.getInt64Ty(), "length");
}

llvm::Value *narrowLength(ValueBuilder &builder, const Boxed &string) {
  // As a signed number the length of a wide string is negative.
  llvm::Value *length = builder.CreateBinaryIntrinsic(
      llvm::Intrinsic::smax, lengthAndWidth(builder, string), builder.getInt32(0));
  return builder.CreateZExt(length, builder.getInt64Ty(), "length");
}

llvm::Value *textStart(ValueBuilder &builder, const Boxed &string) {
  return builder.loadField(builder.getPtrTy(), builder.pointer(string), offsetof(rt::String, units),
                           Memory::Header, "units");
}

void offerUnitRead(FunctionContext &builder, FastPaths &paths,
                   llvm::function_ref<llvm::Value *(const Boxed &string)> indexIn) {
  const size_t count = paths.instruction().operands.size();
  const auto offer = [&](Tag tag, FastPaths::Body body) {
    const std::array<Tags, 2> tags{tag, Tag::Int};
    paths.offer(llvm::ArrayRef(tags).take_front(count), body);
  };
  offer(Tag::String,
        [&](Operands operands) { giveUnit(builder, paths, operands[0], indexIn(operands[0])); });
  offer(Tag::Word, [&](Operands operands) {
    llvm::Value *index = indexIn(operands[0]);
    requireInText(builder, paths, builder.CreateICmpULT(index, builder.getInt64(rt::kLongestWord)));
    llvm::Value *shift = builder.CreateNUWMul(index, builder.getInt64(CHAR_BIT));
    llvm::Value *unit =
        builder.CreateAnd(builder.CreateLShr(builder.word(operands[0]), shift), UINT8_MAX);
    requireInText(builder, paths, builder.CreateIsNotNull(unit));
    paths.give(builder.box(Tag::Char, unit));
  });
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
    builder.storeField(builder.CreateTrunc(unit, byte), end, 0, Memory::Unit);
    builder.storeField(builder.CreateSub(room, builder.getInt8(1)), builder.pointer(string),
                       offsetof(rt::Object, room), Memory::Header);
    giveResized(builder, paths, string, builder.CreateAdd(length, builder.getInt32(1)));
  });
  for (const Tag tag : {Tag::Word, Tag::Char})
    paths.offer({tag, unitTags}, [&](Operands operands) {
      appendInWord(builder, paths, operands[0], builder.word(operands[1]));
    });
}

void offerTextEquality(FunctionContext &builder, FastPaths &paths) {
  paths.offer({Tag::String, Tag::String}, [&](Operands operands) {
    // Equal constants are one object.
    builder.ifThen(areSame(builder, operands[0], operands[1]), "same", Odds::Even,
                   [&] { paths.give(builder.box(Tag::Bool, builder.getTrue())); });
    llvm::Value *left = textLength(builder, operands[0]);
    paths.require(builder.CreateICmpNE(left, textLength(builder, operands[1])));
    paths.give(builder.box(Tag::Bool, builder.getFalse()));
  });
}

void offerTextOrder(FunctionContext &builder, FastPaths &paths) {
  const rir::Value &test = paths.instruction();
  const auto usual = [&](unsigned index) {
    return test.operands[index]->expectedTags() & rir::kText;
  };
  if (usual(0) == Tag::Char && usual(1) == Tag::Char)
    return;
  paths.offer({usual(0), usual(1)}, [&](Operands operands) {
    llvm::Value *left = sortingPrefix(builder, paths, operands[0]);
    llvm::Value *right = sortingPrefix(builder, paths, operands[1]);
    if ((operands[0].tags | operands[1].tags).overlaps(Tag::String)) {
      llvm::Value *differ = builder.CreateICmpNE(left, right);
      paths.require(builder.CreateOr(differ, areSame(builder, operands[0], operands[1])));
    }
    paths.give(builder.box(Tag::Bool, compareInts(builder, test.op, left, right)));
  });
}

void offerChangeOfCase(FunctionContext &builder, FastPaths &paths, bool toUpper) {
  paths.offer({Tag::Char}, [&](Operands operands) {
    llvm::Value *unit = builder.word(operands[0]);
    paths.require(builder.CreateICmpULE(unit, builder.getInt64('~')));
    llvm::Value *changes =
        builder.CreateICmpULE(builder.CreateSub(unit, builder.getInt64(toUpper ? 'a' : 'A')),
                              builder.getInt64('z' - 'a'));
    paths.give(builder.box(
        Tag::Char, builder.CreateSelect(changes, builder.CreateXor(unit, 'a' ^ 'A'), unit)));
  });
}

void handleAppend(FunctionContext &builder, const rir::Value &append) {
  FastPaths paths(builder, append);
  offerAppendUnit(builder, paths, Tags(Tag::Char) | Tag::Int);
  paths.finish();
}

void handleEndUnit(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  offerUnitRead(builder, paths, [&](const Boxed &string) {
    return instruction.op == Op::First
               ? builder.getInt64(0)
               : builder.CreateSub(textLength(builder, string), builder.getInt64(1));
  });
  paths.finish();
}

void handleWithoutFirst(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offer({Tag::String}, [&](Operands operands) {
    const Boxed &string = operands[0];
    paths.require(builder.isUnique(string));
    // As a signed number the length of a wide string is negative. A short rest may be a Word.
    llvm::Value *length = lengthAndWidth(builder, string);
    paths.require(builder.CreateICmpSGT(length, builder.getInt32(rt::kLongestWord + 1)));
    builder.storeField(unitAddress(builder, string, builder.getInt8Ty(), builder.getInt64(1)),
                       builder.pointer(string), offsetof(rt::String, units), Memory::Header);
    giveResized(builder, paths, string, builder.CreateSub(length, builder.getInt32(1)));
  });
  paths.finish();
}

} // namespace rock::codegen
