#include "test/unit/runtime/runtime_test.h"

#include "runtime/array/containers.h"
#include "runtime/core/heap.h"
#include "runtime/io/show.h"
#include "runtime/number/number_parse.h"
#include "runtime/report/source.h"
#include "runtime/text/unicode.h"

#include <cstring>

namespace rock::rt {

const Rules rock_rules{};
const Shape rock_shapes[] = {kPlainShape, withLargerRoom(kPlainShape, 0),
                             withLargerRoom(kPlainShape, 1), withLargerRoom(kPlainShape, 2)};
const Source rock_source{.name = "song.rock"};
ROCK_CALL void rock_main() {}

namespace {

void appendUtf8(std::string &utf8, uint32_t codePoint) {
  int following = (codePoint >= 0x80) + (codePoint >= 0x800) + (codePoint >= 0x10000);
  utf8 += static_cast<char>("\x00\xc0\xe0\xf0"[following] | codePoint >> 6 * following);
  while (following-- > 0)
    utf8 += static_cast<char>(0x80 | (codePoint >> 6 * following & 0x3f));
}

} // namespace

Held::Held(const char *utf8) : value_(decodeUtf8(utf8, std::strlen(utf8))) {}

std::string Held::text() const {
  const TextOf shown(value_);
  const Text units = shown;
  std::string utf8;
  for (uint32_t index = 0; index < units.length; ++index) {
    const uint32_t unit = units[index];
    const bool isPair = isHighSurrogate(unit) && index + 1 < units.length;
    appendUtf8(utf8, isPair ? joinSurrogates(unit, units[++index]) : unit);
  }
  return utf8;
}

Held number(const std::string &digits) {
  return parseNumber({digits.data(), static_cast<uint32_t>(digits.size()), false});
}

Held list(std::initializer_list<Held> items) {
  const Held array = rock_new_array(kHere);
  for (const Held &item : items)
    push(array, item);
  return array;
}

Held range(int count) {
  const Held array = list({});
  for (int item = 0; item < count; ++item)
    push(array, item);
  return array;
}

Held get(const Held &container, const Held &key) { return retain(rock_get(container, key, kHere)); }

void set(const Held &array, const Held &key, const Held &item) {
  rock_array_set(array, key, item.share(), kHere);
}

void push(const Held &array, const Held &item) { rock_array_push(array, item.share(), kHere); }

std::string plus(const Held &left, const Held &right) {
  return Held(rock_add(left.share(), right, kHere)).text();
}

std::string minus(const Held &left, const Held &right) {
  return Held(rock_subtract(left, right, kHere)).text();
}

std::string times(const Held &left, const Held &right) {
  return Held(rock_multiply(left, right, kHere)).text();
}

std::string over(const Held &left, const Held &right) {
  return Held(rock_divide(left, right, kHere)).text();
}

bool equal(const Held &left, const Held &right) {
  const bool forwards = rock_equal(left, right, kHere).bits;
  EXPECT_EQ(forwards, rock_equal(right, left, kHere).bits != 0) << "equality is not symmetric";
  return forwards;
}

bool less(const Held &left, const Held &right) { return rock_less(left, right, kHere).bits; }

void Rockstar1::SetUp() {
  hostedRules = &edition;
  expectContainers(1000);
}

void Rockstar1::TearDown() {
  collectCycles();
  EXPECT_EQ(bytesInUse(), bytesAtStart_) << "the test leaked";
  hostedRules = &rock_rules;
}

void Rockstar1::expectContainers(int count) {
  Held arrays = list({});
  for (int made = 0; made < count; ++made)
    push(arrays, list({}));
  arrays = kNull;
  bytesAtStart_ = bytesInUse();
}

Rockstar2::Rockstar2() {
  edition.decimalNumbers = true;
  edition.totalOperators = true;
  edition.printsArrayContents = true;
  edition.copiesArgumentsDeeply = true;
  edition.missingArgumentsFail = true;
  edition.bareCast = BareCast::Codes;
}

} // namespace rock::rt
