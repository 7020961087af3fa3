// RIR as text, for `--emit=rir`.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::rir {

/// Prints the variables and functions of a song.
void print(const Module &module, llvm::raw_ostream &out);

/// A set of tags as it is printed: `int|null`.
std::string spelling(Tags tags);

} // namespace rock::rir
