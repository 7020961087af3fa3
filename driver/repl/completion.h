// What Tab offers at the prompt.

#pragma once

#include "driver/repl/line_editor.h"
#include "frontend/syntax/ast/prompt_context.h"
#include "frontend/syntax/edition/edition.h"

namespace rock::driver::repl {

/// The names and keywords with which `line` can go on.
std::vector<Completion> completeLyrics(llvm::StringRef line, const Edition &edition,
                                       const ast::PromptContext &context);

/// The files and folders whose path starts with `typed`.
std::vector<Completion> completePath(llvm::StringRef typed);

} // namespace rock::driver::repl
