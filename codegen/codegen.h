// The entry points of code generation: RIR to LLVM IR, and LLVM's optimisations.
#pragma once

#include "frontend/rir/rir.h"
#include "frontend/source/source_file.h"

#include <memory>

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace rock::codegen {

/// What the command line says about the generated code.
struct Options {
  unsigned optLevel = 2;
  bool debugInfo = false;
};

/// Translates a song that has been through the RIR passes.
std::unique_ptr<llvm::Module> emitModule(const rir::Module &song, const SourceFile &source,
                                         llvm::LLVMContext &context, llvm::TargetMachine &machine,
                                         const Options &options);

/// Runs LLVM's passes for the level in `options`.
void optimizeModule(llvm::Module &module, llvm::TargetMachine &machine, const Options &options);

} // namespace rock::codegen
