#pragma once

#include "frontend/rir/rir.h"
#include "frontend/syntax/ast/ast.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::lower {

/// Which RIR value stands for each part of a song, so that its type can be told in the song's
/// terms.
struct Trace {
  /// For a place that is written, what it held before, if that was read.
  llvm::DenseMap<const ast::Expr *, rir::Value *> values;
  /// What each arithmetic or comparing step of a chain has on its left.
  llvm::DenseMap<const ast::Step *, rir::Value *> leftOperands;

  /// Keeps the first value that it gets for an expression, and gives `value`.
  rir::Value *record(const ast::Expr &expr, rir::Value *value) {
    values.try_emplace(&expr, value);
    return value;
  }
};

} // namespace rock::lower
