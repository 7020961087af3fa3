// Follows a fact about names through a function: "it may hold here, on some path".

#pragma once

#include "frontend/syntax/ast/ast.h"

#include "llvm/ADT/DenseSet.h"

namespace rock {

/// Canonical names, which the trees of all editions share.
using NameSet = llvm::DenseSet<llvm::StringRef>;

/// Calls `step` on the nodes of `body` in the order of evaluation, children first, with the names
/// that the fact may hold of. It adds and removes some. A node in a loop may be visited again, and
/// the bodies of nested functions are not. Gives false if it has stopped short, as it does where a
/// vast function has very many such names.
[[nodiscard]] bool followNames(ast::Block body,
                               llvm::function_ref<void(const ast::Node &, NameSet &)> step);

} // namespace rock
