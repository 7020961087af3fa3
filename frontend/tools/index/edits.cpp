#include "frontend/tools/index/edits.h"

#include "frontend/check/choose/choose_edition.h"

namespace rock::index {

llvm::Expected<SourceFile> applyEdits(const SourceFile &source, llvm::ArrayRef<FixIt> edits) {
  std::string text = "\uFEFF"; // Decoding drops this mark, and so keeps any that the text has.
  SourceLocation done;
  for (const FixIt &edit : edits) {
    text += source.text({done, edit.range.begin});
    text += edit.text;
    done = edit.range.end;
  }
  text += source.text().substr(done.offset);
  return SourceFile::fromBytes(source.name(), text);
}

std::unique_ptr<Interpretation> reread(const SourceFile &source, const Edition *requested) {
  Diagnostics ignored({.ignoreWarnings = true, .disabled = {}});
  return chooseEdition(source, requested, ignored).song;
}

} // namespace rock::index
