// Number literals stay decimal text through the frontend, so that no digit is lost before the
// edition's kind of number is known.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace rock::parse {

/// The largest decimal, 2^96 - 1.
inline constexpr llvm::StringLiteral kLargestDecimal = "79228162514264337593543950335";

/// `digits`, which may hold a point, without needless zeros: "00.50" gives "0.5".
std::string canonicalNumber(llvm::StringRef digits);

/// The canonical text of the decimal nearest to `digits`, ties to even; nothing if it is too large.
std::optional<std::string> roundToDecimal(llvm::StringRef digits);

} // namespace rock::parse
