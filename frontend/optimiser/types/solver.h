// Sparse conditional propagation. Every type starts empty and only grows, and an instruction is
// looked at again only when something that it read has grown.
#pragma once

#include "frontend/optimiser/analysis/analyses.h"

#include "llvm/ADT/PointerUnion.h"
#include "llvm/ADT/SetVector.h"

namespace rock::rir {

/// Which question inference answers.
enum class Outlook : uint8_t {
  Certain,
  Likely, ///< If nothing overflows and no item is missing.
  /// The same, if a place that gets whole numbers at all gets no fraction or text, and one that
  /// gets anything else gets no scalar from code that seldom runs.
  Hoped,
};

/// A type that many instructions feed and many read: that of a variable, say.
struct Fact {
  Type type;
  llvm::SmallSetVector<Value *, 2> readers;
};

/// The types so far, and the instructions that have yet to see them.
class Solver {
public:
  Solver(const Module &module, Outlook outlook)
      : outlook_(outlook), isAnonymous_(module.functions.size()) {
    for (const auto &function : module.functions) {
      nodes_.emplace_back(function->valueCount());
      reached.emplace_back(function->blockCount());
    }
  }

  /// The blocks of each function that can run.
  std::vector<llvm::BitVector> reached;
  /// The functions, by index, that have met another in one type, so that calls cannot name them.
  std::vector<unsigned> anonymous;

  /// Whether the instruction in hand seldom runs, while asking what is hoped.
  bool isSeldom = false;

  bool isCertain() const { return outlook_ == Outlook::Certain; }
  bool isHopeful() const { return outlook_ == Outlook::Hoped; }
  /// `tags` when asking what can happen, nothing when asking what is likely.
  Tags rarely(Tags tags) const { return isCertain() ? tags : Tags(); }

  const Type &typeOf(const Value &value) {
    return value.isConstant() ? value.type : nodeOf(value).type;
  }

  /// Takes the next instruction in hand, if there is one.
  Value *next() {
    if (pending_.empty())
      return nullptr;
    inHand_ = pending_.front();
    pending_.pop_front();
    nodeOf(*inHand_).isPending = false;
    return inHand_;
  }

  void reach(Block *block) {
    if (isReached(*block))
      return;
    reached[block->function->index].set(block->id);
    for (Value *instruction : block->instructions)
      schedule(instruction);
  }

  Type joined(Type left, const Type &right) {
    left.tags |= right.tags;
    left.sites |= right.sites;
    if (left.function == Type::kNoFunction) {
      left.function = right.function;
    } else if (right.function != Type::kNoFunction && right.function != left.function) {
      makeAnonymous(left);
      makeAnonymous(right);
      left.function = Type::kManyFunctions;
    }
    return left;
  }

  bool widen(Type &type, const Type &addition) {
    const Type wider = joined(type, addition);
    return std::exchange(type, wider) != wider;
  }

  void feed(const Value &value, const Type &type) {
    if (!widen(nodeOf(value).type, type))
      return;
    const Uses &uses = usesOf(*value.block->function);
    for (Value *user : uses.of(value)) {
      schedule(user);
      // The outcome of such a test changes while its type stays Bool.
      if (testsType(*user))
        for (Value *tester : uses.of(*user))
          schedule(tester);
    }
  }

  /// Feeds a parameter from one of several ways, any of which may never be taken.
  void offer(const Value &parameter, const Type &type) {
    feed(parameter, undoubted(&parameter, type));
  }

  void feed(Fact &fact, const Type &type) { widenFact(fact, undoubted(&fact, type)); }

  /// Gives one place what was held back from it, unless it has got better meanwhile. Says
  /// whether there was one.
  bool settleDoubt() {
    if (doubts_.empty())
      return false;
    const auto [rank, doubt] = *doubts_.begin();
    const auto &[place, type] = doubt;
    doubts_.erase(doubts_.begin());
    Fact *fact = place.dyn_cast<Fact *>();
    const Type &held = fact ? fact->type : typeOf(*llvm::cast<const Value *>(place));
    if (rank != Rank::Usual ? held.mayBe(kDefined - Tag::Null - Tag::Mysterious)
                            : held.mayBe(Tag::Int) && !held.mayBe(kFraction | kText | kHeap))
      return true;
    if (fact)
      widenFact(*fact, type);
    else
      feed(*llvm::cast<const Value *>(place), type);
    return true;
  }

  const Type &read(Fact &fact) {
    fact.readers.insert(inHand_);
    return fact.type;
  }

private:
  struct Node {
    Type type;
    bool isPending = false;
  };

  using Place = llvm::PointerUnion<const Value *, Fact *>;

  /// The order in which doubts are settled. Both arms of a branch may count as seldom.
  enum class Rank : uint8_t { Usual, SeldomWhole, Seldom };

  /// Holds back what is doubted. Beside a fraction, an Int is only one that came out whole.
  Type undoubted(Place place, const Type &type) {
    if (!isHopeful() || !type.mayBe(kText | (isSeldom ? kNumber : kFraction)))
      return type;
    const Rank ofSeldom = type.mayBe(kFraction | kText) ? Rank::Seldom : Rank::SeldomWhole;
    doubts_.insert({isSeldom ? ofSeldom : Rank::Usual, {place, type}});
    return type.narrowedTo(kAnything - kNumber - kText);
  }

  void widenFact(Fact &fact, const Type &type) {
    if (widen(fact.type, type))
      for (Value *reader : fact.readers)
        schedule(reader);
  }

  Node &nodeOf(const Value &value) { return nodes_[value.block->function->index][value.id]; }
  bool isReached(const Block &block) const { return reached[block.function->index].test(block.id); }

  void schedule(Value *instruction) {
    if (isReached(*instruction->block) && !std::exchange(nodeOf(*instruction).isPending, true))
      pending_.push_back(instruction);
  }

  void makeAnonymous(const Type &type) {
    if (type.namesOneFunction() && !isAnonymous_.test(type.function - 1))
      isAnonymous_.set(anonymous.emplace_back(type.function - 1));
  }

  Outlook outlook_;
  llvm::BitVector isAnonymous_;
  std::vector<std::vector<Node>> nodes_;
  std::deque<Value *> pending_;
  std::multimap<Rank, std::pair<Place, Type>> doubts_;
  Value *inHand_ = nullptr;
};

} // namespace rock::rir
