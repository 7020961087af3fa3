// The fast paths of truth, equality and order.

#include "codegen/fast_paths.h"
#include "codegen/handle.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;
using Predicate = llvm::CmpInst::Predicate;

/// The values that are false exactly when their payload is zero.
constexpr Tags kPlain = rir::kWhole | Tag::Bool | Tag::Mysterious;

/// How to compare payloads, as integers and as doubles.
struct Predicates {
  Predicate ofInts;
  Predicate ofDoubles;
};

Predicates predicatesOf(Op op) {
  switch (op) {
  case Op::Less:
    return {Predicate::ICMP_SLT, Predicate::FCMP_OLT};
  case Op::AtMost:
    return {Predicate::ICMP_SLE, Predicate::FCMP_OLE};
  case Op::Greater:
    return {Predicate::ICMP_SGT, Predicate::FCMP_OGT};
  case Op::AtLeast:
    return {Predicate::ICMP_SGE, Predicate::FCMP_OGE};
  default:
    return {Predicate::ICMP_EQ, Predicate::FCMP_OEQ};
  }
}

/// Offers to compare the payloads of two values that both have one of `tags`.
void offerPayloads(FunctionContext &builder, FastPaths &paths, Op op, Tags tags) {
  paths.offerTotal({tags, tags}, [&](Operands operands) {
    const bool areDoubles = tags == Tag::Double;
    llvm::Type *type = areDoubles ? builder.getDoubleTy() : builder.getInt64Ty();
    llvm::Value *left = builder.payloadAs(operands[0], type);
    llvm::Value *right = builder.payloadAs(operands[1], type);
    const auto [ofInts, ofDoubles] = predicatesOf(op);
    return builder.box(Tag::Bool, builder.CreateCmp(areDoubles ? ofDoubles : ofInts, left, right));
  });
}

void offerLooseEquality(FunctionContext &builder, FastPaths &paths) {
  const auto haveSameTruth = [&](Operands operands) {
    llvm::Value *left = builder.condition(operands[0]);
    return builder.box(Tag::Bool, builder.CreateICmpEQ(left, builder.condition(operands[1])));
  };
  paths.offerTotal({kPlain, Tag::Bool}, haveSameTruth);
  paths.offerTotal({Tag::Bool, kPlain - Tag::Bool}, haveSameTruth);

  if (builder.edition().operators == OperatorRules::Rockstar1) {
    offerPayloads(builder, paths, Op::Equal, rir::kWhole | Tag::Mysterious);
  } else {
    offerPayloads(builder, paths, Op::Equal, rir::kWhole);
    paths.offerTotal({rir::kScalar - Tag::Bool, Tag::Mysterious}, [&](Operands operands) {
      return builder.box(Tag::Bool, builder.hasTag(operands[0], Tag::Mysterious));
    });
  }

  // `until the queue is nothing`. An empty list may still have keyed entries.
  for (const unsigned side : {0, 1}) {
    std::array<Tags, 2> tags{rir::kWhole, rir::kWhole};
    tags[side] = Tag::Array;
    paths.offer(tags, [&](Operands operands) {
      llvm::Value *length = listLength(builder, operands[side]);
      paths.require(builder.CreateIsNotNull(length));
      llvm::Value *number = builder.word(operands[1 - side]);
      paths.give(builder.box(Tag::Bool, builder.CreateICmpEQ(length, number)));
    });
  }
}

} // namespace

void handleTruthy(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  const auto truth = [&](llvm::Value *condition) { return builder.box(Tag::Bool, condition); };
  paths.offerTotal({kPlain},
                   [&](Operands operands) { return truth(builder.condition(operands[0])); });
  paths.offerTotal({Tag::Double}, [&](Operands operands) {
    llvm::Value *zero = llvm::ConstantFP::getZero(builder.getDoubleTy());
    return truth(builder.CreateFCmpONE(builder.real(operands[0]), zero));
  });
  paths.offerTotal({Tag::Char}, [&](Operands) { return truth(builder.getTrue()); });
  for (const Tag tag : {Tag::String, Tag::Array})
    paths.offer({tag}, [&](Operands operands) {
      const auto lengthOf = tag == Tag::String ? textLength : listLength;
      paths.require(builder.CreateIsNotNull(lengthOf(builder, operands[0])));
      paths.give(truth(builder.getTrue()));
    });
  paths.finish();
}

void handleIsIndex(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offerTotal({Tag::Int}, [&](Operands operands) {
    return builder.box(Tag::Bool, builder.CreateIsNotNeg(builder.word(operands[0])));
  });
  paths.offerTotal({rir::kDefined - rir::kNumber},
                   [&](Operands) { return builder.box(Tag::Bool, builder.getFalse()); });
  paths.finish();
}

void handleEquality(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  if (instruction.op == Op::Equal)
    offerLooseEquality(builder, paths);
  else
    offerPayloads(builder, paths, Op::Identical, Tag::Int);
  offerPayloads(builder, paths, instruction.op, Tag::Char);
  offerPayloads(builder, paths, instruction.op, Tag::Double);
  offerTextLengths(builder, paths);
  paths.finish();
}

void handleOrdering(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  for (const Tags tags : {rir::kWhole, Tags(Tag::Char), Tags(Tag::Double)})
    offerPayloads(builder, paths, instruction.op, tags);
  paths.finish();
}

} // namespace rock::codegen
