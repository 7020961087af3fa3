#include "runtime/number/number_parse.h"

#include "runtime/core/heap.h"
#include "runtime/number/number.h"
#include "runtime/text/string_object.h"

#include <fast_float/fast_float.h>

namespace rock::rt {
namespace {

/// JavaScript's white space and line ends.
bool isBlankUnit(uint16_t unit) {
  if (unit <= kMaxNarrowUnit)
    return unit == ' ' || (unit >= '\t' && unit <= '\r') || unit == 0xa0;
  return unit == 0x1680 || (unit >= 0x2000 && unit <= 0x200a) || unit == 0x2028 || unit == 0x2029 ||
         unit == 0x202f || unit == 0x205f || unit == 0x3000 || unit == 0xfeff;
}

/// What a digit or letter is worth, and kMaxBase for anything else.
unsigned digitValue(uint16_t unit) {
  if (unit >= '0' && unit <= '9')
    return unit - '0';
  const unsigned letter = unit | 0x20;
  return letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : kMaxBase;
}

/// Takes pieces off the front of a text.
class NumberScanner {
public:
  explicit NumberScanner(Text text) : rest_(text) {}

  Text rest() const { return rest_; }

  void skipBlanks() {
    takeWhile([](uint16_t unit) { return isBlankUnit(unit); });
  }

  bool skip(Text word) {
    if (rest_.length < word.length || !equalText(rest_.slice(0, word.length), word))
      return false;
    advance(word.length);
    return true;
  }

  /// Skips a sign, and says whether it was a minus.
  bool skipSign() { return !skip("+") && skip("-"); }

  Text takeDigits(unsigned base) {
    return takeWhile([&](uint16_t unit) { return digitValue(unit) < base; });
  }

  void skipExponent() {
    NumberScanner ahead = *this;
    if (ahead.skip("e") || ahead.skip("E")) {
      ahead.skipSign();
      if (ahead.takeDigits(10).length > 0)
        *this = ahead;
    }
  }

private:
  void advance(uint32_t count) { rest_ = rest_.slice(count, rest_.length - count); }

  template <typename Test> Text takeWhile(Test test) {
    uint32_t count = 0;
    while (count < rest_.length && test(rest_[count]))
      ++count;
    const Text taken = rest_.slice(0, count);
    advance(count);
    return taken;
  }

  Text rest_;
};

/// The commonest input, a few decimal digits and nothing else, as an Int. Otherwise Unset.
Value parseShortInt(Text text) {
  constexpr uint32_t kDigitsInAnyInt = 15;
  const uint32_t start = text.length > 0 && text[0] == '-';
  if (text.isWide || text.length == start || text.length > kDigitsInAnyInt)
    return kUnset;
  int64_t number = 0;
  for (uint32_t index = start; index < text.length; ++index) {
    const unsigned digit = static_cast<uint8_t>(text.bytes[index] - '0');
    if (digit > 9)
      return kUnset;
    number = number * 10 + digit;
  }
  return makeInt(start ? -number : number);
}

/// The nearest double to ASCII text that is known to be a number.
Value doubleFromDigits(Text text) {
  double number = 0;
  if (!text.isWide) {
    fast_float::from_chars(text.bytes, text.bytes + text.length, number);
    return makeNumber(number);
  }
  auto *narrow = static_cast<char *>(allocate(text.length));
  for (uint32_t index = 0; index < text.length; ++index)
    narrow[index] = static_cast<char>(text[index]);
  const Value result = doubleFromDigits({narrow, text.length, false});
  deallocate(narrow, text.length);
  return result;
}

/// The nearest decimal, or Unset if there is none.
Value decimalFromDigits(Text whole, Text fraction) {
  // Once there is a digit more than fits, the rest matter only in being zero or not.
  constexpr Uint128 kEnoughToRound = Uint128{1} << 100;
  Decimal decimal{0, 0, false};
  for (uint32_t index = 0; index < whole.length && decimal.magnitude < kEnoughToRound; ++index)
    decimal.magnitude = decimal.magnitude * 10 + digitValue(whole[index]);
  bool isInexact = false;
  for (uint32_t index = 0; index < fraction.length; ++index) {
    if (decimal.magnitude < kEnoughToRound && decimal.scale <= kMaxScale) {
      decimal.magnitude = decimal.magnitude * 10 + digitValue(fraction[index]);
      ++decimal.scale;
    } else {
      isInexact |= fraction[index] != '0';
    }
  }
  return nearestDecimal(decimal, isInexact);
}

/// A number in any base. Units that are no digit are skipped.
Value numberFromDigits(Text whole, Text fraction, Value base) {
  Value number = makeInt(0);
  for (uint32_t index = 0; index < whole.length; ++index)
    if (const unsigned digit = digitValue(whole[index]); digit < kMaxBase)
      number = addNumbers(multiplyNumbers(number, base), makeInt(digit));
  Value part = makeInt(0);
  for (uint32_t index = fraction.length; index-- > 0;)
    if (const unsigned digit = digitValue(fraction[index]); digit < kMaxBase)
      part = divideNumbers(addNumbers(part, makeInt(digit)), base);
  return addNumbers(number, part);
}

Value scanMagnitude(NumberScanner &scanner, unsigned base) {
  const bool makesDouble = !rules().decimalNumbers;
  if (makesDouble && base == 10 && scanner.skip("Infinity"))
    return makeNumber(__builtin_inf());
  if (makesDouble && (base == 10 || base == 16) && (scanner.skip("0x") || scanner.skip("0X")))
    base = 16;
  const Text start = scanner.rest();
  const Text whole = scanner.takeDigits(base);
  const Text fraction = scanner.skip(".") ? scanner.takeDigits(base) : Text();
  if (whole.length + fraction.length == 0)
    return kUnset;
  if (base != 10)
    return numberFromDigits(whole, fraction, makeInt(base));
  if (!makesDouble)
    return decimalFromDigits(whole, fraction);
  scanner.skipExponent();
  return doubleFromDigits(start.slice(0, start.length - scanner.rest().length));
}

Value scanNumber(Text text, unsigned base, bool allowsTrailingText) {
  if (base == 10)
    if (const Value number = parseShortInt(text); is(number, Tag::Int))
      return number;
  NumberScanner scanner(text);
  scanner.skipBlanks();
  const bool hasMinus = scanner.skipSign();
  const Value magnitude = scanMagnitude(scanner, base);
  if (is(magnitude, Tag::Unset) || !(allowsTrailingText || isBlank(scanner.rest())))
    return kUnset;
  return hasMinus ? subtractNumbers(makeInt(0), magnitude) : magnitude;
}

} // namespace

Value parseLeadingNumber(Text text, unsigned base) { return scanNumber(text, base, true); }

Value parseNumber(Text text) { return scanNumber(text, 10, false); }

Value parseGroupedNumber(Text text) {
  if (const Value number = parseNumber(text); !is(number, Tag::Unset))
    return number;
  Value plain = emptyString();
  bool isInWholePart = false;
  bool hasPoint = false;
  for (uint32_t index = 0; index < text.length; ++index) {
    const uint16_t unit = text[index];
    if (unit == ',' && isInWholePart)
      continue;
    hasPoint |= unit == '.';
    isInWholePart = !hasPoint && digitValue(unit) < 10;
    plain = appendUnit(plain, unit);
  }
  const Value number = parseNumber(textIn(plain));
  release(plain);
  return number;
}

Value parseDigitsAmongText(Text text, Value base) {
  uint32_t point = 0;
  while (point < text.length && text[point] != '.')
    ++point;
  return numberFromDigits(text.slice(0, point), text.slice(point, text.length - point), base);
}

bool isBlank(Text text) {
  NumberScanner scanner(text);
  scanner.skipBlanks();
  return scanner.rest().length == 0;
}

} // namespace rock::rt
