// The 128-bit operations that LLVM leaves to library calls on WebAssembly.

#include <stdint.h>

namespace rock::rt::os::int128 {

using Wide = unsigned __int128;

static uint64_t lowHalf(Wide value) { return static_cast<uint64_t>(value); }
static uint64_t highHalf(Wide value) { return static_cast<uint64_t>(value >> 64); }
static Wide fromHalves(uint64_t high, uint64_t low) { return Wide{high} << 64 | low; }

/// The high half of the product of two 64-bit numbers.
static uint64_t multiplyHigh(uint64_t a, uint64_t b) {
  const uint64_t aLow = a & UINT32_MAX, aHigh = a >> 32, bLow = b & UINT32_MAX, bHigh = b >> 32;
  const uint64_t inner = aHigh * bLow + (aLow * bLow >> 32);
  const uint64_t outer = aLow * bHigh + (inner & UINT32_MAX);
  return aHigh * bHigh + (inner >> 32) + (outer >> 32);
}

extern "C" {

Wide __multi3(Wide a, Wide b) {
  const uint64_t cross = highHalf(a) * lowHalf(b) + lowHalf(a) * highHalf(b);
  return fromHalves(multiplyHigh(lowHalf(a), lowHalf(b)) + cross, lowHalf(a) * lowHalf(b));
}

Wide __ashlti3(Wide value, int count) {
  const uint64_t high = highHalf(value), low = lowHalf(value);
  if (count >= 64)
    return fromHalves(low << (count - 64), 0);
  return fromHalves(high << count | low >> 1 >> (63 - count), low << count);
}

Wide __lshrti3(Wide value, int count) {
  const uint64_t high = highHalf(value), low = lowHalf(value);
  if (count >= 64)
    return high >> (count - 64);
  return fromHalves(high >> count, low >> count | high << 1 << (63 - count));
}

Wide __ashrti3(Wide value, int count) {
  return value >> 127 ? ~__lshrti3(~value, count) : __lshrti3(value, count);
}

} // extern "C"
} // namespace rock::rt::os::int128
