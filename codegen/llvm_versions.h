// All that has to be spelled differently for different versions of LLVM. Elsewhere, use only what
// all of them accept; `./dev --llvm=22 build` tells.

#pragma once

#include "llvm/Config/llvm-config.h"
#include "llvm/IR/Instruction.h"
#include "llvm/TargetParser/Triple.h"

#if LLVM_VERSION_MAJOR >= 21
#define ROCK_SELF_EXECUTOR_HEADER "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"
#else
#define ROCK_SELF_EXECUTOR_HEADER "llvm/ExecutionEngine/Orc/ExecutorProcessControl.h"
#endif

namespace rock::codegen {

/// A triple for a function of LLVM that took its text before version `Since`.
template <int Since> const auto &tripleSince(const llvm::Triple &triple) {
  if constexpr (LLVM_VERSION_MAJOR >= Since)
    return triple;
  else
    return triple.str();
}

/// A triple as a module, the registry of targets and a target machine take it.
inline const auto &asTriple(const llvm::Triple &triple) { return tripleSince<21>(triple); }

/// A triple as the description of a processor takes it.
inline const auto &asSubtargetTriple(const llvm::Triple &triple) { return tripleSince<22>(triple); }

/// The place after an instruction, as DIBuilder takes it.
inline auto placeAfter(llvm::Instruction &instruction) {
#if LLVM_VERSION_MAJOR >= 20
  return std::next(instruction.getIterator());
#else
  return instruction.getNextNode();
#endif
}

} // namespace rock::codegen
