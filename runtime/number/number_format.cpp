#include "runtime/number/number_format.h"

#include "runtime/number/number.h"

#include <dragonbox/dragonbox.h>

namespace rock::rt {
namespace {

constexpr auto kDigitPairs = [] {
  std::array<uint16_t, 100> pairs{};
  for (unsigned number = 0; number < pairs.size(); ++number)
    pairs[number] = static_cast<uint16_t>(('0' + number / 10) | ('0' + number % 10) << 8);
  return pairs;
}();

/// Fills a buffer from its end, as division yields the last digits first.
class BackwardWriter {
public:
  explicit BackwardWriter(NumberBuffer &buffer)
      : end_(buffer.bytes + sizeof buffer.bytes), cursor_(end_) {}

  int length() const { return static_cast<int>(end_ - cursor_); }

  void put(char character) { *--cursor_ = character; }

  void putDigits(uint64_t number) {
    for (; number >= 100; number /= 100)
      storeAt(cursor_ -= 2, kDigitPairs[number % 100]);
    storeAt(cursor_ - 2, kDigitPairs[number]);
    cursor_ -= number < 10 ? 1 : 2;
  }

  /// Puts zeros until there are `total` characters.
  void padTo(int total) {
    while (length() < total)
      put('0');
  }

  /// Puts a point before the last `count` characters, with zeros as needed.
  void insertPoint(int count) {
    padTo(count + 1);
    const int wholeDigits = length() - count;
    __builtin_memmove(cursor_ - 1, cursor_, static_cast<size_t>(wholeDigits));
    (--cursor_)[wholeDigits] = '.';
  }

  Text finish(bool isNegative) {
    if (isNegative)
      put('-');
    return {cursor_, static_cast<uint32_t>(length()), false};
  }

private:
  char *end_;
  char *cursor_;
};

Text formatDecimal(Value number, NumberBuffer &buffer) {
  constexpr int kLowDigits = 19;
  const Decimal decimal = decimalIn(number);
  const Division parts = divideByPowerOfTen({decimal.magnitude}, kLowDigits);
  BackwardWriter writer(buffer);
  writer.putDigits(lowLimb(parts.remainder));
  if (parts.quotient != 0) {
    writer.padTo(kLowDigits);
    writer.putDigits(lowLimb(parts.quotient));
  }
  if (decimal.scale > 0)
    writer.insertPoint(static_cast<int>(decimal.scale));
  Text text = writer.finish(decimal.isNegative && decimal.magnitude != 0);
  if (decimal.scale > 0) {
    while (text[text.length - 1] == '0')
      --text.length;
    text.length -= text[text.length - 1] == '.';
  }
  return text;
}

int digitCount(uint64_t number) {
  int count = 1;
  while (kPowersOfTen[count].value <= number)
    ++count;
  return count;
}

Text formatFiniteDouble(double number, NumberBuffer &buffer) {
  namespace dragonbox = jkj::dragonbox;
  const auto shortest = dragonbox::to_decimal(number, dragonbox::policy::cache::compact);
  const int digits = digitCount(shortest.significand);
  const int leadingExponent = shortest.exponent + digits - 1;
  BackwardWriter writer(buffer);
  int fractionDigits = -shortest.exponent;
  if (leadingExponent < -6 || leadingExponent > 20) {
    writer.putDigits(static_cast<uint64_t>(__builtin_abs(leadingExponent)));
    writer.put(leadingExponent < 0 ? '-' : '+');
    writer.put('e');
    fractionDigits = digits - 1;
  } else {
    writer.padTo(shortest.exponent);
  }
  const int suffix = writer.length();
  writer.putDigits(shortest.significand);
  if (fractionDigits > 0)
    writer.insertPoint(suffix + fractionDigits);
  return writer.finish(shortest.is_negative);
}

Text formatDouble(double number, NumberBuffer &buffer) {
  if (__builtin_isnan(number))
    return "NaN";
  if (__builtin_isinf(number))
    return number < 0 ? Text("-Infinity") : Text("Infinity");
  return number == 0 ? Text("0") : formatFiniteDouble(number, buffer);
}

} // namespace

Text formatInt(int64_t number, NumberBuffer &buffer) {
  const auto bits = static_cast<uint64_t>(number);
  BackwardWriter writer(buffer);
  writer.putDigits(number < 0 ? 0 - bits : bits);
  return writer.finish(number < 0);
}

Text formatNumber(Value number, NumberBuffer &buffer) {
  if (is(number, Tag::Int))
    return formatInt(intIn(number), buffer);
  return is(number, Tag::Double) ? formatDouble(doubleIn(number), buffer)
                                 : formatDecimal(number, buffer);
}

} // namespace rock::rt
