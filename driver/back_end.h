// From a song's RIR to code for one machine, in any form.

#pragma once

#include "codegen/codegen.h"
#include "driver/options.h"
#include "driver/phase_timer.h"

#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace rock::driver {

class BackEnd {
public:
  /// The machine, the level and the use to which the code is put are those of `options`.
  static llvm::Expected<std::unique_ptr<BackEnd>> create(const Options &options, PhaseTimer &timer);

  BackEnd(Options options, std::unique_ptr<llvm::TargetMachine> machine, PhaseTimer &timer)
      : options_(std::move(options)), machine_(std::move(machine)), timer_(timer) {}

  /// Makes optimised LLVM IR, unless it has. The rest needs this.
  void translate(const rir::Module &song, const SourceFile &source);

  /// Gives an entry's top level a name of its own, so that several can be linked. Its
  /// rt::CallTable gets that name with the suffix.
  void renameEntry(const llvm::Twine &name);
  static constexpr llvm::StringLiteral kCallTableSuffix = ".calls";

  /// The lines that have vector instructions in a loop.
  std::set<uint32_t> vectorisedLines() const { return codegen::findVectorisedLines(*module_); }

  /// The bytes of a kind from Llvm to Executable. Only quoted text leaves the IR fit for another.
  llvm::Expected<std::string> emit(OutputKind kind);

private:
  const Options options_;
  std::unique_ptr<llvm::TargetMachine> machine_;
  PhaseTimer &timer_;
  const SourceFile *source_ = nullptr;
  llvm::LLVMContext context_;
  std::unique_ptr<llvm::Module> module_;
};

} // namespace rock::driver
