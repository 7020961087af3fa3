// The text of `@dump`.

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/work_stack.h"
#include "runtime/io/show.h"
#include "runtime/text/string_object.h"

#include <algorithm>

namespace rock::rt {
namespace {

/// Writes a line for each value, with those of an array indented below it.
///
/// Objects are numbered in the order in which they are met, so the numbers depend on nothing but
/// what the variables hold. An array that is met again has its number and no contents.
class DumpWriter {
public:
  ~DumpWriter() { numbers_.clear(); }

  Value write(const Array &variables) {
    put("\n======== DUMP ========\n");
    for (const KeyedEntries::Entry variable : KeyedEntries(variables)) {
      const Value name = storedName(textIn(variable.key));
      put(textIn(name));
      release(name);
      putValue(variable.value);
      while (!open_.isEmpty())
        advance();
    }
    put("======================");
    return result_;
  }

private:
  /// An array that is partly written: first its items, then its keyed entries.
  struct Frame {
    const Array *array;
    uint64_t step;
  };

  void put(Text text) { result_ = append(result_, text); }

  void putQuoted(Value value) {
    const Text quote = isText(value) ? Text("\"") : Text();
    put(quote);
    put(TextOf(value));
    put(quote);
  }

  void indent() {
    // Deeper arrays are not indented further, which keeps the text linear in size.
    constexpr uint64_t kDeepest = 40;
    for (uint64_t level = std::min(depth_, kDeepest); level > 0; --level)
      put("  ");
  }

  /// Writes the number of a value, and says whether this is the first time.
  bool putNumber(Value value) {
    const bool hasIdentity = is(value, Tag::Array) || is(value, Tag::Function);
    const Value address = makeValue(Tag::Int, value.bits);
    Value number = hasIdentity ? numbers_.find(address) : kUnset;
    const bool isNew = is(number, Tag::Unset);
    if (isNew)
      number = makeInt(++lastNumber_);
    if (hasIdentity)
      numbers_.exchange(address, number);
    put(" [#");
    put(TextOf(number));
    put("]");
    return isNew;
  }

  void putValue(Value value) {
    put(" : ");
    if (is(value, Tag::Array))
      put("array");
    else
      putQuoted(value);
    if (putNumber(value) && is(value, Tag::Array)) {
      put(" [");
      open_.push({&arrayIn(value), 0});
      ++depth_;
    }
    put("\n");
  }

  void advance() {
    const Array &array = *open_.top().array;
    const uint64_t step = open_.top().step++;
    const uint64_t length = walkableLength(array);
    if (step == length + KeyedEntries(array).size()) {
      open_.pop();
      --depth_;
      indent();
      return put("]\n");
    }
    indent();
    if (step < length) {
      putQuoted(makeValue(Tag::Int, step));
      return putValue(itemAt(array, step));
    }
    const KeyedEntries::Entry entry = KeyedEntries(array)[static_cast<size_t>(step - length)];
    putQuoted(entry.key);
    putValue(entry.value);
  }

  Value result_ = emptyString();
  WorkStack<Frame> open_;
  uint64_t depth_ = 0;
  Table numbers_; ///< By address.
  int64_t lastNumber_ = 0;
};

} // namespace

ROCK_CALL Value rock_dump(Value variables, Place place) {
  currentPlace = place;
  return DumpWriter().write(arrayIn(variables));
}

} // namespace rock::rt
