// The state of translating one RIR function.
#pragma once

#include "codegen/emit/claims.h"
#include "codegen/emit/fallback_slots.h"
#include "codegen/emit/value_builder.h"
#include "frontend/rir/operators.h"

#include "llvm/ADT/MapVector.h"

namespace rock::codegen {

/// A ValueBuilder that maps the values, blocks and variables of a RIR function to LLVM's.
class FunctionContext : public ValueBuilder {
public:
  FunctionContext(ModuleContext &context, const rir::Function &source);

  const bool inlinesDecimals;

  /// Builds the whole body.
  void emit();

  const rir::Function &source() const { return source_; }
  const Edition &edition() const { return context.song.edition; }

  /// The rules of an instruction with kOperator.
  llvm::ArrayRef<rir::OperatorRule> rulesOf(const rir::Value &instruction) const {
    return rir::OperatorTable::of(edition()).rules(instruction.op);
  }

  Boxed operand(const rir::Value &instruction, unsigned index) {
    return valueOf(*instruction.operands[index]);
  }
  Boxed valueOf(const rir::Value &value);
  llvm::SmallVector<Boxed, 3> valuesOf(llvm::ArrayRef<rir::Value *> values);
  /// The tags that the result of an instruction may be taken to have while it is being built.
  Tags resultTags(const rir::Value &instruction) const {
    return claims_ ? record(instruction.op).result : instruction.type.tags;
  }
  /// Records the result of an instruction, and names it after the song.
  void define(const rir::Value &value, Boxed boxed);

  /// The tags of `value` that deserve inline code in `user`: none, unless that is hot.
  static Tags usualTags(const rir::Value &value, const rir::Value &user) {
    return user.block->heat == rir::Heat::Hot ? value.expectedTags() : Tags();
  }

  /// Passes the arguments of `edge` from the current block, and gives the block to branch to.
  llvm::BasicBlock *follow(const rir::Edge &edge);
  /// Whether follow() builds code that must not run for the other edge of a branch.
  static bool storesAlong(const rir::Edge &edge) {
    return edge.target->heat == rir::Heat::Fallback && !edge.arguments.empty();
  }
  llvm::BasicBlock *sideExitOf(const rir::Value &instruction) const {
    return blocks_[instruction.sideExit->id];
  }
  /// Takes the side exit of `instruction` unless `condition` holds.
  void exitUnless(llvm::Value *condition, const rir::Value &instruction);
  /// Leaves the function with `result`.
  void leave(const Boxed &result);

  /// The stack slot of a Local variable.
  llvm::AllocaInst *local(const rir::Variable &variable);
  /// Stack space for the arguments of a call through a value.
  llvm::Value *argumentSpace(size_t count);

private:
  void createBlocks();
  void defineParameters();
  void checkStackDepth(SourceLocation location);
  void emitEpilogue();
  llvm::Value *fallbackWord(const rir::Value &parameter, unsigned word);
  llvm::AllocaInst *allocate(llvm::Type *type, const llvm::Twine &name);

  const rir::Function &source_;
  std::vector<Boxed> values_;
  std::vector<llvm::BasicBlock *> blocks_;
  llvm::DenseMap<const rir::Value *, Merge> parameters_;
  FallbackSlots fallbackSlots_;
  std::vector<llvm::AllocaInst *> fallbackWords_;
  std::vector<llvm::LoadInst *> slotLoads_;
  llvm::MapVector<const rir::Variable *, llvm::AllocaInst *> locals_;
  llvm::AllocaInst *arguments_ = nullptr;
  llvm::Value *frame_ = nullptr;
  llvm::BasicBlock *epilogue_ = nullptr;
  std::optional<Merge> result_;
  std::optional<ClaimChecker> claims_;
};

} // namespace rock::codegen
