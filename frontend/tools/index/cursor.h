// What is being typed at a place in a half-written song. The parser decides: each question is
// answered by reading the song with something at the cursor that stands for what is to come.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock::index {

/// Whether a word typed here would be part of a poetic literal, a string or a comment.
bool isInFreeText(const Interpretation &song, SourceLocation cursor, const Edition *requested);

/// A call of a function that the song defines.
struct OpenCall {
  std::string function;
  std::vector<std::string> parameters;
  size_t argument; ///< The index of the one at the cursor.
};

/// The innermost call whose arguments are being typed here.
std::optional<OpenCall> callAt(const Interpretation &song, SourceLocation cursor,
                               const Edition *requested);

} // namespace rock::index
