#include "frontend/optimiser/pipeline.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/calls/inline.h"
#include "frontend/optimiser/copies/deep_copies.h"
#include "frontend/optimiser/copies/elide_copies.h"
#include "frontend/optimiser/copies/moves.h"
#include "frontend/optimiser/loops/repeated_subtraction.h"
#include "frontend/optimiser/loops/unroll.h"
#include "frontend/optimiser/loops/version_loops.h"
#include "frontend/optimiser/records/number_items.h"
#include "frontend/optimiser/records/plan_shapes.h"
#include "frontend/optimiser/records/scalarise.h"
#include "frontend/optimiser/records/split_keys.h"
#include "frontend/optimiser/references/count_references.h"
#include "frontend/optimiser/simplify/clean_up.h"
#include "frontend/optimiser/simplify/fold.h"
#include "frontend/optimiser/simplify/reuse_products.h"
#include "frontend/optimiser/speculate/flatten.h"
#include "frontend/optimiser/speculate/speculate.h"
#include "frontend/optimiser/speculate/wide_products.h"
#include "frontend/optimiser/types/apply_types.h"
#include "frontend/optimiser/types/infer.h"
#include "frontend/optimiser/types/narrow_tests.h"
#include "frontend/optimiser/types/probes.h"
#include "frontend/optimiser/types/quotients.h"
#include "frontend/optimiser/variables/cache_globals.h"
#include "frontend/optimiser/variables/forward_stores.h"
#include "frontend/optimiser/variables/promote.h"
#include "frontend/optimiser/variables/reuse_loads.h"
#include "frontend/rir/printer.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::rir {
namespace {

using enum Pass;

constexpr llvm::StringLiteral kPassNames[] = {
#define RIR_PASS(Identifier, name, description) name,
#include "frontend/optimiser/passes.def"
};

/// Which levels have a step.
enum class Levels : uint8_t {
  All,
  Inferring,    ///< From -O1, and with -g.
  Promoting,    ///< From -O1.
  Specialising, ///< From -O2.
};

struct Step {
  Pass pass;
  Levels levels;
  /// It is skipped for a module that has come further, as one that was read from a file may have.
  Stage latest = Stage::Generic;
};

/// The order of the passes. `infer` solves nothing if no pass has changed the song since it last
/// did.
constexpr Step kSteps[] = {
    {LocaliseGlobals, Levels::Promoting},
    {Promote, Levels::Promoting},
    {ForwardStores, Levels::Promoting},
    {Infer, Levels::Inferring},
    {Fold, Levels::Inferring},
    {CleanUp, Levels::Inferring},

    // Stores that nothing reads would stop copies from being elided.
    {SplitKeys, Levels::Specialising},
    {LocaliseGlobals, Levels::Specialising},
    {CacheGlobals, Levels::Specialising},
    {Promote, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Fold, Levels::Specialising},
    {CleanUp, Levels::Specialising},
    {DropUnread, Levels::Specialising},
    {NumberItems, Levels::Specialising},
    {ElideCopies, Levels::Inferring},
    {Inline, Levels::Specialising},

    // Inlining leaves many globals with fewer users than before.
    {LocaliseGlobals, Levels::Specialising},
    {CacheGlobals, Levels::Specialising},
    {Promote, Levels::Specialising},
    {ReuseLoads, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Fold, Levels::Specialising},
    {CleanUp, Levels::Specialising},
    {DropUnread, Levels::Specialising},

    // Each call of a constructor is now a site of its own.
    {NumberItems, Levels::Specialising},
    {ElideCopies, Levels::Specialising},

    // A record can go once the one that held it has gone.
    {Scalarise, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Scalarise, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Scalarise, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Move, Levels::Specialising},
    {Infer, Levels::Specialising},
    {SplitCopies, Levels::Specialising},
    {NarrowTests, Levels::Specialising},
    {Infer, Levels::Specialising},
    {Fold, Levels::Specialising},
    {CleanUp, Levels::Specialising},
    {ReuseProducts, Levels::Specialising},

    {MarkHot, Levels::Inferring},
    {Quotients, Levels::Inferring},
    {Probes, Levels::Inferring},
    {Guess, Levels::Inferring},
    {PlanShapes, Levels::Inferring},
    {Speculate, Levels::Specialising},
    {Infer, Levels::Inferring, Stage::Speculated},
    {Fold, Levels::Specialising, Stage::Speculated},
    {CleanUp, Levels::Specialising, Stage::Speculated},
    {RepeatedSubtraction, Levels::Specialising, Stage::Speculated},
    {WidenProducts, Levels::Specialising, Stage::Speculated},
    {Flatten, Levels::Specialising, Stage::Speculated},
    {CleanUp, Levels::Specialising, Stage::Speculated},
    {Unroll, Levels::Specialising, Stage::Speculated},
    {Infer, Levels::Specialising, Stage::Speculated},
    {Fold, Levels::Specialising, Stage::Speculated},
    {CleanUp, Levels::Specialising, Stage::Speculated},
    {VersionLoops, Levels::Specialising, Stage::Speculated},
    {DropKeptExits, Levels::Specialising, Stage::Speculated},
    {Infer, Levels::Specialising, Stage::Speculated},
    {Fold, Levels::Specialising, Stage::Speculated},
    {CleanUp, Levels::Specialising, Stage::Speculated},

    // A read that has lost its guards can run early.
    {Flatten, Levels::Specialising, Stage::Speculated},
    {CleanUp, Levels::Specialising, Stage::Speculated},

    // For codegen to know which fast paths the values need.
    {Guess, Levels::Inferring, Stage::Speculated},
    {WatchCopies, Levels::Specialising, Stage::Speculated},
    {FindRecursion, Levels::Inferring, Stage::Speculated},
    {CountReferences, Levels::All, Stage::Speculated},
};

/// How many of the steps findTypes takes.
constexpr size_t kStepsToTypes = 4;
static_assert(kSteps[kStepsToTypes - 1].pass == Infer);

/// What a pass has done to a module.
enum class Change : uint8_t {
  None,
  Notes,    ///< It has set only facts and hints. No analysis is out of date.
  Removals, ///< It has changed the code in ways from which inference would learn nothing new.
  Code,
};

std::string textOf(const Module &module) {
  std::string text;
  llvm::raw_string_ostream out(text);
  print(module, out);
  return text;
}

/// Runs passes on one module, and keeps its analyses up to date between them.
class PassRunner {
public:
  PassRunner(Module &module, const PipelineOptions &options) : module_(module), options_(options) {}

  void run(llvm::ArrayRef<Step> steps) {
    for (const Step &step : steps)
      if (isAtLevel(step.levels) && module_.stage <= step.latest)
        run(step.pass);
  }

  void run(Pass pass) {
    if (problem_ || options_.disabled.contains(pass))
      return;
    const llvm::StringLiteral name = kPassNames[static_cast<size_t>(pass)];
    if (options_.verifyEach && text_.empty())
      text_ = textOf(module_);
    const Change change = idle_.contains(pass) ? Change::None : apply(pass);
    if (change == Change::None)
      idle_.insert(pass);
    else
      idle_.clear();
    if (change >= Change::Removals)
      calls_.reset();
    if (change == Change::Code)
      module_.hasFreshTypes = false;
    if (options_.printed.contains(pass))
      llvm::errs() << "; After " << name << '\n' << textOf(module_) << '\n';
    if (options_.verifyEach)
      verifyAfter(name, change);
    if (options_.afterPass)
      options_.afterPass(name);
  }

  /// Verifies the module. After a problem no pass runs.
  void check(const llvm::Twine &when) {
    if (problem_)
      return;
    problem_ = verify(module_, options_.verifyEach ? Checks::All : Checks::Quick);
    if (problem_)
      problem_->message = ("invalid RIR " + when + ", " + problem_->message).str();
  }

  const std::optional<Problem> &problem() const { return problem_; }

private:
  void verifyAfter(llvm::StringRef pass, Change change) {
    const std::string before = std::exchange(text_, textOf(module_));
    if (change == Change::None && text_ != before)
      llvm::report_fatal_error("the pass '" + pass + "' changed the RIR and did not say so");
    if (change != Change::None)
      check("after the pass '" + pass + "'");
  }

  bool isAtLevel(Levels levels) const {
    if (levels == Levels::All || options_.optLevel == 0)
      return levels == Levels::All;
    return levels == Levels::Inferring ||
           (!options_.keepVariables && (levels == Levels::Promoting || options_.optLevel >= 2));
  }

  const CallGraph &calls() { return calls_ ? *calls_ : calls_.emplace(module_); }

  static Change changeIf(bool changed, Change change = Change::Code) {
    return changed ? change : Change::None;
  }

  /// Runs `pass(Function &)`, which says whether it changed anything, on each function.
  template <typename FunctionPass> bool onAll(FunctionPass pass) {
    bool changed = false;
    for (const auto &function : module_.functions)
      if (function->isCalled && pass(*function)) {
        forgetAnalyses(*function);
        changed = true;
      }
    return changed;
  }

  /// The same for those that are within the budget.
  template <typename FunctionPass> bool onOptimised(FunctionPass pass) {
    return onAll([&](Function &function) { return isWithinBudget(function) && pass(function); });
  }

  /// The same for a pass that only takes notes.
  template <typename FunctionPass> Change note(FunctionPass pass) {
    for (const auto &function : module_.functions)
      if (function->isCalled && isWithinBudget(*function))
        pass(*function);
    return Change::Notes;
  }

  Change apply(Pass pass) {
    switch (pass) {
    case LocaliseGlobals:
      return changeIf(localiseGlobals(module_));
    case Promote:
      return changeIf(onOptimised(promoteLocals));
    case ForwardStores:
      return changeIf(onAll(forwardStores));
    case Infer:
      return changeIf(applyInferredTypes(module_), Change::Removals);
    case Fold:
      return changeIf(onAll(foldInstructions), Change::Removals);
    case CleanUp:
      // It has the graph of the finished function in hand, which later passes can use.
      return changeIf(llvm::count_if(module_.functions, [](auto &each) { return cleanUp(*each); }),
                      Change::Removals);
    case CacheGlobals:
      return changeIf(cacheGlobals(module_, calls()));
    case DropUnread:
      return changeIf(removeUnreadVariables(module_), Change::Removals);
    case SplitKeys:
      return changeIf(splitKeys(module_));
    case NumberItems:
      return changeIf(onOptimised(numberItems));
    case ElideCopies:
      return changeIf(elideArgumentCopies(module_, calls()), Change::Removals);
    case NarrowTests:
      return changeIf(onOptimised(narrowTestedValues));
    case ReuseLoads: {
      const CallGraph &graph = calls();
      return changeIf(onOptimised([&](Function &each) { return reuseLoads(each, graph); }));
    }
    case Scalarise:
      return changeIf(scalariseArrays(module_, calls()));
    case SplitCopies: {
      const Nesting &nesting = calls().nesting();
      return changeIf(onOptimised([&](Function &each) { return splitDeepCopies(each, nesting); }));
    }
    case Move:
      return changeIf(insertMoves(module_, calls()));
    case PlanShapes:
      planShapes(module_, calls());
      // A list of Doubles from the start converts what is stored in it.
      return llvm::any_of(module_.shapes,
                          [](const Shape &shape) { return shape.layout == Tag::Double; })
                 ? Change::Code
                 : Change::Notes;
    case WatchCopies:
      return changeIf(watchDeepCopies(module_, calls()), Change::Removals);
    case Inline:
      return changeIf(inlineCalls(module_, calls()));
    case ReuseProducts:
      return changeIf(onOptimised(reuseProducts), Change::Removals);
    case MarkHot: {
      const llvm::BitVector frequent = calls().findFrequentFunctions();
      return note([&](Function &each) { markHotBlocks(each, frequent.test(each.index)); });
    }
    case Quotients:
      return note(classifyQuotients);
    case Probes:
      markProbes(module_, calls());
      return Change::Notes;
    case Guess:
      guessTypes(module_);
      return Change::Notes;
    case Speculate:
      module_.stage = Stage::Speculated;
      return onOptimised(speculate) ? Change::Code : Change::Notes;
    case RepeatedSubtraction:
      return changeIf(onAll(shortenRepeatedSubtraction), Change::Removals);
    case Flatten:
      return changeIf(onAll(flattenBranches), Change::Removals);
    case WidenProducts:
      return changeIf(onAll(widenProducts), Change::Removals);
    case Unroll:
      return changeIf(onOptimised(unrollShortLoops));
    case VersionLoops: {
      const CallGraph &graph = calls();
      return changeIf(onOptimised([&](Function &each) { return versionLoops(each, graph); }));
    }
    case DropKeptExits:
      return changeIf(onAll(dropKeptExits), Change::Removals);
    case FindRecursion:
      for (const auto &function : module_.functions)
        function->mayRecurse = calls().isRecursive(*function);
      return Change::Notes;
    case CountReferences:
      return countAllReferences();
    }
    llvm_unreachable("unknown pass");
  }

  Change countAllReferences() {
    countReferences(module_, options_.optLevel > 0 ? &calls() : nullptr);
    module_.stage = Stage::Counted;
    return Change::Removals;
  }

  Module &module_;
  const PipelineOptions &options_;
  std::optional<CallGraph> calls_;
  std::optional<Problem> problem_;
  /// The passes that have found nothing to do in the module as it is now.
  std::set<Pass> idle_;
  std::string text_; ///< The module as the last pass left it, while verifying each.
};

Stage latestStageOf(Pass pass) {
  Stage latest = Stage::Generic;
  for (const Step &step : kSteps)
    if (step.pass == pass)
      latest = std::max(latest, step.latest);
  return latest;
}

} // namespace

void findTypes(Module &module) {
  const PipelineOptions options;
  PassRunner runner(module, options);
  runner.run(llvm::ArrayRef(kSteps).take_front(kStepsToTypes));
  runner.run(Probes);
  runner.run(Guess);
}

std::optional<Problem> runPipeline(Module &module, const PipelineOptions &options) {
  PassRunner runner(module, options);
  runner.check("before the passes");
  if (!options.only)
    runner.run(kSteps);
  else
    for (const Pass pass : *options.only)
      if (module.stage <= latestStageOf(pass))
        runner.run(pass);
  runner.check("after the passes");
  return runner.problem();
}

} // namespace rock::rir
