#include "frontend/syntax/parse/spelling.h"

#include <algorithm>

namespace rock::parse {
namespace {

bool differsByOneSwap(llvm::StringRef a, llvm::StringRef b) {
  size_t first = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  return a.size() == b.size() && first + 1 < a.size() && a[first] == b[first + 1] &&
         a[first + 1] == b[first] && a.substr(first + 2) == b.substr(first + 2);
}

} // namespace

std::optional<unsigned> typingSlips(llvm::StringRef typed, llvm::StringRef meant) {
  constexpr size_t kLongestWord = 64;
  if (std::max(typed.size(), meant.size()) > kLongestWord)
    return std::nullopt;
  if (differsByOneSwap(typed, meant))
    return 1;
  unsigned allowed = std::min<size_t>(2, std::max(typed.size(), meant.size()) / 3);
  if (allowed == 0)
    return std::nullopt;
  unsigned slips = typed.edit_distance(meant, /*AllowReplacements=*/true, allowed);
  return slips <= allowed ? std::optional(slips) : std::nullopt;
}

} // namespace rock::parse
