#include "runtime/io/show.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/work_stack.h"
#include "runtime/text/string_object.h"
#include "runtime/text/unicode.h"

#include <algorithm>

namespace rock::rt {
namespace {

/// A run of at least this many nulls in a list is shown as an ellipsis.
constexpr uint64_t kShortestElidedRun = 5;

/// Builds the text of values as they appear inside an array: `[ 1, "two"; "key": [ ] ]`.
class ContentsWriter {
public:
  /// Gives `prefix` and then the contents of `value`.
  Value write(Text prefix, Value value) {
    result_ = makeString(prefix);
    putValue(value);
    while (!open_.isEmpty())
      advance(open_.top());
    return result_;
  }

private:
  /// An array that is partly written. Each item is one step, and each keyed entry two.
  struct Frame {
    Array *array;
    uint64_t step;
  };

  void put(Text text) { result_ = append(result_, text); }

  void putValue(Value value) {
    if (is(value, Tag::Array))
      return openArray(arrayIn(value));
    // Rockstar 2 really does show this, and songs that print arrays depend on their text.
    if (is(value, Tag::Mysterious))
      return put("Rockstar.Engine.Values.Mysterious");
    const Text quote = isText(value) ? Text("\"") : Text();
    put(quote);
    put(TextOf(value));
    put(quote);
  }

  void openArray(Array &array) {
    if (hasFlag(array, kVisitingFlag))
      return put("[ ... ]");
    array.object.flags |= kVisitingFlag;
    walkableLength(array);
    put("[");
    open_.push({&array, 0});
  }

  /// Writes one step. This may open a nested array, so it is the last use of `frame`.
  void advance(Frame &frame) {
    Array &array = *frame.array;
    if (frame.step < array.length)
      return putItem(frame);
    const uint64_t keyedStep = frame.step - array.length;
    if (keyedStep / 2 == KeyedEntries(array).size()) {
      clearFlags(array, kVisitingFlag);
      open_.pop();
      return put(" ]");
    }
    const KeyedEntries::Entry entry = KeyedEntries(array)[static_cast<size_t>(keyedStep / 2)];
    const bool isKey = keyedStep % 2 == 0;
    put(frame.step++ == 0 ? Text(" ") : isKey ? Text("; ") : Text(": "));
    putValue(isKey ? entry.key : entry.value);
  }

  void putItem(Frame &frame) {
    put(frame.step == 0 ? Text(" ") : Text(", "));
    uint64_t nulls = 0;
    while (is(itemAt(*frame.array, frame.step + nulls), Tag::Null))
      ++nulls;
    if (nulls < kShortestElidedRun)
      return putValue(itemAt(*frame.array, frame.step++));
    frame.step += nulls;
    put(" ... ");
  }

  Value result_ = kUnset;
  WorkStack<Frame> open_;
};

/// The name of a type as `debug` spells it, in Latin-1.
Text debugLabel(Value value) {
  if (isNumber(value))
    return value.head & kDecimalPoeticBit ? Text("poeticnumb\353r ") : Text("numb\353r ");
  if (isText(value))
    return "str\357ng ";
  switch (tagOf(value)) {
  case Tag::Bool:
    return "boole\344n ";
  case Tag::Null:
    return "n\374ll ";
  case Tag::Array:
    return "arr\344y ";
  case Tag::Function:
    return "closure ";
  default:
    return "mysterious ";
  }
}

bool isArticle(Text word) {
  static constexpr Text kArticles[] = {"a",   "an",  "the", "my",   "your",
                                       "our", "his", "her", "their"};
  return std::ranges::any_of(kArticles, [&](Text article) { return equalText(article, word); });
}

Value textOfFunction(const Closure &function) {
  if (!rules().totalOperators)
    return concatenate("function ", textIn(*function.name));
  const Value name = storedName(textIn(*function.name));
  const Value text = append(concatenate("closure: ", textIn(name)), " => value");
  release(name);
  return text;
}

} // namespace

Value storedName(Text name) {
  const Value small = toLowerCase(name);
  const Text words = textIn(small);
  Value joined = emptyString();
  bool isProper = false;
  for (uint32_t start = 0, end = 0; end <= words.length; ++end) {
    if (end < words.length && words[end] != ' ')
      continue;
    const Text word = words.slice(start, end - start);
    isProper |= start == 0 && end < words.length && !isArticle(word);
    joined = append(start == 0 ? joined : appendUnit(joined, '_'), word);
    start = end + 1;
  }
  release(small);
  if (!isProper)
    return joined;
  const Value capitals = toUpperCase(textIn(joined));
  release(joined);
  return capitals;
}

Text TextOf::adopt(Value string) {
  value_ = string;
  ownsValue_ = true;
  return textIn(value_);
}

Text TextOf::showOther() {
  switch (tagOf(value_)) {
  case Tag::Null:
    return "null";
  case Tag::Bool:
    return value_.bits ? Text("true") : Text("false");
  case Tag::Double:
  case Tag::Decimal:
    return formatNumber(value_, buffer_);
  case Tag::Function:
    return adopt(textOfFunction(objectIn<Closure>(value_)));
  case Tag::Array:
    if (rules().printsArrayContents)
      return adopt(ContentsWriter().write({}, value_));
    return formatInt(static_cast<int64_t>(arrayIn(value_).length), buffer_);
  default:
    return "mysterious";
  }
}

ROCK_CALL Value rock_describe(Value value, Place place) {
  currentPlace = place;
  if (is(value, Tag::Mysterious))
    return concatenate(debugLabel(value), TextOf(value));
  return ContentsWriter().write(debugLabel(value), value);
}

} // namespace rock::rt
