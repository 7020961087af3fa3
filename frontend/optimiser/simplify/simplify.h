// The simplifier: local rules, value numbering, what branches tell, loads and stores, and dead
// code, all in turn until nothing changes.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Applies the first rule in rules.cpp that fits. Gives the value that replaces the instruction, or
/// itself if it has changed in place, or null.
Value *applyRules(Value &instruction);

/// What an instruction gives for constant operands, exactly as the runtime would. Nothing if it
/// fails, or if only the runtime can tell.
std::optional<Constant> evaluate(Op op, llvm::ArrayRef<Constant> operands, const Edition &edition);

/// Replaces each read of a place whose value is known, and empties a variable instead of storing
/// what nothing will read. The function has no side exits yet.
bool simplifyAccesses(Function &function);

/// Drops unreachable blocks, unused values and parameters that have only one value, and joins
/// blocks that always run together.
bool cleanUp(Function &function);

/// Drops the blocks that cannot be reached, and puts the others in reverse post-order.
bool removeUnreachableBlocks(Function &function);

} // namespace rock::rir
