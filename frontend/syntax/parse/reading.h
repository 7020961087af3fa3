#pragma once

#include "frontend/syntax/ast/ast.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"

#include <memory>
#include <vector>

namespace rock::parse {

/// The names of the command-line arguments. Where they are one variable, it has the first.
inline constexpr llvm::StringLiteral kArgumentNames[] = {"arguments", "the outside", "the world"};

/// The newest vocabulary that a text draws on, and where it first does.
struct VocabularyUse {
  Vocabulary vocabulary = Vocabulary::Original;
  SourceRange range;
};

/// What one edition makes of a text.
struct Reading {
  const Edition *edition = nullptr;
  std::unique_ptr<ast::Program> program;
  std::vector<Diagnostic> errors = {};
  unsigned statementCount = 0; ///< How many were read without error.
  /// May be newer than the edition's own: where a later form can mean only one thing, it is let in.
  VocabularyUse newest = {};
  /// Whether it has such a form that is a sign, as `=` is, which no older song has by chance.
  bool hasNewerSign = false;
  /// Whether the first error is of this kind, which more text could mend.
  bool hasOpenString = false;
  bool hasOpenComment = false;

  /// Whether the text has no errors in this edition.
  bool isValid() const { return errors.empty(); }
};

/// Parses `text` in `edition`. A `prompt` must outlive the result.
Reading read(llvm::StringRef text, const Edition &edition,
             const ast::PromptContext *prompt = nullptr);

/// The numbers of parameters of the functions that `program`, or an entry before it, defines.
ast::Arities findArities(const ast::Program &program);

} // namespace rock::parse
