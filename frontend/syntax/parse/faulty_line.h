// The line that holds a syntax error, for those who guess at its cause.

#pragma once

#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/parse/token.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::parse {

/// Whether `line` is a statement that does something. A bare value parses, and proves nothing.
bool makesSense(llvm::StringRef line, const Edition &edition);

/// A guess derives from this, and rewords the error if it fits.
class FaultyLine {
public:
  FaultyLine(Diagnostic &error, const SourceFile &source, const Edition &edition);

protected:
  llvm::StringRef text(SourceRange range) const { return source_.text(range); }
  llvm::ArrayRef<Token> tokensUpToError() const;

  /// Whether the line makes sense with `replacement` in each of `ranges`.
  bool mends(llvm::ArrayRef<SourceRange> ranges, llvm::StringRef replacement) const;

  /// How often the song has these words, in any case and not as part of longer ones.
  unsigned occurrencesOf(llvm::StringRef words) const;

  /// Replaces the error by one about the text at `range`.
  Diagnostic &reword(SourceRange range, const llvm::Twine &predicate);
  Diagnostic &rewordAs(SourceRange range, const llvm::Twine &message);

  Diagnostic &error_;
  const SourceFile &source_;
  const Edition &edition_;
  SourceRange line_;
  std::vector<Token> tokens_;
};

} // namespace rock::parse
