#include "codegen/codegen.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"

namespace rock::codegen {
namespace {

// RIR arrives in SSA form, inlined and specialised. These are the passes of LLVM's own -O2 that
// still find something, in a fraction of its time.
constexpr llvm::StringRef kLightPipeline =
    "function(early-cse,instcombine<no-verify-fixpoint>,simplifycfg),globaldce";
// Merging branches would turn checks, which cost one instruction each, into arithmetic on flags.
constexpr llvm::StringRef kFullPipeline =
    "function(early-cse,simplifycfg<bonus-inst-threshold=0>,instcombine<no-verify-fixpoint>,"
    "jump-threading,correlated-propagation,simplifycfg<bonus-inst-threshold=0>,"
    "loop-mssa(licm<allowspeculation>,simple-loop-unswitch<no-nontrivial;trivial>,"
    "loop-simplifycfg,loop-rotate,licm<allowspeculation>,"
    "simple-loop-unswitch<no-nontrivial;trivial>),"
    "loop-unroll<O3;no-runtime;no-partial;no-peeling>,gvn,correlated-propagation,dse,"
    "instcombine<no-verify-fixpoint>,simplifycfg<bonus-inst-threshold=0>,"
    "loop(loop-rotate),loop-vectorize,instcombine<no-verify-fixpoint>,"
    "simplifycfg<bonus-inst-threshold=0>,div-rem-pairs),globaldce";

} // namespace

void optimizeModule(llvm::Module &module, llvm::TargetMachine &machine, const Options &options) {
  if (options.optLevel == 0)
    return;
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager cycles;
  llvm::ModuleAnalysisManager modules;
  llvm::PassInstrumentationCallbacks callbacks;
  llvm::OptNoneInstrumentation skipsOptNone(/*DebugLogging=*/false);
  skipsOptNone.registerCallbacks(callbacks);

  llvm::PassBuilder builder(&machine, {}, std::nullopt, &callbacks);
  builder.registerLoopAnalyses(loops);
  builder.registerFunctionAnalyses(functions);
  builder.registerCGSCCAnalyses(cycles);
  builder.registerModuleAnalyses(modules);
  builder.crossRegisterProxies(loops, functions, cycles, modules);

  llvm::ModulePassManager passes;
  if (options.optLevel >= 3)
    passes = builder.buildPerModuleDefaultPipeline(llvm::OptimizationLevel::O3);
  else
    llvm::cantFail(
        builder.parsePassPipeline(passes, options.optLevel == 2 ? kFullPipeline : kLightPipeline));
  passes.run(module, modules);
}

} // namespace rock::codegen
