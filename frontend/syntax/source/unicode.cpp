#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/UnicodeCharRanges.h"

namespace rock {
namespace {

constexpr char32_t kReplacementCharacter = 0xFFFD;

#include "frontend/letter_tables.inc"

} // namespace

Character characterAt(llvm::StringRef text, size_t offset) {
  if (offset >= text.size())
    return {0, 0};
  if (llvm::isASCII(text[offset]))
    return {static_cast<char32_t>(text[offset]), 1};
  const llvm::UTF8 *start = text.bytes_begin() + offset;
  const llvm::UTF8 *cursor = start;
  llvm::UTF32 code = 0;
  if (llvm::convertUTF8Sequence(&cursor, text.bytes_end(), &code, llvm::strictConversion))
    return {kReplacementCharacter, 1};
  return {code, static_cast<unsigned>(cursor - start)};
}

llvm::StringRef startOf(llvm::StringRef text, size_t size) {
  while (size > 0 && size < text.size() && isContinuationByte(text[size]))
    --size;
  return text.take_front(size);
}

void appendUtf8(std::string &text, char32_t code) {
  char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = bytes;
  llvm::ConvertCodePointToUTF8(code, end);
  text.append(bytes, end);
}

bool isLetter(char32_t code) {
  if (code < 0x80)
    return llvm::isAlpha(static_cast<char>(code));
  static const llvm::sys::UnicodeCharSet letters(kLetterRanges);
  return letters.contains(code) && !isApostrophe(code);
}

bool isCapital(char32_t code) {
  if (code < 0x80)
    return llvm::isUpper(static_cast<char>(code));
  static const llvm::sys::UnicodeCharSet capitals(kCapitalRanges);
  return capitals.contains(code);
}

bool continuesWord(char32_t code) {
  static const llvm::sys::UnicodeCharSet marks(kMarkRanges);
  return code >= 0x80 && marks.contains(code);
}

char32_t foldCase(char32_t code) {
  if (code < 0x80)
    return llvm::toLower(static_cast<char>(code));
  return llvm::sys::unicode::foldCharSimple(code);
}

bool isBlank(char32_t code) {
  if (code < 0x80)
    return code == ' ' || code == '\t' || code == '\v' || code == '\f';
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200F) || code == 0x202F || code == 0x205F ||
         code == 0x2060 || code == 0x3000 || code == 0xFEFF;
}

bool isApostrophe(char32_t code) {
  return code == '\'' || code == U'‘' || code == U'’' || code == U'ʼ';
}

std::string printable(llvm::StringRef text) {
  std::string result;
  for (size_t offset = 0; offset < text.size();) {
    auto [code, size] = characterAt(text, offset);
    if (code == kReplacementCharacter && size == 1)
      result += "<" + llvm::toHex(text.substr(offset, 1)) + ">";
    else if (llvm::sys::unicode::isPrintable(code))
      result += text.substr(offset, size);
    else
      result += "<U+" + llvm::utohexstr(code, false, code > 0xFFFF ? 0 : 4) + ">";
    offset += size;
  }
  return result;
}

} // namespace rock
