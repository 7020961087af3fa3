#include "codegen/emit/fast_paths.h"

#include "frontend/rir/semantics.h"

namespace rock::codegen {
namespace {

/// Whether the runtime's function leaves all memory as generated code last saw it, so that LLVM
/// may keep an array's length in a register across the call.
bool onlyReads(const rir::Value &instruction, const ModuleContext &context) {
  for (auto [index, operand] : llvm::enumerate(instruction.operands))
    if ((instruction.consumes(index) && operand->type.mayBe(rir::kHeap)) ||
        operand->type.sites.overlaps(context.patchable))
      return false;
  return !has(instruction.op, rir::kAnyEffect) &&
         (has(instruction.op, rir::kGivesBorrowed) || !instruction.type.mayBe(rir::kHeap));
}

} // namespace

bool FastPaths::isCertain(llvm::ArrayRef<Tags> tags) const {
  return llvm::all_of(llvm::enumerate(tags), [&](const auto &wanted) {
    return operands_[wanted.index()].tags.within(wanted.value());
  });
}

bool FastPaths::isExpected(llvm::ArrayRef<Tags> tags) const {
  return llvm::all_of(llvm::enumerate(tags), [&](const auto &wanted) {
    const rir::Value &operand = *instruction_.operands[wanted.index()];
    return FunctionContext::usualTags(operand, instruction_).overlaps(wanted.value());
  });
}

void FastPaths::offerTotal(llvm::ArrayRef<Tags> tags,
                           llvm::function_ref<Boxed(llvm::ArrayRef<Boxed>)> body) {
  if (isFinished_ || slow_ || !isCertain(tags))
    return offer(tags, [&](llvm::ArrayRef<Boxed> operands) { give(body(operands)); });
  finish([&] { return body(operands_); });
}

void FastPaths::offer(llvm::ArrayRef<Tags> tags, Body body) {
  if (isFinished_ || !isExpected(tags))
    return;
  if (!done_) {
    const llvm::StringRef name = spelling(instruction_.op);
    done_ = builder_.newBlock(name + ".done");
    if (hasResult(instruction_.op))
      result_.emplace(builder_, done_, builder_.resultTags(instruction_),
                      symbolName(instruction_.name));
  }
  llvm::BasicBlock *next = builder_.newBlock(spelling(instruction_.op) + ".other");
  llvm::SmallVector<Boxed, 3> narrowed = operands_;
  for (auto [operand, value, wanted] : llvm::zip(narrowed, instruction_.operands, tags)) {
    const Odds odds = oddsOf(value->expectedTags(), wanted);
    builder_.continueIf(builder_.hasTag(operand, wanted), next, odds);
    operand = builder_.knowing(operand, wanted);
  }
  body(narrowed);
  if (!builder_.GetInsertBlock()->getTerminator())
    builder_.CreateBr(next);
  builder_.SetInsertPoint(next);
}

void FastPaths::require(llvm::Value *condition, Odds odds) {
  if (!slow_)
    slow_ = llvm::BasicBlock::Create(builder_.getContext(), spelling(instruction_.op) + ".slow",
                                     &builder_.function, done_);
  builder_.continueIf(condition, slow_, odds);
}

void FastPaths::give(const Boxed &result) {
  if (result_)
    result_->add(builder_, result);
  builder_.CreateBr(done_);
}

void FastPaths::finish() {
  finish([&] { return callRuntime(); });
}

void FastPaths::finish(llvm::function_ref<Boxed()> call) {
  if (std::exchange(isFinished_, true))
    return;
  if (slow_) {
    builder_.CreateBr(slow_);
    builder_.SetInsertPoint(slow_);
  }
  Boxed result;
  if (instruction_.sideExit && done_) {
    builder_.CreateBr(builder_.sideExitOf(instruction_));
  } else if (instruction_.sideExit) {
    builder_.exitUnless(builder_.getFalse(), instruction_);
    result = builder_.constant({});
  } else {
    result = call();
    if (done_)
      give(result);
  }
  if (done_) {
    builder_.SetInsertPoint(done_);
    if (result_)
      result = result_->value();
  }
  if (hasResult(instruction_.op))
    builder_.define(instruction_, result);
}

Boxed FastPaths::callRuntime() {
  const bool isVoid = !hasResult(instruction_.op);
  llvm::CallInst *call = builder_.callRuntime(
      spelling(instruction_.op), isVoid ? builder_.getVoidTy() : builder_.context.valueType,
      operands_, builder_.place(instruction_.location));
  // LLVM drops an unused call that writes nothing, so a failure must count as a write.
  if (onlyReads(instruction_, builder_.context))
    call->setMemoryEffects(llvm::MemoryEffects::readOnly() |
                           (canFail(instruction_, builder_.edition())
                                ? llvm::MemoryEffects::inaccessibleMemOnly()
                                : llvm::MemoryEffects::none()));
  return isVoid ? Boxed() : builder_.unpack(call, builder_.resultTags(instruction_));
}

} // namespace rock::codegen
