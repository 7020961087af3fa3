// Reads the input as a number of each kind, in several bases, and checks what must hold of any.

#include "runtime/number/number_parse.h"
#include "runtime/number/number.h"
#include "runtime/number/number_format.h"
#include "runtime/report/source.h"

#include <cassert>
#include <vector>

namespace rock::rt {

const Rules rock_rules{};
const Shape rock_shapes[] = {kPlainShape};
const Source rock_source{.name = "fuzzer"};

namespace {

bool areSameResult(Value left, Value right) {
  if (is(left, Tag::Unset) || is(right, Tag::Unset))
    return left.head == right.head;
  return compareNumbers(left, right) == Order::Equal;
}

void checkParsing(Text narrow, Text wide, unsigned base) {
  const Value leading = parseLeadingNumber(narrow, base);
  assert(areSameResult(leading, parseLeadingNumber(wide, base)) && "width makes no difference");
  const Value whole = base == 10 ? parseNumber(narrow) : kUnset;
  assert((is(whole, Tag::Unset) || areSameResult(whole, leading)) && "a number starts with itself");
  if (!is(leading, Tag::Unset)) {
    NumberBuffer buffer;
    assert(areSameResult(leading, parseNumber(formatNumber(leading, buffer))) && "it reads back");
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const std::vector<uint16_t> units(data, data + size);
  const auto length = static_cast<uint32_t>(size);
  const Text narrow(reinterpret_cast<const char *>(data), length, false);
  const Text wide(reinterpret_cast<const char *>(units.data()), length, true);
  static Rules edition;
  hostedRules = &edition;
  for (const bool decimalNumbers : {false, true}) {
    edition.decimalNumbers = decimalNumbers;
    for (const unsigned base : {kMinBase, 3U, 10U, 16U, kMaxBase})
      // Among decimals, other bases go to parseDigitsAmongText, which can end the song.
      if (!decimalNumbers || base == 10)
        checkParsing(narrow, wide, base);
  }
  return 0;
}

} // namespace rock::rt
