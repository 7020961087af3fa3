#pragma once

#include "frontend/lint/lint.h"
#include "frontend/lint/name_facts.h"

namespace rock {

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

} // namespace rock
