// The words, signs and literals of printed RIR.

#pragma once

#include "frontend/rir/constant.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"

#include "llvm/ADT/ArrayRef.h"

namespace rock::rir {

/// Goes through a text one token at a time. After an error it stands at the end, so every loop of
/// its caller stops.
class Scanner {
public:
  Scanner(llvm::StringRef text, Diagnostics &diagnostics);

  /// The token in hand: a word, a string, one sign, a line end, or nothing at the end of the text.
  llvm::StringRef token() const { return token_; }
  SourceRange range() const;
  bool hasFailed() const { return hasFailed_; }

  llvm::StringRef advance();
  bool accept(llvm::StringRef token);
  void expect(llvm::StringRef token);
  /// Takes one of `words`, and gives its index.
  std::optional<size_t> acceptOneOf(llvm::ArrayRef<llvm::StringLiteral> words);
  /// Takes a word that starts with `sigil`, and gives the rest of it.
  llvm::StringRef expectName(char sigil);
  /// Takes the end of a line, and any blank lines after it.
  void endLine();
  bool atEndOfLine() const { return token_.empty() || token_ == "\n"; }

  Tags expectTags();
  Constant expectConstant(const Edition &edition);

  /// Reports the first error only.
  void fail(SourceRange range, const llvm::Twine &message);
  void failExpecting(const llvm::Twine &what);

private:
  static std::optional<Constant> stringIn(llvm::StringRef token);

  llvm::StringRef text_;
  llvm::StringRef token_;
  Diagnostics &diagnostics_;
  bool hasFailed_ = false;
};

} // namespace rock::rir
