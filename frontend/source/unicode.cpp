#include "frontend/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/UnicodeCharRanges.h"

namespace rock {
namespace {

constexpr char32_t kReplacementCharacter = 0xFFFD;

/// The blocks of punctuation, symbols and emoji. Any other printable character past ASCII passes
/// for a letter, which admits every script without a table of categories.
constexpr llvm::sys::UnicodeCharRange kSymbolRanges[] = {
    {0x0080, 0x00A9}, {0x00AB, 0x00B4}, {0x00B6, 0x00B9},   {0x00BB, 0x00BF},   {0x00D7, 0x00D7},
    {0x00F7, 0x00F7}, {0x02B9, 0x02FF}, {0x1680, 0x1680},   {0x2000, 0x2BFF},   {0x2E00, 0x2E7F},
    {0x3000, 0x3004}, {0x3008, 0x3020}, {0xFE00, 0xFE6F},   {0xFF00, 0xFF20},   {0xFF3B, 0xFF40},
    {0xFF5B, 0xFF65}, {0xFFE0, 0xFFFF}, {0x1D000, 0x1D3FF}, {0x1F000, 0x1FFFF},
};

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

void appendUtf8(std::string &text, char32_t code) {
  char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = bytes;
  llvm::ConvertCodePointToUTF8(code, end);
  text.append(bytes, end);
}

bool isLetter(char32_t code) {
  if (code < 0x80)
    return llvm::isAlpha(static_cast<char>(code));
  static const llvm::sys::UnicodeCharSet symbols(kSymbolRanges);
  return !symbols.contains(code) && llvm::sys::unicode::isPrintable(code);
}

bool isCapital(char32_t code) { return foldCase(code) != code; }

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
