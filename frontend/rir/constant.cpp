#include "frontend/rir/constant.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <climits>

namespace rock::rir {

Constant Constant::ofText(llvm::StringRef utf8) {
  std::u16string units(utf8.size(), u'\0');
  const llvm::UTF8 *source = utf8.bytes_begin();
  auto *const start = reinterpret_cast<llvm::UTF16 *>(units.data());
  llvm::UTF16 *end = start;
  llvm::ConvertUTF8toUTF16(&source, utf8.bytes_end(), &end, start + units.size(),
                           llvm::lenientConversion);
  units.resize(end - start);
  return ofUnits(std::move(units));
}

Constant Constant::ofUnits(std::u16string units) {
  if (units.size() == 1)
    return of(Tag::Char, units.front());
  const auto isByte = [](char16_t unit) { return unit > 0 && unit <= UINT8_MAX; };
  const bool isWord = units.size() <= sizeof bits && llvm::all_of(units, isByte);
  Constant constant = of(isWord ? Tag::Word : Tag::String);
  if (isWord)
    for (const char16_t unit : llvm::reverse(units))
      constant.bits = constant.bits << CHAR_BIT | unit;
  else
    constant.text = std::move(units);
  return constant;
}

std::u16string Constant::units() const {
  if (tag == Tag::Char)
    return {static_cast<char16_t>(bits)};
  std::u16string all = text;
  for (uint64_t rest = bits; rest != 0; rest >>= CHAR_BIT)
    all.push_back(static_cast<uint8_t>(rest));
  return all;
}

} // namespace rock::rir
