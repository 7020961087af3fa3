#include "frontend/tools/index/complete.h"

#include "frontend/syntax/parse/lexer.h"

using llvm::StringRef;

namespace rock::index {

std::vector<StringRef> keywordsOf(const Edition &edition) {
  std::vector<StringRef> keywords;
  for (const parse::Keyword &keyword : parse::allKeywords())
    if (edition.knows(keyword.vocabulary) && keyword.kind != parse::TokenKind::Maybe)
      keywords.push_back(keyword.spelling);
  return keywords;
}

size_t typedWordSize(StringRef line) {
  size_t start = line.size();
  while (start > 0) {
    size_t previous = start - 1;
    while (previous > 0 && isContinuationByte(line[previous]))
      --previous;
    const char32_t code = characterAt(line, previous).code;
    if (!isLetter(code) && !continuesWord(code) && !isApostrophe(code) && code != '_' &&
        (code < '0' || code > '9'))
      break;
    start = previous;
  }
  return line.size() - start;
}

size_t typedSize(StringRef line, StringRef candidate) {
  const std::string wanted = parse::foldWord(candidate);
  // Folding drops apostrophes, and changes the size of a letter by little.
  line = line.take_back(2 * candidate.size() + 4);
  size_t longest = 0;
  for (StringRef before = line;; before = before.drop_back()) {
    before = before.drop_back(typedWordSize(before));
    const StringRef typed = line.drop_front(before.size());
    if (StringRef(wanted).starts_with(parse::foldWord(typed)))
      longest = typed.size();
    if (!before.ends_with(" "))
      return longest;
  }
}

size_t longestTypedSize(StringRef line, llvm::ArrayRef<StringRef> candidates) {
  size_t longest = 0;
  for (const StringRef candidate : candidates)
    longest = std::max(longest, typedSize(line, candidate));
  return longest;
}

bool needsItsCapitals(StringRef candidate) {
  return isCapital(characterAt(candidate.rsplit(' ').second, 0).code);
}

StringRef restAfter(StringRef typed, StringRef candidate) {
  const size_t wanted = parse::foldWord(typed).size();
  size_t size = 0;
  while (size < candidate.size() && parse::foldWord(candidate.take_front(size)).size() < wanted)
    size += characterAt(candidate, size).size;
  return candidate.drop_front(size);
}

} // namespace rock::index
