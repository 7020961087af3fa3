#pragma once

#include "frontend/syntax/ast/ast.h"

namespace rock::lint {

/// Calls `visit` on the first statement of each block, at any depth, that can never run, and on the
/// statement before it, which always leaves the block.
void forEachUnreachable(ast::Block block,
                        llvm::function_ref<void(const ast::Stmt &, const ast::Stmt &)> visit);

/// Whether control never runs off the end of `block`, whatever its conditions give.
bool alwaysLeaves(ast::Block block);

} // namespace rock::lint
