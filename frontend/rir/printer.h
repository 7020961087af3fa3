// RIR as text, for `--emit=rir`.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::rir {

/// Prints the variables and functions of a song.
void print(const Module &module, llvm::raw_ostream &out);

/// Prints one function.
void print(const Function &function, llvm::raw_ostream &out);

} // namespace rock::rir
