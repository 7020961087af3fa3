// The warnings that have a file of their own. docs/warnings.md has an example of each.

#pragma once

#include "frontend/check/lint/name_facts.h"
#include "frontend/check/typing/song_types.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::lint {

/// What every check is given.
struct LintContext {
  const ast::Program &program;
  const SourceFile &source;
  const Edition &edition;
  const NameFacts &names;
  Diagnostics &diagnostics;
};

/// -Wpoetic-variable: `copy is speed` counts letters although `speed` is a variable.
void checkPoeticVariable(const LintContext &context, const ast::Assign &assign);

/// -Wnever-assigned, once for each name, with the name or keyword that was probably meant.
void checkNeverAssigned(const LintContext &context);

/// -Wmisleading-indentation.
void checkIndentation(const LintContext &context);

/// -Wcomment-as-operand: `set[0]` and `f(3)`.
void checkCommentAsOperand(const LintContext &context, const ast::Variable &variable);

/// -Wnested-subscript, -Warray-subtraction and -Wdiscarded-row.
void checkArrayTraps(const LintContext &context, const SongTypes &types);

} // namespace rock::lint
