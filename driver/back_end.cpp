#include "driver/back_end.h"

#include "codegen/listing/listing.h"
#include "codegen/machine/target_machine.h"
#include "driver/linker.h"

#include "llvm/Bitcode/BitcodeWriter.h"

namespace rock::driver {

llvm::Expected<std::unique_ptr<BackEnd>> BackEnd::create(const Options &options,
                                                         PhaseTimer &timer) {
  auto machine = codegen::createTargetMachine(options.target->baseline, options.cpu,
                                              options.quickBackEnd ? 0 : options.optLevel);
  if (!machine)
    return machine.takeError();
  return std::make_unique<BackEnd>(options, std::move(*machine), timer);
}

void BackEnd::translate(const rir::Module &song, const SourceFile &source) {
  if (module_)
    return;
  source_ = &source;
  // Names are for people, and cost time.
  context_.setDiscardValueNames(options_.outputKind == OutputKind::Object ||
                                options_.outputKind == OutputKind::Executable);
  const codegen::Options wanted{.optLevel = options_.optLevel,
                                .debugInfo = options_.debugInfo,
                                // A page is made to be passed on.
                                .namesFolder = options_.outputKind != OutputKind::Html,
                                .listsLines = options_.quotesSong(),
                                .keepsLyrics = options_.keepsLyrics,
                                .isEntry = options_.action == Action::Prompt,
                                .checksClaims = options_.checksClaims};
  module_ = codegen::emitModule(song, source, context_, *machine_, wanted);
  timer_.finish("emit LLVM IR");
  if (!options_.quickBackEnd)
    codegen::optimizeModule(*module_, *machine_, wanted);
  timer_.finish("optimise LLVM IR");
}

void BackEnd::renameEntry(const llvm::Twine &name) {
  module_->getFunction("rock_main")->setName(name);
  module_->getNamedGlobal(codegen::kCallTableSymbol)->setName(name + kCallTableSuffix);
}

llvm::Expected<std::string> BackEnd::emit(OutputKind kind) {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream out(bytes);
  if (kind == OutputKind::Llvm && options_.quotesSong()) {
    codegen::listLlvm(*module_, *source_, out);
  } else if (kind == OutputKind::Llvm) {
    codegen::removeLineMarks(*module_);
    module_->print(out, nullptr);
  } else if (kind == OutputKind::Bitcode) {
    codegen::removeLineMarks(*module_);
    llvm::WriteBitcodeToFile(*module_, out);
  } else {
    if (options_.quotesSong())
      codegen::listAssembly(*module_, *machine_, *source_, out);
    else
      codegen::emitMachineCode(*module_, *machine_,
                               kind == OutputKind::Assembly ? llvm::CodeGenFileType::AssemblyFile
                                                            : llvm::CodeGenFileType::ObjectFile,
                               out);
    timer_.finish("emit machine code");
  }
  if (kind != OutputKind::Executable)
    return std::string(bytes);
  llvm::Expected<std::string> executable = linkExecutable(bytes, options_);
  timer_.finish("link");
  return executable;
}

} // namespace rock::driver
