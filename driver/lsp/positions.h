// Between the editor's positions and the frontend's offsets.

#pragma once

#include "driver/lsp/protocol.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::lsp {

/// What a position's `character` counts.
enum class Encoding : uint8_t { Utf8, Utf16, Utf32 };

uint32_t widthOf(llvm::StringRef text, Encoding encoding);

/// The offset of a position in the editor's own text, whose lines may end in any way. One past the
/// end of its line or of the text means that end.
size_t offsetIn(llvm::StringRef text, Position position, Encoding encoding);

/// The same for the frontend's text, which has the same lines and characters; and back.
class Positions {
public:
  Positions(const SourceFile &source, Encoding encoding) : source_(source), encoding_(encoding) {}

  SourceLocation locate(Position position) const;
  SourceRange locate(Range range) const { return {locate(range.start), locate(range.end)}; }

  Position of(SourceLocation location) const;
  Range of(SourceRange range) const { return {of(range.begin), of(range.end)}; }

private:
  const SourceFile &source_;
  const Encoding encoding_;
  /// The last answer of of(), from which it counts on: a line may be as long as the song.
  mutable SourceLocation last_;
  mutable uint32_t lastCharacter_ = 0;
};

} // namespace rock::lsp
