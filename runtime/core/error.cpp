#include "runtime/core/error.h"

#include "runtime/io/output.h"
#include "runtime/number/number_format.h"

namespace rock::rt {
namespace {

Text typeWithArticle(Value value) {
  switch (tagOf(value)) {
  case Tag::Int:
  case Tag::Double:
  case Tag::Decimal:
    return "a number";
  case Tag::Char:
  case Tag::Word:
  case Tag::String:
    return "a string";
  case Tag::Null:
    return "null";
  case Tag::Bool:
    return "a boolean";
  case Tag::Array:
    return "an array";
  case Tag::Function:
    return "a function";
  case Tag::Mysterious:
  case Tag::Unset:
    break;
  }
  return "mysterious";
}

void writeCoordinate(uint32_t lineOrColumn) {
  NumberBuffer buffer;
  writeText(":");
  writeText(formatInt(lineOrColumn, buffer));
}

} // namespace

void fail(const char *message, Text first, Text second) {
  switchToErrorStream();
  writeUtf8(rock_source_name);
  if (currentPlace != 0) {
    writeCoordinate(static_cast<uint32_t>(currentPlace >> 32));
    writeCoordinate(static_cast<uint32_t>(currentPlace));
  }
  writeText(": error: ");
  for (; *message; ++message) {
    if (*message == '%') {
      writeText(first);
      first = second;
    } else {
      writeText({message, 1, false});
    }
  }
  writeText("\n");
  flushAndExit(1);
}

void failOnType(const char *message, Value first, Value second) {
  fail(message, typeWithArticle(first), typeWithArticle(second));
}

ROCK_CALL void rock_fail(Value message, Place place) {
  currentPlace = place;
  fail("%", textIn(message));
}

ROCK_CALL void rock_stack_overflow(Place place) {
  currentPlace = place;
  fail("the recursion is too deep: the stack is full");
}

} // namespace rock::rt
