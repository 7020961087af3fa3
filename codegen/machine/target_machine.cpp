#include "codegen/machine/target_machine.h"

#include "codegen/llvm_versions.h"
#include "codegen/machine/call_table.h"

#include "llvm-c/Target.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/AArch64TargetParser.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/RISCVISAInfo.h"
#include "llvm/TargetParser/SubtargetFeature.h"

namespace rock::codegen {
namespace {

/// For what LLVM has no setting for but its option.
void turnOff(llvm::StringRef name) {
  llvm::cl::Option *option = llvm::cl::getRegisteredOptions().lookup(name);
  if (option && option->getNumOccurrences() == 0)
    option->addOccurrence(0, option->ArgStr, "false");
}

const llvm::Target &startBackEnd(const llvm::Triple &triple) {
#define START_IF(condition, Name)                                                                  \
  if (condition) {                                                                                 \
    LLVMInitialize##Name##TargetInfo();                                                            \
    LLVMInitialize##Name##Target();                                                                \
    LLVMInitialize##Name##TargetMC();                                                              \
    LLVMInitialize##Name##AsmPrinter();                                                            \
  }
  START_IF(triple.isX86(), X86)
  START_IF(triple.isAArch64(), AArch64)
  START_IF(triple.isRISCV(), RISCV)
  START_IF(triple.isWasm(), WebAssembly)
#undef START_IF
  // The x86 back end turns a select of loaded values into a branch, which it takes to be
  // predictable. The least and greatest of a song's data seldom are.
  turnOff("x86-cmov-converter");
  // This would follow every register of a function that has lines, for variables that it lacks.
  turnOff("experimental-debug-variable-locations");
  std::string problem;
  const llvm::Target *target = llvm::TargetRegistry::lookupTarget(asTriple(triple), problem);
  if (!target)
    llvm::report_fatal_error(llvm::Twine(problem));
  return *target;
}

bool knowsCpu(const llvm::Target &target, const llvm::Triple &triple, llvm::StringRef cpu) {
  const auto describe = [&](llvm::StringRef name) {
    return std::unique_ptr<llvm::MCSubtargetInfo>(
        target.createMCSubtargetInfo(asSubtargetTriple(triple), name, ""));
  };
  if (!describe("")->isCPUStringValid(cpu))
    return false;
  // These two back ends also know 32-bit processors.
  return !(triple.isX86() || triple.isRISCV()) || describe(cpu)->checkFeatures("+64bit");
}

/// The features of an architecture as -march names it, such as armv8.2-a or rv64gc_zba, if it is
/// one.
std::optional<std::vector<std::string>> architectureFeatures(const llvm::Triple &triple,
                                                             llvm::StringRef name) {
  if (const llvm::AArch64::ArchInfo *architecture = llvm::AArch64::parseArch(name);
      architecture && triple.isAArch64() && name.starts_with("armv") && !name.contains('+'))
    return std::vector{architecture->ArchFeature.str()};
  if (!triple.isRISCV() || !name.starts_with("rv64"))
    return std::nullopt;
  const auto architecture = llvm::expectedToOptional(
      llvm::RISCVISAInfo::parseArchString(name, /*EnableExperimentalExtension=*/false));
  return architecture ? std::optional((*architecture)->toFeatures()) : std::nullopt;
}

llvm::TargetOptions optionsFor(const llvm::Triple &triple) {
  llvm::TargetOptions options;
  // A fused multiply-add rounds once where other targets round twice.
  options.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  options.MCOptions.AsmVerbose = true;
  // GNU as takes the folder of a file on its own only in DWARF 5.
  options.MCOptions.MCUseDwarfDirectory = llvm::MCTargetOptions::DisableDwarfDirectory;
  if (triple.isRISCV())
    options.MCOptions.ABIName = "lp64d";
  return options;
}

/// LLVM shows its printer only to the pass manager, which can thus give it more to write.
class BackEndPasses : public llvm::legacy::PassManager {
public:
  explicit BackEndPasses(llvm::Module &module) : module_(module) {}

  void add(llvm::Pass *pass) override {
    if (auto *printer = dynamic_cast<llvm::AsmPrinter *>(pass))
      fillCallTable(module_, *printer);
    PassManager::add(pass);
  }

private:
  llvm::Module &module_;
};

} // namespace

llvm::Expected<std::unique_ptr<llvm::TargetMachine>>
createTargetMachine(const MachineDescription &machine, llvm::StringRef wanted, unsigned optLevel) {
  const llvm::Triple triple(machine.triple);
  const llvm::Target &target = startBackEnd(triple);

  llvm::StringRef cpu = wanted.empty() ? machine.cpu : wanted;
  llvm::SubtargetFeatures features(machine.features);
  if (cpu == "native") {
    if (llvm::Triple(llvm::sys::getProcessTriple()).getArch() != triple.getArch())
      return llvm::createStringError("this machine's CPU does not suit " + triple.getArchName());
    cpu = llvm::sys::getHostCPUName();
    for (const auto &feature : llvm::sys::getHostCPUFeatures())
      features.AddFeature(feature.getKey(), feature.getValue());
  } else if (const auto added = architectureFeatures(triple, cpu)) {
    cpu = machine.cpu;
    features.addFeaturesVector(*added);
  } else if (!knowsCpu(target, triple, cpu)) {
    return llvm::createStringError("unknown CPU '" + cpu + "' for " + triple.getArchName());
  }

  return std::unique_ptr<llvm::TargetMachine>(target.createTargetMachine(
      asTriple(triple), cpu, features.getString(), optionsFor(triple),
      triple.isWasm() ? llvm::Reloc::Static : llvm::Reloc::PIC_, std::nullopt,
      llvm::CodeGenOpt::getLevel(static_cast<int>(optLevel))
          .value_or(llvm::CodeGenOptLevel::Default)));
}

void emitMachineCode(llvm::Module &module, llvm::TargetMachine &machine, llvm::CodeGenFileType type,
                     llvm::raw_pwrite_stream &out) {
  BackEndPasses passes(module);
  passes.add(new llvm::TargetLibraryInfoWrapperPass(machine.getTargetTriple()));
  if (machine.addPassesToEmitFile(passes, out, nullptr, type))
    llvm::report_fatal_error("the back end cannot write this kind of file");
  passes.run(module);
}

} // namespace rock::codegen
