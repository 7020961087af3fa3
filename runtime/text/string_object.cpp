#include "runtime/text/string_object.h"

#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// The units of long strings, which follow it in the same block.
struct Buffer {
  size_t views;
  size_t blockSize;
  char *usedBegin; ///< No view starts before this.
  char *usedEnd;   ///< No view reaches beyond this, even with its `room`.

  char *begin() { return reinterpret_cast<char *>(this + 1); }
  char *end() { return reinterpret_cast<char *>(this) + blockSize; }
};

struct View : String {
  Buffer *buffer;
};

/// The most bytes of units in a short string.
constexpr size_t kShortStringSize = 240 - sizeof(String);

bool isShort(const String &string) { return string.object.flags != 0; }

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

/// The bytes between the end of a short string or a view and the end of its block.
size_t spaceAfter(String &string) {
  const char *blockEnd = isShort(string) ? reinterpret_cast<char *>(&string) + string.object.flags
                                         : static_cast<View &>(string).buffer->end();
  return static_cast<size_t>(blockEnd - endOf(string));
}

/// Records that a string has just been written up to its end, and sets aside room after it.
Value withRoom(String &string) {
  if (!string.isWide)
    string.object.room = static_cast<uint8_t>(
        std::min<uint64_t>({spaceAfter(string), UINT8_MAX, kMaxStringLength - string.length}));
  if (Buffer *buffer = bufferOf(string))
    buffer->usedEnd = endOf(string) + string.object.room;
  return valueOf(string);
}

/// Returns a string's room to its buffer, for another view to use.
void giveUpRoom(String &string) {
  if (string.object.room == 0)
    return;
  if (Buffer *buffer = bufferOf(string))
    buffer->usedEnd = endOf(string);
  string.object.room = 0;
}

String headerFor(Text text, uint8_t shortSize) {
  return {{1, Tag::String, {false}, 0, shortSize},
          text.length,
          text.isWide,
          0,
          const_cast<char *>(text.bytes)};
}

[[gnu::noinline]] Value makeView(Buffer *buffer, Text text) {
  if (buffer)
    ++buffer->views;
  return valueOf(*new (allocate(sizeof(View))) View{headerFor(text, 0), buffer});
}

/// Allocates a view with at least this many free bytes before and after it.
String &allocateLong(uint32_t length, bool isWide, uint64_t before, uint64_t after) {
  const uint64_t size = uint64_t{length} << isWide;
  const uint64_t blockSize = usableSize(sizeof(Buffer) + before + size + after);
  auto *buffer =
      new (allocate(blockSize)) Buffer{0, static_cast<size_t>(blockSize), nullptr, nullptr};
  buffer->usedBegin = buffer->begin() + before;
  buffer->usedEnd = buffer->usedBegin + size;
  return objectIn<String>(makeView(buffer, {buffer->usedBegin, length, isWide}));
}

/// Allocates a string with about `room` bytes to grow into.
String &allocateWithRoom(uint32_t length, bool isWide, uint64_t room) {
  const uint64_t size = uint64_t{length} << isWide;
  if (size <= kShortStringSize) [[likely]] {
    const uint64_t capacity = std::min<uint64_t>(size + room, kShortStringSize);
    const auto blockSize = static_cast<uint8_t>(usableSize(sizeof(String) + capacity));
    auto *block = static_cast<char *>(allocate(blockSize));
    return *new (block) String(headerFor({block + sizeof(String), length, isWide}, blockSize));
  }
  return allocateLong(length, isWide, 0, room);
}

Value concatenateWithRoom(Text left, Text right, uint64_t room) {
  const uint32_t length = checkedStringLength(uint64_t{left.length} + right.length);
  if (length <= 1)
    return makeString(left.length == 1 ? left : right);
  const bool isWide = left.isWide || right.isWide;
  if (length <= kLongestWord) {
    char units[2 * kLongestWord];
    copyText(copyText(units, isWide, left), isWide, right);
    return makeString({units, length, isWide});
  }
  String &string = allocateWithRoom(length, isWide, room);
  copyText(copyText(unitsOf(string), isWide, left), isWide, right);
  return withRoom(string);
}

/// Consumes a string that is unique or not short, and gives one of other units in the same place.
Value reframe(String &string, Text text) {
  if (!isUnique(string)) {
    --string.object.references;
    return makeView(bufferOf(string), text);
  }
  string.length = text.length;
  string.hash = 0;
  string.units = const_cast<char *>(text.bytes);
  return valueOf(string);
}

/// Makes room in a buffer that only `string` uses, by remapping if it is large.
void growBuffer(String &string, size_t more) {
  Buffer *&buffer = static_cast<View &>(string).buffer;
  const size_t size = textIn(string).size();
  const uint64_t blockSize = usableSize(sizeof(Buffer) + 2 * uint64_t{size} + more);
  buffer = static_cast<Buffer *>(reallocate(buffer, buffer->blockSize, blockSize));
  buffer->blockSize = static_cast<size_t>(blockSize);
  string.units = buffer->usedBegin = buffer->begin();
}

/// Says whether `more` can follow a view in its buffer, which grows if it has to and can.
bool extendBuffer(String &string, Text more) {
  Buffer *buffer = bufferOf(string);
  if (!buffer || (buffer->views > 1 && buffer->usedEnd != endOf(string)))
    return false;
  const size_t size = size_t{more.length} << string.isWide;
  if (size <= spaceAfter(string)) [[likely]]
    return true;
  const bool holdsMore = more.bytes >= buffer->begin() && more.bytes < buffer->end();
  if (!ownsUnits(string) || string.units != buffer->begin() || holdsMore)
    return false;
  growBuffer(string, size);
  return true;
}

/// Lengthens a unique string into its room, and gives the place of the new units, or else null.
char *claimRoom(Value value, uint32_t units) {
  if (!is(value, Tag::String))
    return nullptr;
  String &string = objectIn<String>(value);
  if (!isUnique(string) || units > string.object.room)
    return nullptr;
  char *const end = unitsOf(string) + string.length;
  string.object.room -= units;
  string.length += units;
  string.hash = 0;
  return end;
}

Value appendByCopying(Value string, Text more) {
  const Text text = textIn(string);
  // What has been appended to is likely to be appended to again.
  const Value result = concatenateWithRoom(text, more, text.size() + 8);
  release(string);
  return result;
}

/// Appends in any case: to a string that is shared, is full or has another width.
[[gnu::noinline]] Value appendAnyhow(Value value, Text more) {
  if (!is(value, Tag::String) || (more.isWide && !objectIn<String>(value).isWide))
    return appendByCopying(value, more);
  String &string = objectIn<String>(value);
  const bool isWide = string.isWide;
  const uint32_t length = checkedStringLength(uint64_t{string.length} + more.length);
  giveUpRoom(string);
  const bool staysInPlace =
      isShort(string) ? isUnique(string) && size_t{more.length} << isWide <= spaceAfter(string)
                      : extendBuffer(string, more);
  if (!staysInPlace)
    return appendByCopying(value, more);
  copyText(endOf(string), isWide, more);
  return withRoom(objectIn<String>(reframe(string, {unitsOf(string), length, isWide})));
}

[[gnu::noinline]] Value appendUnitAnyhow(Value string, uint16_t unit) {
  const Value character = makeChar(unit);
  return appendAnyhow(string, textIn(character));
}

[[gnu::noinline]] Value appendWordAnyhow(Value string, uint64_t word) {
  const Value more = stringOfBytes(word);
  return append(string, textIn(more));
}

Value joinWords(uint64_t first, uint64_t second) {
  const uint32_t start = wordLength(first);
  const uint32_t length = start + wordLength(second);
  if (length <= kLongestWord)
    return stringOfBytes(first | second << 8 * start);
  String &string = allocateWithRoom(length, /*isWide=*/false, 2 * sizeof second);
  storeAt(unitsOf(string), first);
  storeAt(unitsOf(string) + start, second);
  return withRoom(string);
}

[[gnu::noinline]] Value copySubstring(Value value, uint32_t start, uint32_t length) {
  const Value result = makeString(textIn(value).slice(start, length));
  release(value);
  return result;
}

} // namespace

uint32_t checkedStringLength(uint64_t length) {
  if (length > kMaxStringLength)
    fail("the string would be too long");
  return static_cast<uint32_t>(length);
}

String &allocateString(uint64_t length, bool isWide) {
  return allocateWithRoom(checkedStringLength(length), isWide, 0);
}

Value finishString(String &string) {
  const Value brief = shortText(textIn(string));
  if (is(brief, Tag::Unset))
    return valueOf(string);
  freeString(string);
  return brief;
}

Value makeString(Text text) {
  if (const Value brief = shortText(text); !is(brief, Tag::Unset))
    return brief;
  String &string = allocateWithRoom(text.length, text.isWide, 0);
  copyBytes(unitsOf(string), text.bytes, text.size());
  return valueOf(string);
}

// A key such as `x + "," + y` then needs one block at most.
Value concatenate(Text left, Text right) { return concatenateWithRoom(left, right, 8); }

Value append(Value string, Text more) {
  char *room = more.isWide ? nullptr : claimRoom(string, more.length);
  if (!room)
    return appendAnyhow(string, more);
  copyBytes(room, more.bytes, more.size());
  return string;
}

Value appendWord(Value string, uint64_t word) {
  const uint32_t length = wordLength(word);
  if (is(string, Tag::String)) {
    // All eight bytes are stored, so there must be room for that many.
    if (objectIn(string).room >= sizeof word)
      if (char *room = claimRoom(string, length)) {
        storeAt(room, word);
        return string;
      }
  } else if (is(string, Tag::Word) || string.bits - 1 < kMaxNarrowUnit) {
    return joinWords(string.bits, word);
  }
  return appendWordAnyhow(string, word);
}

Value appendUnit(Value string, uint16_t unit) {
  char *room = unit > kMaxNarrowUnit ? nullptr : claimRoom(string, 1);
  if (!room)
    return appendUnitAnyhow(string, unit);
  *room = static_cast<char>(unit);
  return string;
}

Value prepend(Text more, String &string) {
  const Text text = textIn(string);
  if (!isWorthPrepending(more.length, string) || more.isWide > text.isWide)
    return concatenateWithRoom(more, text, 8);
  const uint32_t length = checkedStringLength(uint64_t{more.length} + text.length);
  const size_t size = size_t{more.length} << text.isWide;
  Buffer *buffer = bufferOf(string);
  if (buffer && (buffer->views == 1 || buffer->usedBegin == text.bytes) &&
      size <= static_cast<size_t>(text.bytes - buffer->begin())) {
    giveUpRoom(string);
    copyText(buffer->usedBegin = unitsOf(string) - size, text.isWide, more);
    return makeView(buffer, {buffer->usedBegin, length, text.isWide});
  }
  String &result = allocateLong(length, text.isWide, text.size() / 2, text.size() / 2);
  copyText(copyText(unitsOf(result), text.isWide, more), text.isWide, text);
  return valueOf(result);
}

Value substring(Value value, uint32_t start, uint32_t length) {
  ROCK_INVARIANT(uint64_t{start} + length <= textIn(value).length, "the part lies in the string");
  if (length > kLongestWord) {
    String &string = objectIn<String>(value);
    giveUpRoom(string);
    if (isUnique(string) || !isShort(string))
      return reframe(string, textIn(string).slice(start, length));
  }
  return copySubstring(value, start, length);
}

Value replaceUnit(Value value, uint32_t index, Text part) {
  const Text text = textIn(value);
  if (text.length > kLongestWord && part.length == 1 && part.isWide <= text.isWide) {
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

[[gnu::noinline]] void freeString(String &string) {
  if (isShort(string))
    return deallocate(&string, string.object.flags);
  Buffer *buffer = bufferOf(string);
  deallocate(&string, sizeof(View));
  if (buffer && --buffer->views == 0)
    deallocate(buffer, buffer->blockSize);
}

} // namespace rock::rt
