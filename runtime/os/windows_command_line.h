#pragma once

#include <stddef.h>

namespace rock::rt::os {

/// Cuts a Windows command line into words, in place, by the rules of Microsoft's C library, and
/// returns their number. `words` needs room for one more than half the line's length.
inline size_t splitCommandLine(char *line, const char **words) {
  const auto isBlank = [](char c) { return c == ' ' || c == '\t'; };
  size_t count = 0;
  char *out = line;
  for (const char *in = line; *in != '\0';) {
    // The first word is a path, in which backslashes escape nothing.
    const bool isPath = count == 0;
    words[count++] = out;
    size_t backslashes = 0;
    for (bool quoted = false; *in != '\0' && (quoted || !isBlank(*in)); ++in) {
      if (*in != '"') {
        *out++ = *in;
        backslashes = *in == '\\' && !isPath ? backslashes + 1 : 0;
        continue;
      }
      // Backslashes before a quote count in pairs, and an odd one makes the quote plain text.
      out -= (backslashes + 1) / 2;
      if (backslashes % 2 == 1)
        *out++ = '"';
      else if (quoted && !isPath && in[1] == '"')
        *out++ = *in++;
      else
        quoted = !quoted;
      backslashes = 0;
    }
    while (isBlank(*in))
      ++in;
    *out++ = '\0';
  }
  return count;
}

} // namespace rock::rt::os
