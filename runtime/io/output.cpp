#include "runtime/io/output.h"

#include "runtime/core/error.h"
#include "runtime/io/show.h"
#include "runtime/os/os.h"
#include "runtime/text/unicode.h"

#include <utility>

namespace rock::rt {
namespace {

constexpr size_t kOutputCapacity = size_t{64} << 10;

char outputBuffer[kOutputCapacity];
size_t outputSize;
bool writesErrors;
bool isWatched;            ///< The output is a terminal, which shows all at once.
uint16_t waitingSurrogate; ///< The first half of a pair whose second has not come yet, or zero.

void writeByte(uint32_t byte) {
  if (outputSize == kOutputCapacity)
    flushOutput();
  outputBuffer[outputSize++] = static_cast<char>(byte);
}

void writeBytes(const char *bytes, size_t size) {
  while (size > kOutputCapacity - outputSize) {
    const size_t room = kOutputCapacity - outputSize;
    copyBytes(outputBuffer + outputSize, bytes, room);
    outputSize += room;
    flushOutput();
    bytes += room;
    size -= room;
  }
  copyBytes(outputBuffer + outputSize, bytes, size);
  outputSize += size;
}

void writeCodePoint(uint32_t codePoint) {
  if (codePoint < 0x80)
    return writeByte(codePoint);
  int following = codePoint < 0x800 ? 1 : codePoint < kFirstPairedCodePoint ? 2 : 3;
  // A Windows console decodes each write on its own.
  if (kOutputCapacity - outputSize <= static_cast<size_t>(following))
    flushOutput();
  writeByte(0xff80U >> following | codePoint >> 6 * following);
  while (following-- > 0)
    writeByte(0x80 | (codePoint >> 6 * following & 0x3f));
}

void abandonWaitingSurrogate() {
  if (std::exchange(waitingSurrogate, 0) != 0)
    writeCodePoint(kReplacementCharacter);
}

void writeUnit(uint16_t unit) {
  if (waitingSurrogate != 0 && isLowSurrogate(unit))
    return writeCodePoint(joinSurrogates(std::exchange(waitingSurrogate, 0), unit));
  abandonWaitingSurrogate();
  if (isHighSurrogate(unit))
    waitingSurrogate = unit;
  else
    writeCodePoint(isLowSurrogate(unit) ? kReplacementCharacter : unit);
}

} // namespace

void openOutput() {
  writesErrors = false;
  isWatched = os::isTerminal(os::Stream::Output);
}

void writeText(Text text) {
  if (!text.isWide && waitingSurrogate == 0 && isAscii(text.bytes, text.length))
    return writeBytes(text.bytes, text.length);
  for (uint32_t index = 0; index < text.length; ++index)
    writeUnit(text[index]);
}

void writeUtf8(const char *bytes) { writeBytes(bytes, __builtin_strlen(bytes)); }

void flushOutput() {
  if (outputSize == 0)
    return;
  const os::WriteResult result = os::write(writesErrors ? os::Stream::Error : os::Stream::Output,
                                           outputBuffer, std::exchange(outputSize, 0));
  if (result == os::WriteResult::Done || writesErrors)
    return;
  // The bytes came from many places, so none of them is to blame.
  currentPlace = 0;
  waitingSurrogate = 0;
  fail(result == os::WriteResult::DiskFull ? "cannot write the output: the disk is full"
                                           : "cannot write the output");
}

void switchToErrorStream() {
  abandonWaitingSurrogate();
  flushOutput();
  writesErrors = true;
}

void flushAndExit(int status) {
  abandonWaitingSurrogate();
  flushOutput();
  os::exit(status);
}

ROCK_CALL void rock_print(Value value, Place place) {
  currentPlace = place;
  writeText(TextOf(value));
  abandonWaitingSurrogate();
  writeByte('\n');
  if (isWatched)
    flushOutput();
}

ROCK_CALL void rock_write(Value value, Place place) {
  currentPlace = place;
  writeText(TextOf(value));
  if (isWatched)
    flushOutput();
}

} // namespace rock::rt
