// Follows how many references the function holds to each value, along every path.

#include "frontend/rir/aliases.h"
#include "frontend/rir/control_flow.h"
#include "frontend/rir/verifier.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

/// The count of a value that a test has shown not to be on the heap. It agrees with any other.
constexpr int kIrrelevant = -1;

/// By the source of each value. One that is absent has none.
using Counts = llvm::SmallDenseMap<const Value *, int>;

class CountVerifier {
public:
  explicit CountVerifier(const Function &function)
      : function_(function), flow_(function), onEntry_(function.blockCount()) {}

  std::optional<Problem> run() {
    onEntry_[function_.entry()->id].emplace();
    for (const Block *block : flow_.order()) {
      counts_ = *onEntry_[block->id];
      for (const Value *parameter : block->parameters)
        define(*parameter);
      for (const Value *instruction : block->instructions)
        follow(*instruction);
      if (problem_)
        break;
    }
    return problem_;
  }

private:
  void require(bool holds, const Value &instruction, const llvm::Twine &complaint) {
    if (!holds && !problem_)
      problem_ = problemAt(function_, instruction, complaint);
  }

  static bool isCounted(const Value &value) { return value.type.mayBe(kHeap); }

  /// Whether a value comes with a reference, and so dies when that is given up.
  static bool isOwned(const Value &source) {
    return !isStatic(source) && !has(source.op, kGivesBorrowed) && !source.isBorrowed;
  }

  void define(const Value &value) {
    if (sourceOf(&value) != &value)
      return;
    if (isCounted(value) && isOwned(value))
      counts_[&value] = 1;
    else
      counts_.erase(&value);
  }

  /// A borrowed value that has no reference lives by its container.
  bool isAlive(const Value &value) const {
    const Value *source = sourceOf(&value);
    if (!isCounted(*source) || counts_.lookup(source) != 0)
      return true;
    return !isOwned(*source) && (source->operands.empty() || isAlive(*source->operands.front()));
  }

  static void add(Counts &counts, const Value &value, int change) {
    const Value *source = sourceOf(&value);
    if (int &count = counts[source]; count != kIrrelevant && (count += change) == 0)
      counts.erase(source);
  }

  void giveUp(Counts &counts, const Value &value, const Value &by) {
    if (!isCounted(value))
      return;
    require(counts.lookup(sourceOf(&value)) != 0, by, "gives up a reference that it does not hold");
    add(counts, value, -1);
  }

  void follow(const Value &instruction) {
    for (const Value *operand : instruction.operands)
      require(isAlias(instruction) || isAlive(*operand), instruction,
              "uses a value that may have been freed");
    if (instruction.sideExit)
      arrive({instruction.sideExit, {}}, instruction);
    if (instruction.op == Op::Retain) {
      add(counts_, *instruction.operands.front(), 1);
    } else if (!isAlias(instruction)) {
      for (auto [index, operand] : llvm::enumerate(instruction.operands))
        if (instruction.consumes(index))
          giveUp(counts_, *operand, instruction);
    } else if (!isCounted(instruction) && isCounted(*instruction.operands.front())) {
      counts_[sourceOf(instruction.operands.front())] = kIrrelevant;
    }
    if (hasResult(instruction.op))
      define(instruction);
    for (const Edge &edge : instruction.edges)
      arrive(edge, instruction);
    if (instruction.op == Op::Return)
      for (const auto &[value, count] : counts_)
        require(count == kIrrelevant, instruction, "leaves a reference behind");
  }

  void arrive(const Edge &edge, const Value &by) {
    Counts counts = counts_;
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments)) {
      require(!isCounted(*argument) || isAlive(*argument), by,
              "passes on a value that may have been freed");
      if (!parameter->isBorrowed)
        giveUp(counts, *argument, by);
    }
    std::optional<Counts> &known = onEntry_[edge.target->id];
    if (!known) {
      known = std::move(counts);
      return;
    }
    const auto compare = [&](const Value *value) {
      const int ours = counts.lookup(value);
      const int theirs = known->lookup(value);
      require(ours == theirs || ours == kIrrelevant || theirs == kIrrelevant, by,
              "brings other references to ^" + edge.target->name + " than another way in does");
      return theirs == kIrrelevant ? ours : theirs;
    };
    Counts merged;
    for (const Counts *side : {&counts, &*known})
      for (const auto &[value, ignored] : *side)
        if (const int count = compare(value); count != 0)
          merged[value] = count;
    known = std::move(merged);
  }

  const Function &function_;
  const ControlFlow flow_;
  std::vector<std::optional<Counts>> onEntry_;
  Counts counts_;
  std::optional<Problem> problem_;
};

} // namespace

std::optional<Problem> verifyCounts(const Function &function) {
  return CountVerifier(function).run();
}

} // namespace rock::rir
