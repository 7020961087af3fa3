#include "frontend/syntax/source/decode.h"

#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <optional>

using llvm::StringRef;

namespace rock {
namespace {

constexpr StringRef kUtf8Mark = "\xEF\xBB\xBF";
constexpr StringRef kUtf16LittleMark = "\xFF\xFE";
constexpr StringRef kUtf16BigMark = "\xFE\xFF";
constexpr StringRef kUtf32LittleMark("\xFF\xFE\0\0", 4);
constexpr StringRef kUtf32BigMark("\0\0\xFE\xFF", 4);

/// Bytes 0x80 to 0x9F of Windows-1252; the others are their own code points.
constexpr std::u16string_view kWindows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

std::string fromWindows1252(StringRef bytes) {
  std::string text;
  for (unsigned char byte : bytes)
    appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? kWindows1252[byte - 0x80] : byte);
  return text;
}

/// The mark that unmarked UTF-16 would have. A song is mostly ASCII, so one byte of most pairs is
/// zero.
std::optional<StringRef> guessUtf16Mark(StringRef bytes) {
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < bytes.size(); ++i)
    zeros[i % 2] += bytes[i] == '\0';
  if (bytes.size() % 2 != 0 || std::max(zeros[0], zeros[1]) <= bytes.size() / 4)
    return std::nullopt;
  return zeros[1] > zeros[0] ? kUtf16LittleMark : kUtf16BigMark;
}

/// Converts UTF-16 or UTF-32 that starts with its mark.
llvm::Expected<std::string> fromWide(StringRef markedBytes, StringRef encoding,
                                     bool (*convert)(llvm::ArrayRef<char>, std::string &)) {
  // A copy gives the converter the alignment that it needs.
  std::vector<char> aligned(markedBytes.begin(), markedBytes.end());
  std::string text;
  if (!convert(aligned, text))
    return llvm::createStringError("the file is not valid " + encoding);
  return text;
}

llvm::Expected<std::string> toUtf8(StringRef bytes) {
  const TextEncoding encoding = findEncoding(bytes);
  if (encoding.form == TextEncoding::Utf32)
    return fromWide(bytes, "UTF-32", llvm::convertUTF32ToUTF8String);
  bytes = bytes.drop_front(encoding.markSize);
  if (encoding.form == TextEncoding::Utf16)
    return fromWide(((encoding.isBigEndian ? kUtf16BigMark : kUtf16LittleMark) + bytes).str(),
                    "UTF-16", llvm::convertUTF16ToUTF8String);
  return encoding.form == TextEncoding::Utf8 ? bytes.str() : fromWindows1252(bytes);
}

/// Text has no NUL, and few control characters besides white space and the terminal's escape.
bool looksBinary(StringRef text) {
  size_t controls = llvm::count_if(text, [](unsigned char byte) {
    return byte < ' ' && byte != '\x1B' && (byte < '\t' || byte > '\r');
  });
  return text.contains('\0') || controls > 8 + text.size() / 32;
}

std::string withPlainLineEnds(StringRef text) {
  text.consume_back("\x1A"); // The end-of-file mark of DOS editors.
  std::string result;
  result.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r')
      result += text[i];
    else if (!text.substr(i + 1).starts_with("\n"))
      result += '\n';
  }
  return result;
}

} // namespace

TextEncoding findEncoding(StringRef bytes) {
  if (bytes.size() % 4 == 0 &&
      (bytes.starts_with(kUtf32LittleMark) || bytes.starts_with(kUtf32BigMark)))
    return {TextEncoding::Utf32, bytes.starts_with(kUtf32BigMark), 4};
  if (bytes.starts_with(kUtf16LittleMark) || bytes.starts_with(kUtf16BigMark))
    return {TextEncoding::Utf16, bytes.starts_with(kUtf16BigMark), 2};
  if (std::optional<StringRef> mark = guessUtf16Mark(bytes))
    return {TextEncoding::Utf16, *mark == kUtf16BigMark, 0};
  const unsigned markSize = bytes.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0;
  const llvm::UTF8 *start = bytes.bytes_begin();
  const bool isUtf8 = llvm::isLegalUTF8String(&start, bytes.bytes_end());
  return {isUtf8 ? TextEncoding::Utf8 : TextEncoding::Windows1252, false, markSize};
}

llvm::Expected<std::string> decodeText(StringRef bytes) {
  llvm::Expected<std::string> text = toUtf8(bytes);
  if (!text)
    return text.takeError();
  if (looksBinary(*text))
    return llvm::createStringError("it is a binary file, not a song");
  return withPlainLineEnds(*text);
}

} // namespace rock
