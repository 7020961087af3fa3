// The keywords of other languages, and what Rockstar has in their place.

#pragma once

#include "frontend/syntax/parse/faulty_line.h"

namespace rock::parse {

/// What to do instead of starting a statement with `word`, as in "write 'else if'". Empty unless
/// it is such a keyword.
llvm::StringRef adviceInsteadOf(llvm::StringRef word, const Edition &edition);

/// The edit that puts `end` in place of a keyword such as `endif`, if that closes just one block.
std::optional<FixIt> closeBlockInstead(SourceRange words, const SourceFile &source,
                                       const Edition &edition);

/// If a line starts with such a keyword, makes its error one about that. Says whether it did.
bool explainForeignWord(const FaultyLine &line);

} // namespace rock::parse
