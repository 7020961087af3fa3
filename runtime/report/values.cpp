#include "runtime/report/values.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/io/output.h"
#include "runtime/io/show.h"
#include "runtime/report/lines.h"
#include "runtime/text/unicode.h"

namespace rock::rt {
namespace {

constexpr uint32_t kShownUnits = 40;
constexpr uint32_t kShownUnitsOfItem = 12;
constexpr uint32_t kShownItems = 5;

/// Whether a unit would move the cursor, change the direction of the text or not be seen.
bool isControl(uint16_t unit) {
  return unit < 0x20 || (unit >= 0x7f && unit < 0xa0) || (unit >= 0x200b && unit < 0x2010) ||
         (unit >= 0x2028 && unit < 0x202f) || (unit >= 0x2060 && unit < 0x2070) || unit == 0xfeff;
}

[[gnu::cold]] void writeEscaped(Text text, uint32_t most) {
  const bool isCut = text.length > most;
  const uint32_t count = isCut ? most - isHighSurrogate(text[most - 1]) : text.length;
  for (uint32_t index = 0; index < count; ++index) {
    if (!isControl(text[index])) {
      writeText(text.slice(index, 1));
      continue;
    }
    writeText("<U+");
    for (int shift = 12; shift >= 0; shift -= 4)
      writeText(Text("0123456789ABCDEF").slice(text[index] >> shift & 0xf, 1));
    writeText(">");
  }
  if (isCut)
    writeText("...");
}

[[gnu::cold]] void writeFlat(Value value, uint32_t mostUnits) {
  if (isText(value)) {
    writeText("\"");
    writeEscaped(textIn(value), mostUnits);
    writeText("\"");
  } else if (is(value, Tag::Function)) {
    writeText("<function ");
    writeEscaped(textIn(*objectIn<Closure>(value).name), kShownUnits);
    writeText(">");
  } else if (is(value, Tag::Array)) {
    writeText("[...]");
  } else {
    writeText(TextOf(value));
  }
}

/// Gives the number of its items and keyed entries.
[[gnu::cold]] uint64_t writeFirstItems(const Array &array) {
  const KeyedEntries entries(array);
  const uint64_t count = array.length + entries.size();
  writeText("[");
  for (uint64_t index = 0; index < count && index < kShownItems; ++index) {
    if (index > 0)
      writeText(", ");
    if (index < array.length) {
      writeFlat(itemAt(array, index), kShownUnitsOfItem);
      continue;
    }
    const KeyedEntries::Entry entry = entries[static_cast<size_t>(index - array.length)];
    writeFlat(entry.key, kShownUnitsOfItem);
    writeText(": ");
    writeFlat(entry.value, kShownUnitsOfItem);
  }
  writeUtf8(count > kShownItems ? ", ...]" : "]");
  return count;
}

[[gnu::cold]] void writeSizeIfCut(uint64_t size, uint64_t shown, const char *parts) {
  if (size <= shown)
    return;
  writeText(" (");
  writeNumber(size);
  writeUtf8(parts);
}

} // namespace

void writeBriefly(Value value) {
  if (is(value, Tag::Array))
    return writeSizeIfCut(writeFirstItems(arrayIn(value)), kShownItems, " items)");
  writeFlat(value, kShownUnits);
  if (isText(value))
    writeSizeIfCut(textIn(value).length, kShownUnits, " characters)");
}

} // namespace rock::rt
