// The words of printed RIR that the printer and the parser share. docs/rir.md describes the form.

#pragma once

#include "frontend/rir/rir.h"

#include <algorithm>

namespace rock::rir {

// These follow the order of their enumerations.
inline constexpr llvm::StringLiteral kStageNames[] = {"generic", "speculated", "counted"};
inline constexpr llvm::StringLiteral kStorageNames[] = {"global", "local", "captured"};
inline constexpr llvm::StringLiteral kQuotientNames[] = {"inexact", "exact", "rounded_down",
                                                         "rounded_up"};

/// The layout kMixed.
inline constexpr llvm::StringLiteral kMixedName = "mixed";

/// A type that has a word of its own. Any other is a list of tags.
struct NamedTags {
  llvm::StringLiteral word;
  Tags tags;
};

inline constexpr NamedTags kNamedTags[] = {{"never", {}}, {"value", kDefined}, {"any", kAnything}};

/// A word after a function's result, which says that a member has a value.
struct FunctionFlag {
  llvm::StringLiteral word;
  bool Function::*member;
  bool value = true;
};

inline constexpr FunctionFlag kFunctionFlags[] = {
    {"escapes", &Function::escapes},
    {"recursive", &Function::mayRecurse},
    {"scoped", &Function::takesScope},
    {"top_level", &Function::isTopLevel},
    {"piece", &Function::isPiece},
    {"cold", &Function::isCold},
    {"uncalled", &Function::isCalled, false},
};

/// The name of the function with this symbol, unless `named` gives it another.
inline std::string nameFromSymbol(llvm::StringRef symbol) {
  std::string name = symbol.str();
  std::replace(name.begin(), name.end(), '_', ' ');
  return name;
}

} // namespace rock::rir
