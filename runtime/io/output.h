// Buffered output in UTF-8.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// Starts on standard output, and finds out whether text must appear as it is written, as it must
/// on a terminal.
void openOutput();

/// Writes text. The halves of a surrogate pair may come in separate calls.
void writeText(Text text);

/// Writes null-terminated bytes as they are.
void writeUtf8(const char *bytes);

/// Hands all that has been written to the system. Fails if that cannot take it.
void flushOutput();

/// Flushes standard output, and sends whatever is written afterwards to standard error.
void switchToErrorStream();

/// Flushes the output and ends the process.
[[noreturn]] void flushAndExit(int status);

} // namespace rock::rt
