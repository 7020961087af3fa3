// What a song is given: lines of standard input, and its arguments.

#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/io/output.h"
#include "runtime/os/os.h"
#include "runtime/text/string_object.h"
#include "runtime/text/unicode.h"

namespace rock::rt {
namespace {

/// Reads ahead into a buffer that grows to hold the longest line in one piece.
class LineReader {
public:
  /// Gives the next line without its end, or Unset.
  Value readLine() {
    size_t searched = 0;
    do {
      const size_t waiting = end_ - start_;
      if (searched < waiting)
        if (const void *newline =
                __builtin_memchr(buffer_ + start_ + searched, '\n', waiting - searched))
          return takeLine(static_cast<const char *>(newline) - (buffer_ + start_), 1);
      searched = waiting;
    } while (refill());
    return searched == 0 ? kUnset : takeLine(searched, 0);
  }

private:
  static constexpr size_t kLeastRead = size_t{32} << 10;

  Value takeLine(size_t size, size_t newlines) {
    const char *line = buffer_ + start_;
    start_ += size + newlines;
    return decodeUtf8(line, size - (size > 0 && line[size - 1] == '\r'));
  }

  /// Reads more after the unfinished line, and says whether there was any.
  [[gnu::noinline]] bool refill() {
    if (start_ > 0) {
      end_ -= start_;
      __builtin_memmove(buffer_, buffer_ + start_, end_);
      start_ = 0;
    }
    checkedStringLength(end_);
    if (capacity_ - end_ < kLeastRead) {
      const uint64_t grown = 2 * (uint64_t{capacity_} + kLeastRead);
      buffer_ = static_cast<char *>(reallocate(buffer_, capacity_, grown));
      capacity_ = static_cast<size_t>(grown);
    }
    flushOutput();
    const std::optional<size_t> count = os::read(buffer_ + end_, capacity_ - end_);
    if (!count)
      fail("cannot read the input");
    end_ += *count;
    return *count > 0;
  }

  char *buffer_ = nullptr;
  size_t capacity_ = 0;
  size_t start_ = 0;
  size_t end_ = 0;
};

constinit LineReader standardInput;

} // namespace

ROCK_CALL Value rock_listen(Place place) {
  currentPlace = place;
  return standardInput.readLine();
}

ROCK_CALL Value rock_arguments(Place place) {
  const Value arguments = rock_new_array(place);
  for (size_t index = 0; index < os::argumentCount(); ++index) {
    const char *argument = os::argument(index);
    pushItem(arrayIn(arguments), decodeUtf8(argument, __builtin_strlen(argument)));
  }
  return arguments;
}

} // namespace rock::rt
