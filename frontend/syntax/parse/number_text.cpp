#include "frontend/syntax/parse/number_text.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

constexpr size_t kMaxDecimalPlaces = 28;

bool fitsDecimal(StringRef digits) {
  digits = digits.ltrim('0');
  return std::pair(digits.size(), digits) <=
         std::pair(kLargestDecimal.size(), StringRef(kLargestDecimal));
}

/// Rounds away `dropped`, which has no trailing zero. `kept` starts with a zero to take a carry.
std::string roundDigits(std::string kept, StringRef dropped) {
  bool isOdd = (kept.back() - '0') % 2 != 0;
  if (dropped > "5" || (dropped == "5" && isOdd)) {
    size_t last = kept.find_last_not_of('9');
    ++kept[last];
    std::fill(kept.begin() + last + 1, kept.end(), '0');
  }
  return kept;
}

} // namespace

std::string canonicalNumber(StringRef digits) {
  auto [whole, fraction] = digits.split('.');
  whole = whole.ltrim('0');
  fraction = fraction.rtrim('0');
  std::string text = whole.empty() ? "0" : whole.str();
  return fraction.empty() ? text : text + '.' + fraction.str();
}

std::optional<std::string> roundToDecimal(StringRef digits) {
  auto [whole, fraction] = digits.split('.');
  fraction = fraction.rtrim('0');
  for (size_t places = std::min(fraction.size(), kMaxDecimalPlaces) + 1; places-- != 0;) {
    std::string rounded = roundDigits('0' + whole.str() + fraction.take_front(places).str(),
                                      fraction.drop_front(places));
    if (fitsDecimal(rounded))
      return canonicalNumber(rounded.insert(rounded.size() - places, "."));
  }
  return std::nullopt;
}

} // namespace rock::parse
