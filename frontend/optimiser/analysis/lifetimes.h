// What can run between the definition of a value and its uses.

#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

using InstructionTest = llvm::function_ref<bool(const Value &)>;

/// Whether `test` holds for an instruction that can run after `start` and before one of `ends`, all
/// of which `start` dominates. A search of more than `budget` instructions says that it does.
bool anyBetween(const Function &function, const Value &start, llvm::ArrayRef<const Value *> ends,
                InstructionTest test, size_t budget);

/// The instructions that use a value or an alias of it, the aliases themselves left out.
llvm::SmallVector<const Value *> usersThroughAliases(const Function &function, const Value &value);

/// Calls `visit` on each block parameter to which `user` passes `source` or an alias of it.
void forEachReceiver(const Value &user, const Value &source,
                     llvm::function_ref<void(Value &)> visit);

} // namespace rock::rir
