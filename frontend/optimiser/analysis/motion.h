// The one test of whether an instruction may run somewhere else.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Whether what an instruction gives depends on what a variable or an array holds just then.
bool readsMemory(const Value &instruction);

/// Whether running it twice on the same operands and memory gives one value, and does nothing more.
bool isRepeatable(const Value &instruction);

/// Whether only the way that leads to it shows that it is right: it names no guard for what it
/// assumes.
bool restsOnItsPlace(const Value &instruction);

/// Whether it may run in a place where it might not have run, and where just the values that pass
/// `isAtHand` are defined. A side exit needs a new target there, and for an instruction that reads
/// memory Memory must find no write on the way.
bool mayMove(const Value &instruction, llvm::function_ref<bool(const Value &)> isAtHand,
             bool getsNewGuard = false);

/// Whether a side exit from before an instruction must not be taken after it, as generic code would
/// then run it again. For one that builds a string or an array that would be harmless, but the exit
/// would keep the old one alive, and so rule out work in place.
bool retiresExit(const Value &instruction, Tags likely);

} // namespace rock::rir
