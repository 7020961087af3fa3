// What a prompt must know of the language: where an entry ends, and what it leaves to the next.

#pragma once

#include "frontend/syntax/ast/ast.h"
#include "frontend/syntax/edition/edition.h"

namespace rock::prompt {

/// How far the lines of an entry have come.
struct Progress {
  bool hasError = false;
  bool hasOpenString = false;  ///< That is an error too.
  bool hasOpenComment = false; ///< The same.
  bool hasOpenBlock = false;
  /// Whether it has any block, to which a later `else` or `end` might belong.
  bool hasBlock = false;
};

Progress examine(llvm::StringRef lines, const Edition &edition, const ast::PromptContext &context);

/// False only if this line leaves an open block open. It spares parsing a long block at each line.
bool mayCloseBlock(llvm::StringRef line, const Edition &edition);

/// What a line can be to a block that seems to have ended before it.
enum class Sequel : uint8_t { Blank, Part, Unrelated };

Sequel sequelOf(llvm::StringRef line, const Edition &edition);

/// Whether the line is for the prompt itself, as `:load song.rock` is.
bool isCommand(llvm::StringRef line);

/// `help`, `quit` or `exit`, if the line has only that. People try these without a colon.
std::optional<std::string> commandWordOf(llvm::StringRef line);

/// Whether an earlier entry gives a value to the name with this canonical form.
bool isAssigned(llvm::StringRef name, const ast::PromptContext &context);

/// Adds the names and functions of an entry to the context that it was read in.
void remember(const ast::Program &entry, const Edition &edition, ast::PromptContext &context);

} // namespace rock::prompt
