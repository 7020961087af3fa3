// LLVM's back ends: choosing one, and turning a finished module into machine code.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/CodeGen.h"
#include "llvm/Support/Error.h"

#include <memory>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace rock::codegen {

/// The machine that a song is compiled for.
struct MachineDescription {
  llvm::StringRef triple;
  llvm::StringRef cpu;      ///< As LLVM names it.
  llvm::StringRef features; ///< Those that the runtime assumes, as in "+m,+a".
};

/// Starts the one back end that `machine` needs. `wanted` is a CPU, an architecture, "native" or
/// empty; it fails if it does not know that.
llvm::Expected<std::unique_ptr<llvm::TargetMachine>>
createTargetMachine(const MachineDescription &machine, llvm::StringRef wanted, unsigned optLevel);

/// Writes `module` as assembly or as an object file.
void emitMachineCode(llvm::Module &module, llvm::TargetMachine &machine, llvm::CodeGenFileType type,
                     llvm::raw_pwrite_stream &out);

} // namespace rock::codegen
