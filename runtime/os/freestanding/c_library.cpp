// The functions of the C library that LLVM calls on its own accord, for systems where a song has
// no C library to take them from.

#include "runtime/os/freestanding/bytes.h"
#include "runtime/os/freestanding/rounding.h"

namespace rock::rt::os::bytes {
extern "C" {

ROCK_NO_BUILTIN void *memmove(void *to, const void *from, size_t size) {
  move(static_cast<Byte *>(to), static_cast<const Byte *>(from), size);
  return to;
}

[[gnu::alias("memmove")]] void *memcpy(void *to, const void *from, size_t size);

ROCK_NO_BUILTIN void *memset(void *to, int value, size_t size) {
  fill(static_cast<Byte *>(to), value, size);
  return to;
}

ROCK_NO_BUILTIN int memcmp(const void *left, const void *right, size_t size) {
  return compare(static_cast<const Byte *>(left), static_cast<const Byte *>(right), size);
}

[[gnu::alias("memcmp")]] int bcmp(const void *left, const void *right, size_t size);

ROCK_NO_BUILTIN void *memchr(const void *from, int value, size_t size) {
  return const_cast<Byte *>(find(static_cast<const Byte *>(from), value, size));
}

ROCK_NO_BUILTIN size_t strlen(const char *text) {
  size_t length = 0;
  while (text[length] != '\0')
    ++length;
  return length;
}

double floor(double x) { return rounding::down(x); }
double ceil(double x) { return rounding::up(x); }
double trunc(double x) { return rounding::towardZero(x); }
double rint(double x) { return rounding::toNearest(x); }
[[gnu::alias("rint")]] double nearbyint(double x);
[[gnu::alias("rint")]] double roundeven(double x);

} // extern "C"
} // namespace rock::rt::os::bytes
