#include "frontend/syntax/parse/token.h"

#include "llvm/ADT/StringMap.h"

namespace rock::parse {

llvm::ArrayRef<Keyword> allKeywords() {
  static constexpr Keyword kKeywords[] = {
#define KEYWORD(spelling, kind, vocabulary, classic, later)                                        \
  {spelling, TokenKind::kind, Vocabulary::vocabulary, Reservation::classic, Reservation::later},
#include "frontend/syntax/parse/keywords.def"
  };
  return kKeywords;
}

const Keyword *findKeyword(llvm::StringRef folded) {
  static const auto bySpelling = [] {
    llvm::StringMap<const Keyword *> map;
    for (const Keyword &keyword : allKeywords())
      map[keyword.spelling] = &keyword;
    return map;
  }();
  // "ooh" may be drawn out to any length.
  if (folded.starts_with("oo") && folded.ltrim('o') == "h")
    folded = "ooh";
  return bySpelling.lookup(folded);
}

} // namespace rock::parse
