// The warnings that have a file of their own. docs/warnings.md has an example of each.

#pragma once

#include "frontend/check/lint/name_facts.h"
#include "frontend/check/typing/song_types.h"
#include "frontend/lower/resolve/resolution.h"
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
  const resolve::Resolution &resolution;
  const SongTypes *types; ///< Null where there are none to be had, or no warning wants them.
  Diagnostics &diagnostics;
};

/// -Wpoetic-variable: `copy is speed` counts letters although `speed` is a variable.
void checkPoeticVariable(const LintContext &context, const ast::Assign &assign);

/// -Wnever-assigned, once for each name, with the name or keyword that was probably meant.
/// Where that is a keyword of another language, -Wforeign-keyword instead.
void checkNeverAssigned(const LintContext &context);

/// -Wpronoun-as-name: `i = 0` assigns whichever variable is the subject.
void checkPronounAsName(const LintContext &context);

/// -Wforeign-keyword: `endif` and `Elif X is 1`. Says whether `variable`, which starts `statement`,
/// has such a keyword.
bool checkForeignKeyword(const LintContext &context, const ast::Stmt &statement,
                         const ast::Variable &variable);

/// -Wis-not and -Wrecord-as-empty.
void checkEquality(const LintContext &context, const ast::Chain &chain);

/// -Wreused-array.
void checkReusedArrays(const LintContext &context);

/// -Walways-fails.
void checkFailures(const LintContext &context, const SongTypes &types);

/// -Wmisleading-indentation.
void checkIndentation(const LintContext &context);

/// -Wcomment-as-operand: `set[0]` and `f(3)`.
void checkCommentAsOperand(const LintContext &context, const ast::Variable &variable);

/// -Wnested-subscript, -Warray-subtraction and -Wdiscarded-row.
void checkArrayTraps(const LintContext &context, const SongTypes &types);

} // namespace rock::lint
