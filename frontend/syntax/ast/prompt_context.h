#pragma once

#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>
#include <vector>

namespace rock::ast {

/// How many parameters each function name has; empty where its definitions disagree.
using Arities = llvm::StringMap<std::optional<size_t>>;

/// What an entry at the prompt knows beyond its own text.
struct PromptContext {
  struct KnownName {
    std::string canonical;
    std::string spelling;
    bool isAssigned;
  };

  /// Those of the entries before it. Each keeps its Name::index and its first spelling.
  std::vector<KnownName> names;
  Arities arities;
  /// The index of the name that a pronoun means.
  std::optional<unsigned> subject;
  /// Whether it prints the value of an expression that is its last statement.
  bool echoes = true;
};

} // namespace rock::ast
