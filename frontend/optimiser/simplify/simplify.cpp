#include "frontend/optimiser/simplify/simplify.h"

#include "frontend/optimiser/analysis/motion.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// The tags that the first operand of a test cannot have where it has the given outcome. `While
/// node` and `If node isn't nothing` are how a song asks whether there is a record.
Tags excludedBy(const Value &test, bool holds, const Edition &edition) {
  constexpr Tags kMissing = Tag::Null | Tag::Mysterious;
  if (test.op == Op::Truthy)
    return holds ? kMissing : Tags();
  if (!has(test.op, kTestsPresence) || holds || !test.operands[1]->isConstant())
    return {};
  // In Rockstar 2 null is not equal to mysterious, although mysterious is equal to null.
  const Tags other = test.operands[1]->type.tags & kMissing;
  const bool equalsBoth = test.op == Op::Equal && !other.empty() &&
                          (other == Tag::Null || edition.operators == OperatorRules::Rockstar1);
  return equalsBoth ? kMissing : other;
}

/// Whether `earlier` gives what `later` would, and leaves whenever that would.
bool standsFor(const Value &earlier, const Value &later) {
  return earlier.op == later.op && earlier.tags == later.tags &&
         (earlier.sideExit || !later.sideExit) &&
         std::ranges::equal(earlier.operands, later.operands, isSameValue);
}

/// One walk down the dominator tree, with what is known from the way to each block.
class Sweep {
public:
  explicit Sweep(Function &function)
      : function_(function), flow_(flowOf(function)), dominators_(dominatorsOf(function)),
        versions_(function.blockCount()) {}

  bool run() {
    for (Block *block : dominators_.preorder()) {
      const Block *parent = dominators_.parent(block);
      versions_[block->id] = parent && parent->heat == block->heat ? versions_[parent->id] : block;
      learnFromBranch(*block);
      read_.clear();
      for (Value *instruction : block->instructions) {
        visit(*instruction);
        if (retiresExit(*instruction, instruction->type.tags))
          read_.clear();
      }
    }
    for (Value *narrowing : narrowings_)
      narrowing->block->instructions.insert(narrowing->block->instructions.begin(), narrowing);
    function_.applyReplacements();
    return changed_;
  }

private:
  /// What a branch has shown of a value, in one of its arms.
  struct Fact {
    Block *arm;
    Value *narrowed = nullptr; ///< Made at its first use.
    std::optional<bool> truth = std::nullopt;
    Tags excluded = {};
  };

  /// Nothing is carried between hot and generic code: that would cost the hot version registers,
  /// and a side exit must stay right wherever it is in force.
  bool isSameVersion(const Block *one, const Block *other) const {
    return versions_[one->id] == versions_[other->id];
  }

  void learnFromBranch(Block &arm) {
    const llvm::ArrayRef<Arrival> arrivals = flow_.arrivals(&arm);
    if (arrivals.size() != 1 || arrivals.front().by->op != Op::Branch)
      return;
    const Value &test = *arrivals.front().by->operands.front();
    const bool holds = arrivals.front().by->edges.front().target == &arm;
    facts_[&test].push_back({.arm = &arm, .truth = holds});
    // Speculation has its own checks of what is on the heap.
    if (const Tags excluded = excludedBy(test, holds, function_.module.edition);
        function_.module.stage == Stage::Generic && !excluded.empty() &&
        test.operands.front()->type.mayBe(kHeap) && test.operands.front()->type.mayBe(excluded))
      facts_[test.operands.front()].push_back({.arm = &arm, .excluded = excluded});
  }

  /// `value` as `user` may take it.
  Value *refined(Value *value, const Value &user) {
    const auto found = facts_.find(value);
    if (found == facts_.end())
      return value;
    llvm::SmallVector<Fact, 1> &facts = found->second;
    while (!facts.empty() && !dominators_.dominates(facts.back().arm, user.block))
      facts.pop_back();
    if (facts.empty() || !isSameVersion(facts.back().arm, user.block))
      return value;
    Fact &fact = facts.back();
    // A check that a branch decides would leave what it guards free to move above that branch.
    if (fact.truth)
      return user.op == Op::Branch ? function_.makeConstant(Constant::ofBool(*fact.truth)) : value;
    if (user.op == Op::Narrow && !user.tags.overlaps(fact.excluded))
      return value;
    return refined(fact.narrowed ? fact.narrowed : narrow(*value, fact), user);
  }

  Value *narrow(Value &value, Fact &fact) {
    Value &narrowed = *narrowings_.emplace_back(function_.makeValue(Op::Narrow));
    narrowed.operands = {&value};
    narrowed.tags = kAnything - fact.excluded;
    narrowed.type = value.type.narrowedTo(narrowed.tags);
    narrowed.name = value.name;
    narrowed.block = fact.arm;
    narrowed.location = fact.arm->instructions.front()->location;
    return fact.narrowed = &narrowed;
  }

  void visit(Value &instruction) {
    instruction.forEachUse([&](Value *&use) {
      use = resolved(use);
      Value *better = refined(use, instruction);
      if (std::exchange(use, better) != better) {
        changed_ = true;
        function_.module.hasFreshTypes = false;
      }
    });

    Value *result = applyRules(instruction);
    if (!result)
      result = findTwin(instruction);
    if (result != &instruction)
      instruction.replacement = result;
    changed_ |= result != nullptr;
    // The type of a constant may be narrower than that of the operator.
    if (result && result->isConstant() && has(instruction.op, kOperator))
      function_.module.hasFreshTypes = false;
  }

  /// An instruction that dominates this one and computes the same, or null.
  Value *findTwin(Value &instruction) {
    // Loads have rules of their own. Until speculation, what becomes of a quotient decides how it
    // is computed.
    if (!isRepeatable(instruction) || instruction.variable ||
        (instruction.op == Op::Divide && function_.module.stage == Stage::Generic))
      return nullptr;
    llvm::hash_code hash = llvm::hash_combine(instruction.op, instruction.tags.mask());
    for (const Value *operand : instruction.operands)
      hash = llvm::hash_combine(hash, hashOf(*operand));
    llvm::SmallVector<Value *, 1> &dominating =
        readsMemory(instruction) ? read_[hash] : computed_[hash];
    while (!dominating.empty() && !dominators_.dominates(*dominating.back(), instruction))
      dominating.pop_back();
    if (!dominating.empty() && standsFor(*dominating.back(), instruction) &&
        isSameVersion(dominating.back()->block, instruction.block))
      return dominating.back();
    dominating.push_back(&instruction);
    return nullptr;
  }

  Function &function_;
  const ControlFlow &flow_;
  const Dominators &dominators_;
  /// For each block, the highest of the dominators that it reaches without a change of heat.
  std::vector<const Block *> versions_;
  llvm::DenseMap<const Value *, llvm::SmallVector<Fact, 1>> facts_;
  /// By hash: what needs only its operands, and what the block has read since memory last changed.
  llvm::DenseMap<llvm::hash_code, llvm::SmallVector<Value *, 1>> computed_, read_;
  llvm::SmallVector<Value *> narrowings_;
  bool changed_ = false;
};

bool simplifyOnce(Function &function) {
  const auto settled = [&](bool changed) {
    if (changed) {
      forgetAnalyses(function);
      cleanUp(function);
    }
    return changed;
  };
  const bool isSwept = settled(Sweep(function).run());
  if (function.module.stage != Stage::Generic || !settled(simplifyAccesses(function)))
    return isSwept;
  function.module.hasFreshTypes = false;
  return true;
}

} // namespace

bool simplify(Module &module) {
  bool changed = false;
  for (const auto &function : module.functions) {
    changed |= cleanUp(*function);
    for (size_t round = 0; round < module.budgets.simplifyingRounds && simplifyOnce(*function);
         ++round)
      changed = true;
  }
  return changed;
}

} // namespace rock::rir
