#include "frontend/tools/format/format.h"

#include "frontend/syntax/source/decode.h"
#include "frontend/syntax/source/unicode.h"
#include "frontend/tools/index/edits.h"

using llvm::StringRef;

namespace rock::format {
namespace {

/// Copies a file line by line, without decoding it.
class Copier {
public:
  explicit Copier(StringRef bytes) : encoding_(findEncoding(bytes)), rest_(bytes) {
    copy(encoding_.markSize);
  }

  void copyLine() {
    const std::string lineFeed = encode("\n"), carriageReturn = encode("\r");
    size_t size = 0;
    const auto pass = [&](StringRef unit) {
      const bool isNext = rest_.substr(size).starts_with(unit);
      size += isNext ? unit.size() : 0;
      return isNext;
    };
    while (size < rest_.size() && !pass(lineFeed)) {
      if (pass(carriageReturn)) {
        pass(lineFeed);
        break;
      }
      size += unitSize();
    }
    copy(size);
  }

  /// Outside UTF-8, each blank is one unit.
  void replaceBlanks(StringRef old, StringRef ascii) {
    const size_t count = old.size() - llvm::count_if(old, isContinuationByte);
    rest_ = rest_.substr(encoding_.form == TextEncoding::Utf8 ? old.size() : count * unitSize());
    copied_ += encode(ascii);
  }

  std::string finish() { return copied_ + rest_.str(); }

private:
  size_t unitSize() const {
    return encoding_.form == TextEncoding::Utf32   ? 4
           : encoding_.form == TextEncoding::Utf16 ? 2
                                                   : 1;
  }

  std::string encode(StringRef ascii) const {
    std::string units(ascii.size() * unitSize(), '\0');
    for (const auto [index, character] : llvm::enumerate(ascii))
      units[index * unitSize() + (encoding_.isBigEndian ? unitSize() - 1 : 0)] = character;
    return units;
  }

  void copy(size_t size) {
    copied_ += rest_.take_front(size);
    rest_ = rest_.substr(size);
  }

  const TextEncoding encoding_;
  StringRef rest_;
  std::string copied_;
};

} // namespace

llvm::Expected<std::string> editStored(StringRef bytes, const SourceFile &source,
                                       llvm::ArrayRef<FixIt> edits) {
  Copier copier(bytes);
  uint32_t line = 1;
  for (const FixIt &edit : edits) {
    for (; source.line(line).begin < edit.range.begin; ++line)
      copier.copyLine();
    copier.replaceBlanks(source.text(edit.range), edit.text);
  }
  std::string edited = copier.finish();
  // An encoding is known by its bytes, and a lone "\r" can come to stand before a "\n".
  llvm::Expected<SourceFile> wanted = index::applyEdits(source, edits);
  if (!wanted)
    return wanted.takeError();
  if (llvm::expectedToOptional(decodeText(edited)) != wanted->text())
    return llvm::createStringError("cannot indent '" + source.name() +
                                   "' as it is stored; save it as UTF-8 with one kind of line end");
  return edited;
}

} // namespace rock::format
