#include "frontend/syntax/source/indentation.h"

#include "frontend/syntax/source/unicode.h"

namespace rock {
namespace {

constexpr unsigned kTabWidth = 8;

/// Nothing is looked at further back, so a long line is not read once for each of its statements.
constexpr size_t kLongestIndentation = 4096;

struct Margin {
  unsigned width = 0;
  bool reachesLocation = false;
};

Margin marginBefore(llvm::StringRef text, SourceLocation location) {
  llvm::StringRef before = text.take_front(location.offset).take_back(kLongestIndentation);
  const size_t lineEnd = before.rfind('\n');
  if (lineEnd == llvm::StringRef::npos && before.size() < location.offset)
    return {};
  before = before.substr(lineEnd + 1);
  unsigned width = 0;
  while (!before.empty()) {
    const auto [code, size] = characterAt(before, 0);
    if (!isBlank(code))
      break;
    width = code == '\t' ? (width / kTabWidth + 1) * kTabWidth : width + 1;
    before = before.drop_front(size);
  }
  return {width, before.empty()};
}

} // namespace

unsigned indentationAround(llvm::StringRef text, SourceLocation location) {
  return marginBefore(text, location).width;
}

std::optional<unsigned> indentationOf(llvm::StringRef text, SourceLocation location) {
  const Margin margin = marginBefore(text, location);
  return margin.reachesLocation ? std::optional(margin.width) : std::nullopt;
}

} // namespace rock
