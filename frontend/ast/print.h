#pragma once

#include "frontend/ast/ast.h"

#include "llvm/Support/raw_ostream.h"

#include <string>

namespace rock::ast {

/// One line of a printed tree.
struct OutlineRow {
  unsigned depth;    ///< How many blocks enclose it.
  SourceRange range; ///< What it stands for in the song.
  std::string text;  ///< The statement without its body, with every operation in parentheses.
};

/// The tree as rows. Songs with the same rows mean the same, however they are worded.
std::vector<OutlineRow> outline(const Program &program);

/// Prints the outline for --emit=ast, with bodies indented.
void print(const Program &program, llvm::raw_ostream &out);

} // namespace rock::ast
