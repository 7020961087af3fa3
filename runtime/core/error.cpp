#include "runtime/core/error.h"

#include "runtime/io/output.h"
#include "runtime/report/calls.h"
#include "runtime/report/lines.h"
#include "runtime/report/source.h"
#include "runtime/report/values.h"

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

[[gnu::cold]] void startReport(const char *message, Text first = {}, Text second = {}) {
  switchToErrorStream();
  startLine(currentPlace, "error");
  for (; *message; ++message) {
    if (*message == '%') {
      writeText(first);
      first = second;
    } else {
      writeText({message, 1, false});
    }
  }
  endLine();
}

[[gnu::cold]] void advise(const char *advice) {
  startLine(currentPlace, "note");
  writeUtf8(advice);
  endLine();
}

[[gnu::cold]] void noteValues(Value first, Value second, const char *advice = nullptr) {
  startLine(currentPlace, "note");
  writeUtf8(is(second, Tag::Unset) ? "the value is " : "the values are ");
  writeBriefly(first);
  if (!is(second, Tag::Unset)) {
    writeText(" and ");
    writeBriefly(second);
  }
  endLine();
  if (advice)
    advise(advice);
  else if (is(first, Tag::Mysterious) || is(second, Tag::Mysterious))
    advise("a variable or an item is mysterious until it is given a value");
}

[[noreturn, gnu::cold]] void stopSong() {
  flushOutput();
  rock_error_reported();
  flushAndExit(1);
}

[[noreturn, gnu::cold]] void endReport() {
  if (currentPlace != 0 && rock_source.writeCalls)
    rock_source.writeCalls();
  stopSong();
}

} // namespace

uintptr_t rock_stack_limit;

void fail(const char *message, Text first, Text second) {
  startReport(message, first, second);
  endReport();
}

void failOnType(const char *message, Value first, Value second, const char *advice) {
  startReport(message, typeWithArticle(first), typeWithArticle(second));
  noteValues(first, second, advice);
  endReport();
}

void failOnZeroDivisor(Value dividend, Value divisor) {
  failOnType("cannot divide by zero", dividend, divisor,
             isNumber(divisor) ? nullptr : "the divisor is no number, and counts as zero");
}

void failOnOverflow(Value left, Value right) {
  failOnType("the number is too large", left, right,
             "the largest number is 79228162514264337593543950335");
}

void rock_error_reported() { asm volatile(""); }

ROCK_CALL void rock_fail(Value message, Place place) {
  currentPlace = place;
  fail("%", textIn(message));
}

ROCK_CALL void rock_fail_on(Value message, Value culprit, Place place) {
  currentPlace = place;
  startReport("%", textIn(message));
  noteValues(culprit, kUnset);
  endReport();
}

ROCK_CALL void rock_stack_overflow(Place place) {
  currentPlace = place;
  // The prompt raises the limit to stop an entry.
  if (rock_stack_limit > stackTop)
    fail("interrupted");
  const CallChain calls = CallChain::ofFullStack();
  if (calls.runaway() != 0)
    currentPlace = calls.runaway();
  startReport("the recursion is too deep: the stack is full");
  advise("a recursion must reach a case in which it makes no further call");
  calls.write();
  stopSong();
}

} // namespace rock::rt
