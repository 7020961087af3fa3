// The kinds of RIR instruction and their traits. opcodes.def lists them.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <cstdint>

namespace rock::rir {

/// What an instruction does. With neither kPure nor kEffect it may fail, but changes nothing.
enum Trait : unsigned {
  kPure = 1 << 0,   ///< It can be dropped if its result is unused.
  kEffect = 1 << 1, ///< It changes something, so it must run exactly once.
  kVoid = 1 << 2,   ///< It has no result.
  kLends = 1 << 3,  ///< Its result comes without a reference of its own.
  kConsumesFirst = 1 << 4,
  kConsumesLast = 1 << 5,
  kConsumesAll = 1 << 6,
  kMakesArray = 1 << 7, ///< It is one of the sites that types tell apart.
  kEndsBlock = 1 << 8,
  kInRuntime = 1 << 9,
  kTerminator = kEndsBlock | kEffect | kVoid,
};

enum class Op : uint8_t {
#define RIR_OP(Name, spelling, traits) Name,
#include "frontend/rir/opcodes.def"
};

/// Whether `op` has all of `traits`.
constexpr bool has(Op op, unsigned traits) {
  constexpr unsigned kTraits[] = {
#define RIR_OP(Name, spelling, traits) traits,
#define RIR_RUNTIME_OP(Name, spelling, traits) (traits) | kInRuntime,
#include "frontend/rir/opcodes.def"
  };
  return (kTraits[static_cast<unsigned>(op)] & traits) == traits;
}

/// The name of `op` in printed RIR.
inline llvm::StringRef spelling(Op op) {
  static constexpr llvm::StringLiteral kSpellings[] = {
#define RIR_OP(Name, spelling, traits) #spelling,
#include "frontend/rir/opcodes.def"
  };
  return kSpellings[static_cast<unsigned>(op)];
}

} // namespace rock::rir
