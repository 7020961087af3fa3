// Decodes the input as a song's file, and checks what later stages take for granted.

#include "frontend/syntax/source/source_file.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/ErrorHandling.h"

namespace {

void require(bool holds, const char *rule) {
  if (!holds)
    llvm::report_fatal_error(rule);
}

bool isUtf8(llvm::StringRef text) {
  const llvm::UTF8 *start = text.bytes_begin();
  return llvm::isLegalUTF8String(&start, text.bytes_end());
}

void checkPositions(const rock::SourceFile &source) {
  rock::LineColumn counted{1, 1};
  for (uint32_t offset = 0; offset < source.text().size();) {
    auto [line, column] = source.lineColumn({offset});
    require(line == counted.line && column == counted.column, "positions match a plain count");
    auto [code, size] = rock::characterAt(source.text(), offset);
    counted = code == '\n' ? rock::LineColumn{line + 1, 1} : rock::LineColumn{line, column + 1};
    offset += size;
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const llvm::StringRef bytes(reinterpret_cast<const char *>(data), size);
  const std::string shown = rock::printable(bytes);
  require(isUtf8(shown) && shown.find_first_of("\a\b\n\r\x1B") == std::string::npos,
          "any bytes can be shown safely");

  llvm::Expected<rock::SourceFile> source = rock::SourceFile::fromBytes("song", bytes);
  if (!source) {
    llvm::consumeError(source.takeError());
    return 0;
  }
  require(isUtf8(source->text()), "the text is UTF-8");
  require(!source->text().contains('\r') && !source->text().contains('\0'), "it has no CR or NUL");
  checkPositions(*source);
  return 0;
}
