// Inline code for the usual operands of an instruction, in front of the call that handles all.
#pragma once

#include "codegen/emit/function_context.h"

namespace rock::codegen {

/// Builds one instruction that has a function in the runtime.
///
/// In hot code each offered path is built if its tags are expected. Elsewhere size counts, so only
/// a path that makes the call needless is.
class FastPaths {
public:
  /// Builds a path for operands that are known to have the offered tags.
  using Body = llvm::function_ref<void(llvm::ArrayRef<Boxed> operands)>;

  FastPaths(FunctionContext &builder, const rir::Value &instruction)
      : builder_(builder), instruction_(instruction),
        operands_(builder.valuesOf(instruction.operands)) {}

  const rir::Value &instruction() const { return instruction_; }

  /// Offers a path that always gives the result. `tags` are for the leading operands.
  void offerTotal(llvm::ArrayRef<Tags> tags, llvm::function_ref<Boxed(llvm::ArrayRef<Boxed>)> body);
  /// Offers a path whose `body` may call require(), and ends its branches with give(). One that it
  /// leaves open goes on to the next path.
  void offer(llvm::ArrayRef<Tags> tags, Body body);

  /// Leaves the path for the runtime's function unless `condition` holds.
  void require(llvm::Value *condition, Odds odds = Odds::Likely);
  /// Ends a path, with its result unless the instruction has none.
  void give(const Boxed &result = {});

  /// Builds the call for whatever no path took, or leaves by the side exit if there is one, and
  /// defines the result.
  void finish();
  /// The same, where `call` builds that call.
  void finish(llvm::function_ref<Boxed()> call);

private:
  bool isCertain(llvm::ArrayRef<Tags> tags) const;
  bool isExpected(llvm::ArrayRef<Tags> tags) const;
  Boxed callRuntime();

  FunctionContext &builder_;
  const rir::Value &instruction_;
  llvm::SmallVector<Boxed, 3> operands_;
  llvm::BasicBlock *slow_ = nullptr;
  llvm::BasicBlock *done_ = nullptr;
  std::optional<Merge> result_;
  bool isFinished_ = false;
};

} // namespace rock::codegen
