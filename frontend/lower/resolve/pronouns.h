#pragma once

#include "frontend/lower/resolve/timeline.h"
#include "frontend/syntax/diagnostics/diagnostics.h"

namespace rock::resolve {

/// Gives each pronoun of a scope the subjects that can reach it, and notes in `resolution` those
/// that must be tracked at run time.
void resolvePronounsByFlow(Timeline &timeline, const ast::Program &program, const Edition &edition,
                           Resolution &resolution, Diagnostics &diagnostics);

/// Gives each pronoun of a song the variable that is named last before it in the text.
void resolvePronounsByText(llvm::MutableArrayRef<Timeline> timelines, const ast::Name *firstSubject,
                           Diagnostics &diagnostics);

} // namespace rock::resolve
