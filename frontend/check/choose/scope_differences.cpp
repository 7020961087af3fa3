// By the older rule, an assignment in a function writes the outer variable, or else makes a local.
// By the newer, `let` makes a local and other forms a global. That shows only if some read then
// finds another value.

#include "frontend/check/choose/differences.h"
#include "frontend/check/choose/outer_uses.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::resolve::Binding;

namespace rock {
namespace {

/// The `locals` of a function that, were they globals, a call would overwrite while they are in
/// use.
NameSet findOverwritten(const Function &function, const NameSet &locals,
                        const resolve::Resolution &resolution, const OuterUses &newer) {
  // Past this many questions the search would take long, and every local counts as overwritten.
  size_t budget = 100'000;
  NameSet overwritten;
  const bool isComplete = followNames(function.body, [&](const Node &node, NameSet &stale) {
    for (const Binding &binding : resolution.reads.lookup(dyn_cast<Expr>(&node)))
      if (binding.name && stale.contains(binding.name->canonical))
        overwritten.insert(binding.name->canonical);
    if (const auto *call = dyn_cast<Call>(&node); call && budget != 0) {
      budget -= std::min<size_t>(budget, locals.size());
      const Name *callee = resolution.onlyName(*call->callee);
      for (const StringRef name : locals)
        if (newer.mayAssign(callee ? callee->canonical : "", name))
          stale.insert(name);
    }
    forEachBinding(node, [&](const Variable &bound) { stale.erase(bound.name->canonical); });
  });
  return isComplete && budget != 0 ? overwritten : locals;
}

class ScopeComparer {
public:
  ScopeComparer(Interpretation &chosen, Interpretation &rival, DifferenceSink sink)
      : isOlderChosen_(chosen.edition.assignmentScope == AssignmentScope::OuterElseLocal),
        older_(isOlderChosen_ ? chosen : rival), newer_(isOlderChosen_ ? rival : chosen),
        sink_(sink) {
    for (const auto &[use, meanings] : older_.resolution().reads)
      for (const Binding &binding : meanings)
        if (binding.name && !binding.isAssigned && newer_.readsOuter(use->range.begin))
          readUnassigned_.insert(binding.name->canonical);
    types_ = isOlderChosen_ ? chosen.types() : nullptr;
  }

  void run() {
    for (const resolve::Scope &scope : llvm::drop_begin(older_.resolution().scopes)) {
      becomeGlobal_.clear();
      compareWrites(scope.function->body, *scope.function);
      compareLocals(*scope.function);
    }
  }

private:
  void compareWrites(Block block, const Function &function) {
    for (const Stmt *statement : block) {
      if (const Expr *place = writtenPlace(*statement))
        for (const Binding &binding : older_.resolution().writes.lookup(&baseOf(*place)))
          if (binding.name)
            compareWrite(*statement, *place, binding, function);
      if (!llvm::isa<Function>(statement))
        forEachBody(*statement, [&](Block body) { compareWrites(body, function); });
    }
  }

  void compareWrite(const Stmt &statement, const Expr &place, const Binding &binding,
                    const Function &function) {
    const bool makesLocal = binding.home && binding.home->scope->function == &function;
    if (newer_.writesOuter(place.range.begin)) {
      if (makesLocal)
        becomeGlobal_.emplace_back(&statement, binding.home);
      return;
    }
    // `rock` with values changes an array where it is, by either rule.
    const auto *push = dyn_cast<Push>(&statement);
    if (push && !push->values.empty() && (!types_ || !types_->of(place).mayBe(rir::kScalar)))
      return;
    // Another variable may hold the same array.
    const bool changesArray = push || llvm::isa<Subscript>(place);
    if (reachesOut(binding, &function) &&
        (changesArray || newer_.isReadAfter(binding.name->canonical, function)))
      report(statement, "writes the global variable", "makes a local one");
  }

  void compareLocals(const Function &function) {
    NameSet locals;
    for (const auto &[statement, variable] : becomeGlobal_)
      locals.insert(variable->name->canonical);
    const NameSet overwritten = findOverwritten(function, locals, older_.resolution(), newer_);
    for (const auto &[statement, variable] : becomeGlobal_)
      if (variable->isCaptured || overwritten.contains(variable->name->canonical) ||
          readUnassigned_.contains(variable->name->canonical))
        report(*statement, "makes a local variable", "makes a global one");
  }

  void report(const Stmt &statement, StringRef older, StringRef newer) const {
    sink_(byRule(statement.range, Weight::Possible, isOlderChosen_, !isOlderChosen_, older, newer));
  }

  const bool isOlderChosen_;
  Interpretation &older_;
  const OuterUses newer_;
  DifferenceSink sink_;
  const SongTypes *types_ = nullptr; ///< Of the older reading, if it is the chosen one.
  /// The names that are somewhere read where a call may have left their value.
  NameSet readUnassigned_;
  /// The writes of the function in hand that make a local by the older rule only.
  std::vector<std::pair<const Stmt *, const resolve::Variable *>> becomeGlobal_;
};

} // namespace

void findScopeDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink) {
  if (chosen.edition.assignmentScope != rival.edition.assignmentScope &&
      !rival.resolutionDiagnostics().hasErrors())
    ScopeComparer(chosen, rival, sink).run();
}

} // namespace rock
