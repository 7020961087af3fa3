#include "runtime/string_object.h"

#include "runtime/error.h"
#include "runtime/heap.h"
#include "runtime/limits.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// The units of long strings, which follow it in the same block.
struct Buffer {
  size_t views;
  size_t blockSize;
  char *usedEnd; ///< No view reaches beyond this.

  char *begin() { return reinterpret_cast<char *>(this + 1); }
  char *end() { return reinterpret_cast<char *>(this) + blockSize; }
};

struct View : String {
  Buffer *buffer;
};

/// The most bytes of units in a short string.
constexpr size_t kShortStringSize = 256 - sizeof(String);

char noUnits;
String theEmptyString{{kStaticReferences, Tag::String, true, 0}, 0, false, 0, &noUnits};

bool isShort(const String &string) { return string.object.reserved != 0; }

bool isUnique(const String &string) { return string.object.references == 1; }

Buffer *bufferOf(String &string) {
  return isShort(string) || string.object.isStatic ? nullptr : static_cast<View &>(string).buffer;
}

char *unitsOf(String &string) { return static_cast<char *>(string.units); }

char *endOf(String &string) { return unitsOf(string) + textIn(string).size(); }

/// Whether nothing else can see the string's units.
bool ownsUnits(String &string) {
  const Buffer *buffer = bufferOf(string);
  return isUnique(string) && (isShort(string) || (buffer && buffer->views == 1));
}

String headerFor(Text text, uint16_t shortSize) {
  return {{1, Tag::String, false, shortSize},
          text.length,
          text.isWide,
          0,
          const_cast<char *>(text.bytes)};
}

String &makeView(Buffer *buffer, Text text) {
  if (buffer)
    ++buffer->views;
  return *new (allocate(sizeof(View))) View{headerFor(text, 0), buffer};
}

/// Allocates a string with about `room` bytes to grow into.
String &allocateWithRoom(uint32_t length, bool isWide, uint64_t room) {
  const uint64_t size = uint64_t{length} << isWide;
  if (size <= kShortStringSize) [[likely]] {
    const uint64_t capacity = std::min<uint64_t>(size + room, kShortStringSize);
    const auto blockSize = static_cast<uint16_t>(usableSize(sizeof(String) + capacity));
    auto *block = static_cast<char *>(allocate(blockSize));
    return *new (block) String(headerFor({block + sizeof(String), length, isWide}, blockSize));
  }
  const uint64_t blockSize = usableSize(sizeof(Buffer) + size + room);
  auto *buffer = new (allocate(blockSize)) Buffer{0, static_cast<size_t>(blockSize), nullptr};
  buffer->usedEnd = buffer->begin() + size;
  return makeView(buffer, {buffer->begin(), length, isWide});
}

Value concatenateWithRoom(Text left, Text right, uint64_t room) {
  const uint32_t length = checkedStringLength(uint64_t{left.length} + right.length);
  if (length <= 1)
    return makeString(left.length == 1 ? left : right);
  const bool isWide = left.isWide || right.isWide;
  String &string = allocateWithRoom(length, isWide, room);
  copyText(copyText(unitsOf(string), isWide, left), isWide, right);
  return valueOf(string);
}

/// Consumes a string that is unique or not short, and gives one of other units in the same place.
Value reframe(String &string, Text text) {
  if (!isUnique(string)) {
    --string.object.references;
    return valueOf(makeView(bufferOf(string), text));
  }
  string = headerFor(text, string.object.reserved);
  return valueOf(string);
}

/// Makes room in a buffer that only `string` uses, by remapping if it is large.
Buffer &growBuffer(String &string, size_t more) {
  Buffer *&buffer = static_cast<View &>(string).buffer;
  const size_t size = textIn(string).size();
  const uint64_t blockSize = usableSize(sizeof(Buffer) + 2 * uint64_t{size} + more);
  buffer = static_cast<Buffer *>(reallocate(buffer, buffer->blockSize, blockSize));
  buffer->blockSize = static_cast<size_t>(blockSize);
  string.units = buffer->begin();
  return *buffer;
}

/// The buffer in which `more` can follow a view without moving it to another, or null.
Buffer *bufferToExtend(String &string, Text more) {
  Buffer *buffer = bufferOf(string);
  if (!buffer || (buffer->views > 1 && buffer->usedEnd != endOf(string)))
    return nullptr;
  const size_t size = size_t{more.length} << string.isWide;
  if (size <= static_cast<size_t>(buffer->end() - endOf(string))) [[likely]]
    return buffer;
  const bool holdsMore = more.bytes >= buffer->begin() && more.bytes < buffer->end();
  if (ownsUnits(string) && string.units == buffer->begin() && !holdsMore)
    return &growBuffer(string, size);
  return nullptr;
}

bool hasRoomInside(String &string, Text more) {
  const size_t used = endOf(string) - reinterpret_cast<char *>(&string);
  return used + (size_t{more.length} << string.isWide) <= string.object.reserved;
}

[[gnu::noinline]] Value appendByCopying(Value string, Text more) {
  const Text text = textIn(string);
  // What has been appended to is likely to be appended to again.
  const Value result = concatenateWithRoom(text, more, text.size() + 8);
  release(string);
  return result;
}

} // namespace

uint32_t checkedStringLength(uint64_t length) {
  if (length > kMaxStringLength)
    fail("the string would be too long");
  return static_cast<uint32_t>(length);
}

Value emptyString() { return retain(valueOf(theEmptyString)); }

String &allocateString(uint64_t length, bool isWide) {
  return allocateWithRoom(checkedStringLength(length), isWide, 0);
}

Value makeString(Text text) {
  if (text.length <= 1)
    return text.length == 0 ? emptyString() : makeChar(text[0]);
  String &string = allocateWithRoom(text.length, text.isWide, 0);
  copyBytes(unitsOf(string), text.bytes, text.size());
  return valueOf(string);
}

Value concatenate(Text left, Text right) { return concatenateWithRoom(left, right, 0); }

Value append(Value value, Text more) {
  if (!is(value, Tag::String) || (more.isWide && !objectIn<String>(value).isWide))
    return appendByCopying(value, more);
  String &string = objectIn<String>(value);
  const bool isWide = string.isWide;
  if (isShort(string)) {
    if (!isUnique(string) || !hasRoomInside(string, more))
      return appendByCopying(value, more);
    copyText(endOf(string), isWide, more);
    return reframe(string, {unitsOf(string), string.length + more.length, isWide});
  }
  const uint32_t length = checkedStringLength(uint64_t{string.length} + more.length);
  Buffer *buffer = bufferToExtend(string, more);
  if (!buffer)
    return appendByCopying(value, more);
  buffer->usedEnd = copyText(endOf(string), isWide, more);
  return reframe(string, {unitsOf(string), length, isWide});
}

Value substring(Value value, uint32_t start, uint32_t length) {
  const Text part = textIn(value).slice(start, length);
  if (length > 1) {
    String &string = objectIn<String>(value);
    if (isUnique(string) || !isShort(string))
      return reframe(string, part);
  }
  const Value result = makeString(part);
  release(value);
  return result;
}

Value replaceUnit(Value value, uint32_t index, Text part) {
  const Text text = textIn(value);
  if (is(value, Tag::String) && part.length == 1 && part.isWide <= text.isWide) {
    String &string = objectIn<String>(value);
    if (ownsUnits(string)) {
      copyText(unitsOf(string) + (size_t{index} << text.isWide), text.isWide, part);
      string.hash = 0;
      return value;
    }
  }
  const Text after = text.slice(index + 1, text.length - index - 1);
  const Value result = append(concatenateWithRoom(text.slice(0, index), part, after.size()), after);
  release(value);
  return result;
}

void freeString(String &string) {
  if (isShort(string))
    return deallocate(&string, string.object.reserved);
  Buffer *buffer = bufferOf(string);
  deallocate(&string, sizeof(View));
  if (buffer && --buffer->views == 0)
    deallocate(buffer, buffer->blockSize);
}

} // namespace rock::rt
