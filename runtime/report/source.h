// What a song tells the runtime about its own text. Nothing reads this until the song fails.
//
// A call costs nothing for being reported: the runtime finds the return addresses by unwinding the
// stack, and looks each up in a table.
#pragma once

#include <stdint.h>

namespace rock::rt {

// A CallTable is followed by its sites, its frames and its names. They refer to each other, and to
// code, by distances in bytes from the start of the table, so that a loader has nothing to mend.

struct CallTable {
  uint32_t siteCount;
};

/// A call in the machine code. They are in the order of their addresses.
struct CallSite {
  int32_t returnAddress;
  uint32_t frame;
};

/// How far one of the song's functions has come.
struct CallFrame {
  uint32_t line;
  uint32_t column; ///< Zero at a call that the compiler has made up.
  uint32_t name;   ///< Of the function: UTF-8 that is safe to show, and may be empty.
  uint32_t caller; ///< The frame of the function into which it was inlined, or zero.
};

/// In the lyrics, any character but printable ASCII is two bytes with this bit, and then the bytes
/// that show it. The first has its width on a screen, and the second the number of those bytes.
constexpr uint8_t kGlyphBit = 0x80;

/// The characters of a long line that are quoted on each side of the caret.
constexpr uint32_t kQuotedCharacters = 100;

struct Source {
  alignas(8) const char *name;             ///< UTF-8, safe to show on a terminal.
  alignas(8) const char *lyrics = nullptr; ///< Each line ends in '\n'. Null if they are left out.
  /// rock_write_calls, or null in a song without functions, which then links no unwinder.
  alignas(8) void (*writeCalls)() = nullptr;
  alignas(8) const CallTable *calls = nullptr;
};

extern "C" {

/// Defined by the song.
extern const Source rock_source;

/// Writes a note for each call that has led to the error.
void rock_write_calls();
}

} // namespace rock::rt
