#include "frontend/check/choose/differences.h"
#include "frontend/check/lint/reachability.h"

#include "llvm/ADT/STLExtras.h"

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock {
namespace {

/// Whether `block` can end with a statement that has a value, and not just run out of `if`s.
bool endsInValue(Block block) {
  if (block.empty() || lint::alwaysLeaves(block.take_back()))
    return false;
  bool found = !llvm::isa<If, Loop, ForEach>(block.back());
  forEachBody(*block.back(), [&](Block body) { found = found || endsInValue(body); });
  return found;
}

/// What any of some functions may do.
struct Callees {
  size_t mostParameters = 0;
  bool mayRunOut = false; ///< It may end with no return.
  bool mayEndInValue = false;

  void add(const Callees &other) {
    mostParameters = std::max(mostParameters, other.mostParameters);
    mayRunOut |= other.mayRunOut;
    mayEndInValue |= other.mayEndInValue;
  }
};

class CallComparer {
public:
  CallComparer(Interpretation &song, const Edition &rival, DifferenceSink sink)
      : song_(song), rival_(rival), sink_(sink) {}

  void run() {
    forEachNode(song_.program().body, [&](const Node &node) { note(node); });
    for (const Name *name : passedAround_)
      unnamed_.add(byName_.lookup(name));
    for (const Call *call : calls_)
      compare(*call);
  }

private:
  void note(const Node &node) {
    if (const auto *function = dyn_cast<Function>(&node)) {
      byName_[function->name->name].add({function->parameters.size(),
                                         !lint::alwaysLeaves(function->body),
                                         endsInValue(function->body)});
    } else if (const auto *call = dyn_cast<Call>(&node)) {
      calls_.push_back(call);
      calleeNames_.insert(call->callee);
    } else if (const auto *loop = dyn_cast<Loop>(&node)) {
      tested_.insert(loop->condition);
    } else if (const auto *conditional = dyn_cast<If>(&node)) {
      for (const Branch &branch : conditional->branches)
        tested_.insert(branch.condition);
    } else if (const auto *use = dyn_cast<Expr>(&node); use && !calleeNames_.contains(use)) {
      for (const resolve::Binding &binding : song_.resolution().reads.lookup(use))
        passedAround_.insert(binding.name);
    }
  }

  void compare(const Call &call) {
    if (!song_.types()->of(*call.callee).mayBe(rir::Tag::Function))
      return;
    const auto named = byName_.find(song_.resolution().onlyName(*call.callee));
    const Callees &callees = named == byName_.end() ? unnamed_ : named->second;
    const Edition &chosen = song_.edition;
    if (named != byName_.end() && call.arguments.size() < callees.mostParameters)
      sink_(byRule(call.range, Weight::Likely, chosen.missingArgumentsFail,
                   rival_.missingArgumentsFail, "fails for want of an argument",
                   "passes mysterious for what is missing"));

    // Null is as falsy as mysterious. The types show where a function cannot really run out.
    if (!callees.mayRunOut || (!callees.mayEndInValue && tested_.contains(&call)) ||
        !(chosen.lastStatementIsResult || song_.types()->of(call).mayBe(rir::Tag::Mysterious)))
      return;
    Difference result =
        byRule(call.range, callees.mayEndInValue ? Weight::Likely : Weight::Possible,
               chosen.lastStatementIsResult, rival_.lastStatementIsResult,
               callees.mayEndInValue ? "gives the last statement's value" : "gives null",
               "gives mysterious if the function ends with no return");
    result.affects = Affects::Value;
    sink_(result);
  }

  Interpretation &song_;
  const Edition &rival_;
  DifferenceSink sink_;
  std::vector<const Call *> calls_;
  llvm::DenseMap<const Name *, Callees> byName_;
  Callees unnamed_; ///< Those that can be called through another name.
  llvm::DenseSet<const Name *> passedAround_;
  llvm::DenseSet<const Expr *> calleeNames_;
  llvm::DenseSet<const Expr *> tested_;
};

} // namespace

void findCallDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  CallComparer(chosen, rival, sink).run();
}

} // namespace rock
