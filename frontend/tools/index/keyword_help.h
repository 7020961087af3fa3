// What each keyword does, in a sentence, for an editor to show.

#pragma once

#include "frontend/syntax/parse/token.h"

#include <optional>
#include <vector>

namespace rock::index {

struct KeywordHelp {
  llvm::StringRef meaning;
  llvm::StringRef example;
  std::vector<llvm::StringRef> spellings; ///< All that the edition has for this meaning.
};

/// Nothing for a kind that is no keyword.
std::optional<KeywordHelp> helpOn(parse::TokenKind kind, const Edition &edition);

} // namespace rock::index
