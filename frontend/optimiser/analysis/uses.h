// Who uses each value.

#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// A snapshot of the users of every value, and of where each instruction stands.
class Uses {
public:
  explicit Uses(const Function &function);

  /// The instructions that have `value` as an operand or edge argument, once for each time.
  llvm::ArrayRef<Value *> of(const Value &value) const { return users_[value.id]; }

  /// The index of an instruction in its block.
  unsigned position(const Value &instruction) const { return positions_[instruction.id]; }

private:
  std::vector<llvm::SmallVector<Value *, 2>> users_;
  std::vector<unsigned> positions_;
};

} // namespace rock::rir
