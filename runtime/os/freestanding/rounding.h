// Rounding of doubles for processors that have no instruction for it, such as baseline x86-64.

#pragma once

namespace rock::rt::os::rounding {

/// From here up, every double is whole.
inline constexpr double kAllWhole = 0x1p52;

/// To the nearest whole number, and of two to the even one.
inline double toNearest(double x) {
  const double magnitude = __builtin_fabs(x);
  return magnitude < kAllWhole ? __builtin_copysign(magnitude + kAllWhole - kAllWhole, x) : x;
}

/// Towards minus infinity.
inline double down(double x) {
  const double nearest = toNearest(x);
  return nearest > x ? nearest - 1 : nearest;
}

/// Towards plus infinity.
inline double up(double x) { return -down(-x); }

/// Towards zero.
inline double towardZero(double x) { return __builtin_copysign(down(__builtin_fabs(x)), x); }

} // namespace rock::rt::os::rounding
