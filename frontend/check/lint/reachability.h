#pragma once

#include "frontend/syntax/ast/ast.h"

namespace rock::lint {

/// Calls `visit` on the first statement of each block, at any depth, that can never run, and on the
/// statement before it, which always leaves the block.
void forEachUnreachable(ast::Block block,
                        llvm::function_ref<void(const ast::Stmt &, const ast::Stmt &)> visit);

} // namespace rock::lint
