// RIR as text, for `--emit=rir`.
#pragma once

#include "frontend/rir/rir.h"
#include "frontend/syntax/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::rir {

/// Prints the variables and functions of a song, each with its fallback code last. With a `source`,
/// comments quote its lines.
void print(const Module &module, llvm::raw_ostream &out, const SourceFile *source = nullptr);

/// Whether an instruction's location says where it comes from. Passes put the others anywhere.
bool hasOwnPlace(const Value &instruction);

/// A set of tags as it is printed: `int|null`.
std::string spelling(Tags tags);

} // namespace rock::rir
