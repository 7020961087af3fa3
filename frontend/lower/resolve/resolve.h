#pragma once

#include "frontend/lower/resolve/resolution.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"

#include <memory>

namespace rock::resolve {

/// Finds what each name and pronoun of `program` can mean, and reports pronouns that mean nothing.
std::unique_ptr<Resolution> resolveSong(const ast::Program &program, const Edition &edition,
                                        Diagnostics &diagnostics);

/// The variable that a condition makes the subject, in editions where one does: the left side of
/// a lone comparison, less any subscripts. Null if it has none.
const ast::Variable *testedVariable(const ast::Expr &condition);

} // namespace rock::resolve
