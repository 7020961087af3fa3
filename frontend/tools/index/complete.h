// What can follow a half-typed word, in an editor or at the prompt.

#pragma once

#include "frontend/syntax/edition/edition.h"

#include "llvm/ADT/ArrayRef.h"

#include <vector>

namespace rock::index {

/// In small letters.
std::vector<llvm::StringRef> keywordsOf(const Edition &edition);

/// How many bytes at the end of `line` are the start of a word.
size_t typedWordSize(llvm::StringRef line);

/// The same for the start of `candidate`, which may have several words. Zero if none are.
size_t typedSize(llvm::StringRef line, llvm::StringRef candidate);

/// The most that any of them has.
size_t longestTypedSize(llvm::StringRef line, llvm::ArrayRef<llvm::StringRef> candidates);

/// Whether `candidate` is a proper name, which in small letters is no name.
bool needsItsCapitals(llvm::StringRef candidate);

/// What `candidate` has beyond `typed`, which is its start but for case and apostrophes.
llvm::StringRef restAfter(llvm::StringRef typed, llvm::StringRef candidate);

} // namespace rock::index
