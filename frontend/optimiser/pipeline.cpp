#include "frontend/optimiser/pipeline.h"

#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/schedule.h"
#include "frontend/optimiser/types/infer.h"
#include "frontend/rir/printer.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"

namespace rock::rir {
namespace {

bool apply(bool (*pass)(Module &), Module &module) { return pass(module); }

bool apply(bool (*pass)(Function &), Module &module) {
  return changeFunctions(module,
                         [&](Function &each) { return isWithinBudget(each) && pass(each); });
}

struct Action {
  bool (*run)(Module &);
  Change change;
};

constexpr Action kActions[] = {
#define RIR_PASS(function, Unit, name, change, description)                                        \
  {[](Module &module) { return apply(function, module); }, Change::change},
#include "frontend/optimiser/passes.def"
};

constexpr PassName kNames[] = {
#define RIR_PASS(function, Unit, name, change, description) {Pass::function, name, description},
#include "frontend/optimiser/passes.def"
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

  void runSchedule() {
    const schedule::Group &settling = schedule::kGroups[0];
    for (const schedule::Group &group : llvm::drop_begin(schedule::kGroups))
      for (unsigned round = 0; round < group.rounds; ++round) {
        const bool changed = runRound(group);
        // Simplifying ends at its own fixed point, so only new types can give it more to do.
        for (unsigned settled = 0; settled < settling.rounds; ++settled)
          if (!runRound(settling) || module_.hasFreshTypes)
            break;
        if (!changed)
          break;
      }
  }

  /// Says whether the pass has changed anything.
  bool run(Pass pass) {
    if (problem_ || options_.disabled.contains(pass))
      return false;
    const Action &action = kActions[static_cast<size_t>(pass)];
    const llvm::StringLiteral name = kNames[static_cast<size_t>(pass)].name;
    if (options_.verifyEach && text_.empty())
      text_ = textOf(module_);
    const bool changed = !(pass == Pass::simplify && isSimple_) && action.run(module_);
    if (changed && action.change >= Change::Removals) {
      isSimple_ = false;
      forgetAnalyses(module_);
    }
    if (changed && action.change == Change::Code)
      module_.hasFreshTypes = false;
    isSimple_ |= pass == Pass::simplify;
    if (options_.printed.contains(pass))
      llvm::errs() << "; After " << name << '\n' << textOf(module_) << '\n';
    if (options_.verifyEach)
      verifyAfter(name, changed);
    if (options_.afterPass)
      options_.afterPass(name);
    return changed;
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
  bool runRound(const schedule::Group &group) {
    bool changed = false;
    for (const schedule::Step &step : group.steps)
      if (isAtLevel(step.levels) && module_.stage <= group.latest)
        changed |= run(step.pass);
    return changed;
  }

  bool isAtLevel(schedule::Levels levels) const {
    using namespace schedule;
    const unsigned level = options_.keepVariables ? 0 : options_.optLevel;
    return levels == All || (levels == Inferring && options_.optLevel >= 1) ||
           (levels == Promoting && level >= 1) || (levels == Specialising && level >= 2);
  }

  void verifyAfter(llvm::StringRef pass, bool changed) {
    const std::string before = std::exchange(text_, textOf(module_));
    if (!changed && text_ != before)
      llvm::report_fatal_error("the pass '" + pass + "' changed the RIR and did not say so");
    if (changed)
      check("after the pass '" + pass + "'");
  }

  Module &module_;
  const PipelineOptions &options_;
  std::optional<Problem> problem_;
  /// Whether no code has changed since it was simplified.
  bool isSimple_ = false;
  std::string text_; ///< The module as the last pass left it, while verifying each.
};

bool worksOn(Pass pass, Stage stage) {
  return llvm::any_of(schedule::kGroups, [&](const schedule::Group &group) {
    return stage <= group.latest && llvm::any_of(group.steps, [&](const schedule::Step &step) {
             return step.levels != schedule::None && step.pass == pass;
           });
  });
}

} // namespace

bool changeFunctions(Module &module, llvm::function_ref<bool(Function &)> change) {
  bool changed = false;
  for (const auto &function : module.functions)
    if (function->isCalled && change(*function)) {
      forgetAnalyses(*function);
      changed = true;
    }
  return changed;
}

llvm::ArrayRef<PassName> passNames() { return kNames; }

std::optional<Pass> findPass(llvm::StringRef word) {
  return llvm::StringSwitch<std::optional<Pass>>(word)
#define RIR_PASS(function, Unit, name, ...) .Case(name, Pass::function)
#define RIR_ALIAS(name, function) .Case(name, Pass::function)
#include "frontend/optimiser/passes.def"
      .Default(std::nullopt);
}

void findTypes(Module &module) {
  const PipelineOptions options;
  PassRunner runner(module, options);
  for (const Pass pass : {Pass::promote, Pass::infer})
    runner.run(pass);
  markProbes(module);
  guessTypes(module);
}

std::optional<Problem> runPipeline(Module &module, const PipelineOptions &options) {
  module.keepsVariables = options.keepVariables;
  module.isOptimised = options.optLevel > 0;
  PassRunner runner(module, options);
  runner.check("before the passes");
  if (!options.only)
    runner.runSchedule();
  else
    for (const Pass pass : *options.only)
      if (worksOn(pass, module.stage))
        runner.run(pass);
  runner.check("after the passes");
  return runner.problem();
}

} // namespace rock::rir
