// LLVM IR and assembly for people: with the song's lines above their code, and comments on the
// numbers that stand for tags and places. The module needs Options::marksLines or debug
// information.
#pragma once

#include "frontend/syntax/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace rock::codegen {

void listLlvm(const llvm::Module &module, const SourceFile &source, llvm::raw_ostream &out);

void listAssembly(const llvm::Module &module, llvm::TargetMachine &machine,
                  const SourceFile &source, llvm::raw_ostream &out);

} // namespace rock::codegen
