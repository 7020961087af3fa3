// Picks the handler for an instruction, and holds those that take a line or two.

#include "codegen/emit/handle.h"

#include "codegen/emit/checked_arithmetic.h"
#include "codegen/emit/fast_paths.h"

namespace rock::codegen {
namespace {

void handleSelect(FunctionContext &builder, const rir::Value &select) {
  llvm::Value *condition = builder.condition(builder.operand(select, 0));
  const Boxed ifTrue = builder.operand(select, 1);
  const Boxed ifFalse = builder.operand(select, 2);
  llvm::Type *type = builder.payloadType(builder.resultTags(select));
  llvm::Value *trueBits = builder.payloadAs(ifTrue, type);
  llvm::Value *falseBits = builder.payloadAs(ifFalse, type);
  builder.define(select, {builder.CreateSelect(condition, ifTrue.head, ifFalse.head),
                          builder.CreateSelect(condition, trueBits, falseBits)});
}

void handleBranch(FunctionContext &builder, const rir::Value &branch) {
  llvm::Value *condition = builder.condition(builder.operand(branch, 0));
  // A phi node cannot tell two edges from one block apart.
  if (branch.edges[0].target == branch.edges[1].target ||
      llvm::any_of(branch.edges, FunctionContext::storesAlong)) {
    builder.ifThen(condition, "then", Odds::Even,
                   [&] { builder.CreateBr(builder.follow(branch.edges[0])); });
    builder.CreateBr(builder.follow(branch.edges[1]));
    return;
  }
  llvm::BasicBlock *ifTrue = builder.follow(branch.edges[0]);
  builder.branch(condition, ifTrue, builder.follow(branch.edges[1]));
}

void handleInRuntime(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths(builder, instruction).finish();
  if (has(instruction.op, rir::kEndsBlock))
    builder.CreateUnreachable();
}

} // namespace

void handleInstruction(FunctionContext &builder, const rir::Value &instruction) {
  const auto first = [&] { return builder.operand(instruction, 0); };
  const auto usual = [&] {
    return FunctionContext::usualTags(*instruction.operands.front(), instruction);
  };
  const auto give = [&](Tag tag, llvm::Value *bits) {
    builder.define(instruction, builder.box(tag, bits));
  };
  switch (instruction.op) {
  case Op::Load:
    return handleLoad(builder, instruction);
  case Op::Store:
    return handleStore(builder, instruction);

  case Op::Vacate:
    return handleVacate(builder, instruction);
  case Op::Is:
    return give(Tag::Bool, builder.hasTag(first(), instruction.tags));
  case Op::Narrow:
    return builder.define(instruction, first());
  case Op::Defined:
    return builder.define(instruction, builder.defined(first()));

  case Op::Add:
  case Op::Subtract:
  case Op::Multiply:
  case Op::Increment:
    return handleArithmetic(builder, instruction);
  case Op::TurnUp:
  case Op::TurnDown:
  case Op::TurnAround:
    return handleRounding(builder, instruction);
  case Op::Divide:
    return handleDivide(builder, instruction);
  case Op::Cast:
    return handleCast(builder, instruction);

  case Op::Not:
    return give(Tag::Bool, builder.CreateNot(builder.condition(first())));
  case Op::Truthy:
    return handleTruthy(builder, instruction);
  case Op::IsIndex:
    return handleIsIndex(builder, instruction);
  case Op::Equal:
  case Op::Identical:
  case Op::Less:
  case Op::AtMost:
  case Op::Greater:
  case Op::AtLeast:
    return handleComparison(builder, instruction);

  case Op::Get:
  case Op::ItemAt:
    return handleGet(builder, instruction);
  case Op::Take:
    return handleTake(builder, instruction);
  case Op::ItemCount:
    return handleItemCount(builder, instruction);
  case Op::ArraySet:
  case Op::ArrayPush:
    return handleArrayPut(builder, instruction);
  case Op::ArrayRoll:
  case Op::ArrayPop:
    return handleArrayRemove(builder, instruction);
  case Op::NewArray:
    return handleNewArray(builder, instruction);
  case Op::Unshare:
  case Op::CopyArgument:
  case Op::CopyWatched:
    return handleCopy(builder, instruction);
  case Op::IsUnique:
    return give(Tag::Bool, builder.isUnique(first()));
  case Op::Length:
    return give(Tag::Int, listLength(builder, first()));

  case Op::ReadReach:
  case Op::WriteReach:
  case Op::PushReach:
  case Op::TextReach:
    return handleReach(builder, instruction);
  case Op::ListStart:
  case Op::TextStart:
    return handleStart(builder, instruction);
  case Op::ReserveRange:
  case Op::ReserveMore:
    return handleReserve(builder, instruction);
  case Op::ListIsSolid:
    return handleIsSolid(builder, instruction);
  case Op::ListLoad:
    return handleListLoad(builder, instruction);
  case Op::ListStore:
  case Op::ListAppend:
    return handleListStore(builder, instruction);
  case Op::TextLoad:
    return handleTextLoad(builder, instruction);

  case Op::Append:
    return handleAppend(builder, instruction);
  case Op::First:
  case Op::Last:
    return handleEndUnit(builder, instruction);
  case Op::WithoutFirst:
    return handleWithoutFirst(builder, instruction);

  case Op::Closure:
    return handleClosure(builder, instruction);
  case Op::ScopeOf:
    return handleScopeOf(builder, instruction);
  case Op::ExpectFunction:
    return handleExpectFunction(builder, instruction);
  case Op::Call:
    return handleCall(builder, instruction);
  case Op::CallDirect:
    return builder.define(instruction, builder.callSong(*instruction.function,
                                                        builder.valuesOf(instruction.operands)));

  case Op::IntAdd:
  case Op::IntSubtract:
  case Op::IntMultiply:
    return handleIntArithmetic(builder, instruction);
  case Op::IntDivideDown:
  case Op::IntDivideUp:
  case Op::IntRemainder:
  case Op::IntIsMultiple:
    return handleIntDivision(builder, instruction);
  case Op::WideDivideDown:
  case Op::WideRemainder:
    return handleWideDivision(builder, instruction);
  case Op::IntBit:
  case Op::IntWithBit:
    return handleBit(builder, instruction);
  case Op::IntIsDivisor:
    return give(Tag::Bool, isDivisor(builder, builder.word(first())));
  case Op::IntIsBelow: {
    llvm::Value *index = builder.word(first());
    return give(Tag::Bool,
                builder.CreateICmpULT(index, builder.word(builder.operand(instruction, 1))));
  }
  case Op::IntFromDouble:
    return handleIntFromDouble(builder, instruction);
  case Op::PreferInt:
    return handlePreferInt(builder, instruction);
  case Op::DoubleFromNumber:
    return handleDoubleFromNumber(builder, instruction);
  case Op::DoubleAdd:
  case Op::DoubleSubtract:
  case Op::DoubleMultiply:
  case Op::DoubleDivide:
    return handleDoubleArithmetic(builder, instruction);

  case Op::Check:
    builder.exitUnless(builder.condition(first()), instruction);
    return give(Tag::Bool, builder.getTrue());
  case Op::MayLeave:
    return;
  case Op::HopeHolds:
  case Op::HopeFails:
    return handleHope(builder, instruction);
  case Op::Select:
    return handleSelect(builder, instruction);
  case Op::Retain:
    return builder.retain(first(), usual());
  case Op::Release:
    return builder.release(first(), usual());

  case Op::Jump:
    builder.CreateBr(builder.follow(instruction.edges.front()));
    return;
  case Op::Branch:
    return handleBranch(builder, instruction);
  case Op::Return:
    return builder.leave(first());
  case Op::Unreachable:
    builder.CreateUnreachable();
    return;

  default:
    assert(has(instruction.op, rir::kInRuntime) && "an instruction has no handler");
    return handleInRuntime(builder, instruction);
  }
}

} // namespace rock::codegen
