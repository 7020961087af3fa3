// Appends instructions to the blocks of a function.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Builds instructions at the end of the current block, each with the current location.
class Builder {
public:
  explicit Builder(Function &function, Block *block = nullptr)
      : function_(function), block_(block ? block : function.entry()) {}

  /// Builds at the end of a block that is complete, just before its terminator.
  static Builder beforeTerminator(Function &function, Block *block);
  /// Builds just before an instruction.
  static Builder before(Function &function, const Value &instruction);
  /// Takes the terminator off a block, for the caller to give it another.
  static Builder replacingTerminator(Function &function, Block *block);

  Function &function() const { return function_; }
  Block *block() const { return block_; }
  void setBlock(Block *block) {
    block_ = block;
    following_ = 0;
  }
  Location location() const { return location_; }
  void setLocation(Location location) { location_ = location; }

  Value *constant(Constant value) { return function_.makeConstant(std::move(value)); }
  Value *integer(int64_t value) { return constant(Constant::ofInt(value)); }

  /// Appends an instruction that was made elsewhere.
  Value *append(Value *instruction);
  /// Appends any instruction that is described by its operands alone.
  Value *emit(Op op, llvm::ArrayRef<Value *> operands = {});

  /// `scope` is given exactly for a Captured variable.
  Value *load(Variable *variable, Value *scope = nullptr);
  /// Loads a variable that is known to have been assigned.
  Value *loadAssigned(Variable *variable, Value *scope = nullptr);
  Value *store(Variable *variable, Value *value, Value *scope = nullptr);

  void vacate(Variable *variable, Value *scope = nullptr);
  Value *is(Value *value, Tags tags);
  Value *narrow(Value *value, Tags tags);
  /// Gives the guard.
  Value *check(Value *condition, Block *exit);

  /// `scope` is given exactly if the function takes one.
  Value *closure(Function *function, Value *scope = nullptr);
  Value *callDirect(Function *function, llvm::ArrayRef<Value *> arguments = {});

  void jump(Block *target, llvm::ArrayRef<Value *> arguments = {});
  void branch(Value *condition, Block *whenTrue, Block *whenFalse);

private:
  Function &function_;
  Block *block_;
  Location location_;
  /// How many instructions at the end of the block come after those that it builds.
  size_t following_ = 0;
};

} // namespace rock::rir
