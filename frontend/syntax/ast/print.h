#pragma once

#include "frontend/syntax/ast/ast.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::ast {

/// Prints the tree for --emit=ast: a statement a line, bodies indented, variables in braces, every
/// operation in parentheses and `_` for a part that is absent.
void print(const Program &program, llvm::raw_ostream &out);

} // namespace rock::ast
