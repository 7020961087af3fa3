#include "frontend/rir/constant.h"

#include "llvm/Support/ConvertUTF.h"

namespace rock::rir {

Constant Constant::ofText(llvm::StringRef utf8) {
  std::u16string units(utf8.size(), u'\0');
  const llvm::UTF8 *source = utf8.bytes_begin();
  auto *const start = reinterpret_cast<llvm::UTF16 *>(units.data());
  llvm::UTF16 *end = start;
  llvm::ConvertUTF8toUTF16(&source, utf8.bytes_end(), &end, start + units.size(),
                           llvm::lenientConversion);
  units.resize(end - start);
  if (units.size() == 1)
    return of(Tag::Char, units.front());
  Constant constant = of(Tag::String);
  constant.text = std::move(units);
  return constant;
}

} // namespace rock::rir
