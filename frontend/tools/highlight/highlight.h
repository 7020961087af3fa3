// What each part of a song's text is, for colouring it.

#pragma once

#include "frontend/syntax/ast/ast.h"
#include "frontend/syntax/edition/edition.h"
#include "frontend/syntax/source/source_file.h"

namespace rock {

enum class Role : uint8_t {
  Comment,
  Keyword,
  Variable,
  Pronoun,
  Function,
  Number,
  String,
  Constant
};

/// In lower case, as in "keyword".
llvm::StringRef roleName(Role role);

struct Highlight {
  SourceRange range;
  Role role;
};

/// In the order of the text, and none overlaps another. Signs and blanks have none.
std::vector<Highlight> highlight(const SourceFile &source, const Edition &edition,
                                 const ast::Program &program);

} // namespace rock
