#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>

namespace rock::parse {

/// How many slips of the finger turn `meant` into `typed`, if few enough for words of their length
/// to be taken for one another. Two swapped letters are one slip.
std::optional<unsigned> typingSlips(llvm::StringRef typed, llvm::StringRef meant);

} // namespace rock::parse
