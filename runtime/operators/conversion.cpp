// The mutations `split`, `join` and `cast`, and appending characters by their codes.

#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/work_stack.h"
#include "runtime/io/show.h"
#include "runtime/number/number.h"
#include "runtime/number/number_parse.h"
#include "runtime/operators/coercion.h"
#include "runtime/text/string_object.h"
#include "runtime/text/text_search.h"
#include "runtime/text/unicode.h"

namespace rock::rt {
namespace {

/// Whether an optional operand is missing or stands for nothing.
bool isAbsent(Value value) {
  return is(value, Tag::Unset) || is(value, Tag::Null) || is(value, Tag::Mysterious);
}

/// Rockstar 2 takes any separator as it prints.
bool hasNoSeparator(Value separator) {
  return rules().totalOperators ? is(separator, Tag::Unset) : isAbsent(separator);
}

/// Gives a new array of the code of each unit.
Value listOfCodes(Text text) {
  const Array &codes = newList(static_cast<uint8_t>(Tag::Int), text.length);
  for (uint32_t index = 0; index < text.length; ++index)
    static_cast<uint64_t *>(codes.items)[index] = text[index];
  return valueOf(codes);
}

/// Gives a new array of each unit.
Value listOfCharacters(Text text) {
  const bool arePacked = !text.isWide && !hasByte(text.bytes, text.length, kHoleByte);
  Array &list = newList(static_cast<uint8_t>(Tag::Char), arePacked ? text.length : 0);
  if (arePacked)
    copyBytes(static_cast<char *>(list.items), text.bytes, text.length);
  else
    for (uint32_t index = 0; index < text.length; ++index)
      pushItem(list, makeChar(text[index]));
  return valueOf(list);
}

Value splitText(Text text, Text separator) {
  if (separator.length == 0)
    return listOfCharacters(text);
  const TextSearch search(separator);
  // Short and long pieces have different tags, and generated code expects a mixture.
  const Array &list = newList(kMixedLayout, uint64_t{search.count(text)} + 1);
  uint32_t start = 0;
  for (Value &piece :
       std::span(static_cast<Value *>(list.items), static_cast<size_t>(list.length))) {
    const uint32_t end = std::min(search.find(text, start), text.length);
    piece = makeString(text.slice(start, end - start));
    start = end + separator.length;
  }
  return valueOf(list);
}

/// Joins a list of nothing but strings in one allocation. Gives Unset for any other list.
[[gnu::flatten]] Value joinStrings(const Array &array, Text separator) {
  if (array.length < 2)
    return kUnset;
  if (hasLayout(array, Tag::Char) && array.holesEnd == 0 && separator.length == 0)
    return makeString(
        {static_cast<const char *>(array.items), checkedStringLength(array.length), false});
  uint64_t length = (walkableLength(array) - 1) * separator.length;
  bool isWide = separator.isWide;
  for (uint64_t index = 0; index < array.length; ++index) {
    const Value item = storedItemAt(array, index);
    if (!isText(item))
      return kUnset;
    length += textIn(item).length;
    isWide |= textIn(item).isWide;
  }
  if (length < 2)
    return kUnset;
  String &joined = allocateString(length, isWide);
  char *cursor = static_cast<char *>(joined.units);
  for (uint64_t index = 0; index < array.length; ++index) {
    const Value item = storedItemAt(array, index);
    cursor =
        copyText(index > 0 ? copyText(cursor, isWide, separator) : cursor, isWide, textIn(item));
  }
  return finishString(joined);
}

/// Joins as Rockstar 2 does: each item as it prints.
Value joinAsPrinted(const Array &array, Text separator) {
  Value joined = emptyString();
  for (uint64_t index = 0, length = walkableLength(array); index < length; ++index) {
    if (index > 0 && separator.length > 0)
      joined = append(joined, separator);
    joined = append(joined, TextOf(itemAt(array, index)));
  }
  return joined;
}

/// Joins as Rockstar 1 and JavaScript do: nested arrays are joined by commas, and null, mysterious
/// and an array inside itself leave a gap.
Value joinFlattened(Array &outermost, Text separator) {
  struct Frame {
    Array *array;
    uint64_t next;
  };
  WorkStack<Frame> open;
  const auto enter = [&](Array &array) {
    array.object.flags |= kVisitingFlag;
    open.push({&array, 0});
  };
  Value joined = emptyString();
  for (enter(outermost); !open.isEmpty();) {
    Frame &frame = open.top();
    if (frame.next == walkableLength(*frame.array)) {
      clearFlags(*open.pop().array, kVisitingFlag);
      continue;
    }
    if (frame.next > 0)
      joined = append(joined, frame.array == &outermost ? separator : Text(","));
    const Value item = itemAt(*frame.array, frame.next++);
    if (!is(item, Tag::Array))
      joined = isAbsent(item) ? joined : append(joined, TextOf(item));
    else if (!hasFlag(arrayIn(item), kVisitingFlag))
      enter(arrayIn(item));
  }
  return joined;
}

CodePointText characterWithCode(Value number) {
  const Value code = roundNumber(number, Rounding::TowardsZero);
  if (!is(code, Tag::Int) || code.bits > kMaxCodePoint)
    fail("no character has the code %", TextOf(number));
  return CodePointText(static_cast<uint32_t>(code.bits));
}

unsigned checkedBase(Value base) {
  const Value number = isText(base) ? parseNumber(textIn(base)) : preferInt(base);
  if (!is(number, Tag::Int) || number.bits < kMinBase || number.bits > kMaxBase)
    fail("the base must be a whole number from 2 to 36, not %", TextOf(base));
  return static_cast<unsigned>(number.bits);
}

/// Rockstar 1 reads as many digits as there are.
Value castLeadingDigits(Text text, unsigned base) {
  const Value number = parseLeadingNumber(text, base);
  return is(number, Tag::Unset) ? kNotANumber : number;
}

/// Rockstar 2 wants nothing else beside a number in base ten, and is lax in any other.
Value castAllDigits(Text text, Value base) {
  if (compareNumbers(base, makeInt(10)) != Order::Equal)
    return parseDigitsAmongText(text, base);
  const Value number = parseGroupedNumber(text);
  return is(number, Tag::Unset) ? kMysterious : number;
}

Value castWithoutBase(Text text) {
  if (rules().bareCast == BareCast::Number)
    return castLeadingDigits(text, 10);
  if (rules().bareCast == BareCast::NumberElseCodes)
    if (const Value number = parseNumber(text); !is(number, Tag::Unset))
      return number;
  return text.length == 1 ? makeInt(text[0]) : listOfCodes(text);
}

Value castText(Text text, Value base) {
  if (rules().totalOperators)
    return isNumeric(base) ? castAllDigits(text, numberIn(base)) : castWithoutBase(text);
  return isAbsent(base) ? castWithoutBase(text) : castLeadingDigits(text, checkedBase(base));
}

[[gnu::noinline]] Value castAnything(Value value, Value base) {
  if (isText(value))
    return castText(textIn(value), base);
  if (rules().totalOperators ? !isNumeric(value) : !isNumber(value) && !is(value, Tag::Array))
    failOnType("cannot cast %", value);
  return makeString(characterWithCode(numberIn(value)));
}

[[gnu::noinline]] Value appendAnything(Value text, Value item) {
  return isNumber(item) ? append(text, characterWithCode(item)) : append(text, TextOf(item));
}

/// The Int that a Char or a Word of nothing but digits spells, or Unset.
Value shortNumberIn(Value value) {
  if (!(is(value, Tag::Word) || (is(value, Tag::Char) && value.bits <= '9')) || value.bits == 0)
    return kUnset;
  uint64_t number = 0;
  for (uint64_t rest = value.bits; rest != 0; rest >>= 8) {
    const uint64_t digit = (rest & UINT8_MAX) - '0';
    if (digit > 9)
      return kUnset;
    number = 10 * number + digit;
  }
  return makeValue(Tag::Int, number);
}

/// Whether a value is an Int that is the code of a single unit.
bool isUnitCode(Value value) { return is(value, Tag::Int) && value.bits < kFirstPairedCodePoint; }

} // namespace

ROCK_CALL Value rock_split(Value text, Value separator, Place place) {
  currentPlace = place;
  if (!isText(text) && !isNumber(text))
    failOnType("cannot split %", text);
  return splitText(TextOf(text), hasNoSeparator(separator) ? Text() : TextOf(separator));
}

ROCK_CALL Value rock_join(Value array, Value separator, Place place) {
  currentPlace = place;
  if (!is(array, Tag::Array))
    failOnType("cannot join %: it is not an array", array);
  const TextOf shown(separator);
  const Text between = hasNoSeparator(separator) ? Text() : shown;
  if (const Value joined = joinStrings(arrayIn(array), between); !is(joined, Tag::Unset))
    return joined;
  return rules().totalOperators ? joinAsPrinted(arrayIn(array), between)
                                : joinFlattened(arrayIn(array), between);
}

ROCK_CALL Value rock_cast(Value value, Value base, Place place) {
  if (isUnitCode(value))
    return makeValue(Tag::Char, value.bits);
  const bool givesCodes = is(base, Tag::Unset) && rules().bareCast == BareCast::Codes;
  if (givesCodes && is(value, Tag::Char))
    return makeValue(Tag::Int, value.bits);
  if (!givesCodes && (is(base, Tag::Unset) || (is(base, Tag::Int) && base.bits == 10)))
    if (const Value number = shortNumberIn(value); !is(number, Tag::Unset))
      return number;
  currentPlace = place;
  return castAnything(value, base);
}

ROCK_CALL Value rock_append(Value text, Value item, Place place) {
  currentPlace = place;
  if (is(item, Tag::Char) || isUnitCode(item))
    return appendUnit(text, static_cast<uint16_t>(item.bits));
  return appendAnything(text, item);
}

} // namespace rock::rt
