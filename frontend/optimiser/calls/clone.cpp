// A function is typed by its call. Types flow through a function from all its callers to all, so
// one that sorts a list of numbers and a list of names would make both lists mixed.
//
// Each call of a function that meets values of several kinds gets a clone. The types are then
// guessed again, and the clones that have come out alike are one function again.

#include "frontend/optimiser/calls/body_copy.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/types/infer.h"
#include "frontend/optimiser/types/quotients.h"

namespace rock::rir {
namespace {

/// What matters to the code for a value: one tag for each kind that it is likely to be.
Tags kindsOf(const Value &value) {
  Tags kinds = value.likely & (kNumber | Tag::Array | Tag::Function);
  return value.likely.overlaps(kText) ? kinds | Tag::String : kinds;
}

bool meetsSeveralKinds(const Function &function) {
  bool found = false;
  function.forEachValue([&](const Value &value) {
    const auto isSeveral = [](Tags tags) { return !tags.empty() && !tags.isSingle(); };
    found |= isSeveral(kindsOf(value)) || isSeveral(value.layouts) ||
             value.layouts.overlaps(kMixed | Tag::Double) || value.op == Op::Call;
  });
  return found;
}

class Cloner {
public:
  explicit Cloner(Module &module)
      : module_(module), originalCount_(module.functions.size()), spare_(module.budgets.clones) {}

  bool run() {
    const std::vector<Function *> calleesFirst = callsOf(module_).calleesFirst();
    const auto isShared = [&](const Function *each) { return callsFromOutside(*each).size() > 1; };
    if (llvm::none_of(calleesFirst, isShared))
      return false;
    classifyQuotients(module_);
    markProbes(module_);
    guessTypes(module_);
    for (Function *function : llvm::reverse(calleesFirst))
      if (meetsSeveralKinds(*function))
        cloneForEachCall(*function);
    if (families_.empty())
      return false;
    forgetAnalyses(module_);
    calledFunctions_ = guessTypes(module_);
    for (const Family &family : llvm::reverse(families_))
      mergeAlike(family);
    removeMerged();
    return module_.functions.size() > originalCount_;
  }

private:
  /// A function and its clones.
  using Family = llvm::SmallVector<Function *>;

  /// Those in clones too.
  llvm::SmallVector<Value *> callsFromOutside(const Function &callee) const {
    llvm::SmallVector<Value *> calls = callsInClones_.lookup(&callee);
    llvm::copy_if(callsOf(module_).directCalls(callee), std::back_inserter(calls),
                  [&](const Value *call) { return call->block->function != &callee; });
    return calls;
  }

  void cloneForEachCall(Function &function) {
    const llvm::SmallVector<Value *> calls = callsFromOutside(function);
    const llvm::ArrayRef<Value *> served =
        llvm::ArrayRef(calls).drop_front(calls.empty() || function.escapes ? 0 : 1);
    const size_t cost = served.size() * function.size();
    if (served.empty() || cost > spare_ || function.hasLocals() ||
        callsOf(module_).isInMutualRecursion(function))
      return;
    spare_ -= cost;
    Family &family = families_.emplace_back(Family{&function});
    for (Value *call : served)
      call->function = family.emplace_back(&cloneOf(function));
  }

  Function &cloneOf(const Function &original) {
    Function &clone = *module_.addFunction(original.name, original.location);
    clone.takesScope = original.takesScope;
    clone.escapes = false;
    clone.blocks.clear();
    BodyCopy(clone, original.blocks).connect();
    clone.forEachInstruction([&](Value &call) {
      if (call.op == Op::CallDirect && call.function == &original)
        call.function = &clone;
      else if (call.op == Op::CallDirect)
        callsInClones_[call.function].push_back(&call);
    });
    return clone;
  }

  const Function *calleeOf(const Value &call) const {
    const Function *callee = call.op == Op::Call ? calledFunctions_.lookup(&call) : call.function;
    if (const Function *merged = mergedInto_.lookup(callee))
      return merged;
    return callee == call.block->function ? nullptr : callee;
  }

  bool areAlike(const Function &one, const Function &other) const {
    const auto isSame = [&](const Value *left, const Value *right) {
      return kindsOf(*left) == kindsOf(*right) && left->layouts == right->layouts &&
             calleeOf(*left) == calleeOf(*right);
    };
    return std::ranges::equal(one.blocks, other.blocks, [&](const Block *left, const Block *right) {
      return std::ranges::equal(left->parameters, right->parameters, isSame) &&
             std::ranges::equal(left->instructions, right->instructions, isSame);
    });
  }

  void mergeAlike(const Family &family) {
    Family kept;
    for (Function *member : family)
      if (const auto *twin =
              llvm::find_if(kept, [&](auto *each) { return areAlike(*each, *member); });
          twin != kept.end())
        mergedInto_[member] = *twin;
      else
        kept.push_back(member);
  }

  void removeMerged() {
    module_.forEachInstruction([&](Value &call) {
      if (Function *merged = mergedInto_.lookup(call.function))
        call.function = merged;
    });
    forgetAnalyses(module_);
    llvm::erase_if(module_.functions, [&](auto &each) { return mergedInto_.contains(each.get()); });
    for (auto [index, function] : llvm::enumerate(module_.functions))
      function->index = index;
  }

  Module &module_;
  size_t originalCount_;
  size_t spare_;
  /// Callers come first.
  std::vector<Family> families_;
  llvm::DenseMap<const Function *, llvm::SmallVector<Value *>> callsInClones_;
  CalledFunctions calledFunctions_;
  llvm::DenseMap<const Function *, Function *> mergedInto_;
};

} // namespace

bool cloneFunctions(Module &module) {
  if (Cloner(module).run())
    module.hasFreshTypes = false;
  return true;
}

} // namespace rock::rir
