#include "codegen/codegen.h"

#include "codegen/emit/handle.h"
#include "codegen/llvm_versions.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/IR/Verifier.h"
#include "llvm/Target/TargetMachine.h"

namespace rock::codegen {

std::unique_ptr<llvm::Module> emitModule(const rir::Module &song, const SourceFile &source,
                                         llvm::LLVMContext &context, llvm::TargetMachine &machine,
                                         const Options &options) {
  auto module = std::make_unique<llvm::Module>(printable(source.name()), context);
  module->setTargetTriple(asTriple(machine.getTargetTriple()));
  module->setDataLayout(machine.createDataLayout());

  if (machine.isPositionIndependent())
    module->setPICLevel(llvm::PICLevel::BigPIC);
  if (machine.getTargetTriple().isOSLinux())
    module->setPIELevel(llvm::PIELevel::Large);
  if (const llvm::StringRef abi = machine.Options.MCOptions.getABIName(); !abi.empty())
    module->addModuleFlag(llvm::Module::Error, "target-abi", llvm::MDString::get(context, abi));
  ModuleContext shared(song, source, *module, machine, options);
  for (const auto &function : song.functions) {
    if (function->size() > song.budgets.greedyAllocator)
      machine.setOptLevel(llvm::CodeGenOptLevel::None);
    if (function->isCalled)
      FunctionContext(shared, *function).emit();
    if (function->escapes && !function->isTopLevel) {
      emitEntry(shared, *function);
      shared.lineMarks.markEntry(*function, *shared.entry(*function));
    }
  }
  shared.defineRuntimeData();
  shared.lineMarks.builder.finalize();
  if (llvm::verifyModule(*module, &llvm::errs()))
    llvm::report_fatal_error("codegen built invalid LLVM IR");
  return module;
}

} // namespace rock::codegen
