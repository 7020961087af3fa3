// Checks the rules that every pass must keep.

#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/Twine.h"

namespace rock::rir {

enum class Checks : uint8_t {
  Quick, ///< Shapes, operand types and dominance, in linear time.
  All,   ///< Also what each side exit would repeat, and the balance of reference counts.
};

/// A broken rule.
struct Problem {
  SourceLocation location;
  std::string message; ///< It starts with the function and the block.
};

/// The problem with an instruction or a parameter, as in "'add' has no side exit".
Problem problemAt(const Function &function, const Value &value, const llvm::Twine &complaint);

/// The first broken rule, if there is one. Unless the RIR came from a file, that is a fault of the
/// compiler's own.
std::optional<Problem> verify(const Module &module, Checks checks);

/// The part of verify() for a function that counts references: on every path each reference is
/// given up exactly once, and nothing is used after that.
std::optional<Problem> verifyCounts(const Function &function);

} // namespace rock::rir
