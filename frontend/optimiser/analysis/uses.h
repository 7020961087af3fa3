// Who uses each value.

#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// A snapshot of the users of every value.
class Uses {
public:
  explicit Uses(const Function &function);

  /// The instructions that have `value` as an operand, guard or argument, once for each time.
  llvm::ArrayRef<Value *> of(const Value &value) const { return users_[value.id]; }

private:
  std::vector<llvm::SmallVector<Value *, 2>> users_;
};

} // namespace rock::rir
