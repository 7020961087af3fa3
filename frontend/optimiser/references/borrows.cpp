#include "frontend/optimiser/references/borrows.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/analysis/origins.h"

#include "llvm/ADT/EquivalenceClasses.h"

namespace rock::rir {
namespace {

/// Whether an instruction does better if nothing but its first operand holds that value.
bool seesCount(const Value &instruction) {
  if (!has(instruction.op, kSeesCount))
    return false;
  // Adding a number to an array only reads its length.
  const Type &first = instruction.operands.front()->type;
  if (instruction.op == Op::Add && !first.mayBe(Tag::String))
    return instruction.type.mayBe(Tag::Array);
  return first.mayBe(kHeap);
}

/// The places that hold a borrowed value, and those that hold them.
struct Holders {
  Sites arrays;
  llvm::SparseBitVector<> variables;
  Value *owner = nullptr;
  bool hasSeveralOwners = false;
  bool mayBeString = false; ///< The value itself.

  void addOwner(Value *value) {
    hasSeveralOwners |= owner && value && owner != value;
    owner = owner ? owner : value;
  }
  bool operator==(const Holders &) const = default;
};

/// Values that are borrowed together or not at all: one read, or the block parameters that pass
/// their values to each other.
struct Group {
  llvm::SmallVector<const Value *, 1> members;
  /// The containers of a read, or what the parameters get from elsewhere.
  llvm::SmallVector<Value *, 1> sources;
  Holders holders;
  bool isRefused = false;
};

class BorrowFinder {
public:
  explicit BorrowFinder(const Function &function)
      : function_(function), flow_(flowOf(function)), memory_(function) {}

  /// Starts from every value that might be borrowed. One that cannot becomes the owner of others.
  Borrows run() {
    findGroups();
    function_.forEachInstruction([&](const Value &instruction) {
      if (mayDrop(instruction))
        all_.include(memory_.effectsOf(instruction));
    });
    refuseSome([&](const Value &value) { return value.isJoin() && !innermostLoopOf(value); });
    constexpr unsigned kRoundsWithParameters = 4;
    for (unsigned round = 0; refuseSome([](const Value &) { return true; }); ++round)
      if (round == kRoundsWithParameters)
        for (Group &group : groups_)
          group.isRefused |= group.members.front()->op == Op::Parameter;
    Borrows borrows;
    for (const Value *parameter : function_.entry()->parameters)
      if (parameter->isBorrowed)
        borrows[parameter] = nullptr;
    for (const Group &group : groups_)
      if (!group.isRefused)
        for (const Value *member : group.members)
          borrows[member] = group.holders.owner;
    return borrows;
  }

private:
  static bool isJoin(const Value &value) { return value.isJoin() && value.type.mayBe(kHeap); }

  const Loop *innermostLoopOf(const Value &value) const {
    const Loop *loop = loopsOf(function_).around(value.block);
    return loop && loop->children.empty() ? loop : nullptr;
  }

  /// A loop can borrow from a parameter before it that has to own its value.
  bool isBeside(const Value &source, const Value &parameter) const {
    return isJoin(source) && innermostLoopOf(source) == innermostLoopOf(parameter);
  }

  static bool mayDrop(const Value &instruction) {
    return has(instruction.op, kCalls | kWritesVariable | kDropsItems);
  }

  void findGroups() {
    llvm::EquivalenceClasses<const Value *> webs;
    for (const Block *block : flow_.order())
      for (const Edge &edge : block->edges())
        for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
          if (isJoin(*parameter))
            webs.unionSets(parameter, isBeside(*sourceOf(argument), *parameter) ? sourceOf(argument)
                                                                                : parameter);
    llvm::DenseMap<const Value *, Group *> byLeader;
    for (const Block *block : flow_.order())
      for (const Value *value :
           llvm::concat<Value *const>(block->parameters, block->instructions)) {
        if (!isJoin(*value) && !(has(value->op, kGivesBorrowed) && value->type.mayBe(kHeap)))
          continue;
        Group *&group = byLeader[isJoin(*value) ? webs.getLeaderValue(value) : value];
        if (!group)
          group = &groups_.emplace_back();
        group->members.push_back(value);
        groupOf_[value] = group;
        if (!value->operands.empty())
          group->sources.push_back(sourceOf(value->operands.front()));
      }
    for (const Block *block : flow_.order())
      for (const Edge &edge : block->edges())
        for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
          if (isJoin(*parameter) && groupOf_.lookup(sourceOf(argument)) != groupOf_[parameter])
            groupOf_[parameter]->sources.push_back(sourceOf(argument));
  }

  /// Says whether it has refused a group on which one that it has already judged may rest.
  bool refuseSome(InstructionTest isJudged) {
    for (Group &group : groups_)
      group.holders = {};
    const auto isOpen = [](const Group &group) { return !group.isRefused; };
    const bool hasJoins =
        llvm::any_of(llvm::make_filter_range(groups_, isOpen),
                     [](const Group &group) { return group.members.front()->op == Op::Parameter; });
    for (bool hasGrown = hasJoins; hasGrown;) {
      hasGrown = false;
      for (Group &group : llvm::make_filter_range(groups_, isOpen))
        hasGrown |= gatherHolders(group);
    }
    bool hasRefused = false;
    for (Group &group : llvm::make_filter_range(groups_, isOpen)) {
      if (!isJudged(*group.members.front()))
        continue;
      // What it rests on may just have been refused, which leaves it fewer holders.
      if (group.members.front()->op != Op::Parameter) {
        group.holders = {};
        gatherHolders(group);
      }
      hasRefused |= group.isRefused = !survives(group);
    }
    return hasRefused && hasJoins;
  }

  bool gatherHolders(Group &group) const {
    const Holders before = group.holders;
    Holders &holders = group.holders;
    for (Value *source : group.sources) {
      holders.arrays |= source->type.sites;
      if (const Group *outer = groupOf_.lookup(source); outer && !outer->isRefused) {
        holders.arrays |= outer->holders.arrays;
        holders.variables |= outer->holders.variables;
        holders.hasSeveralOwners |= outer->holders.hasSeveralOwners;
        holders.addOwner(outer->holders.owner);
      } else if (!isStatic(*source) && !source->isBorrowed && source->type.mayBe(kHeap)) {
        holders.addOwner(source);
      }
    }
    holders.mayBeString = llvm::any_of(
        group.members, [](const Value *member) { return member->type.mayBe(Tag::String); });
    if (const Variable *variable = group.members.front()->variable)
      holders.variables.set(variable->index);
    return holders != before;
  }

  static bool endangers(const Effects &effects, const Holders &holders) {
    return effects.dropping.overlaps(holders.arrays) ||
           (holders.mayBeString && effects.droppingText.overlaps(holders.arrays)) ||
           effects.stored.intersects(holders.variables);
  }

  /// Whether a user does better, or is only right, if the value has a reference of its own.
  static bool needsOwner(const Value &user, const Value &value) {
    for (auto [index, operand] : llvm::enumerate(user.operands))
      if (sourceOf(operand) == &value) {
        if (user.op == Op::IsUnique)
          return true;
        if (value.op == Op::Parameter &&
            (user.op == Op::CallDirect ? user.consumes(index) : index == 0 && seesCount(user)))
          return true;
      }
    return false;
  }

  bool survives(const Group &group) const {
    const Holders &holders = group.holders;
    const auto isDangerous = [&](const Value &each) {
      return mayDrop(each) && endangers(memory_.effectsOf(each), holders);
    };
    return !holders.hasSeveralOwners && llvm::all_of(group.members, [&](const Value *member) {
      if (member->op == Op::Parameter && holders.owner &&
          !dominatorsOf(function_).dominates(*holders.owner, member->block))
        return false;
      const llvm::SmallVector<const Value *> users = usersThroughAliases(*member);
      if (llvm::any_of(users, [&](const Value *user) { return needsOwner(*user, *member); }))
        return false;
      return !endangers(all_, holders) ||
             (llvm::none_of(users, [&](const Value *user) { return isDangerous(*user); }) &&
              !findBetween(*member, users, isDangerous, function_.module.budgets.longestBorrow));
    });
  }

  const Function &function_;
  const ControlFlow &flow_;
  const Memory memory_;
  Effects all_; ///< Of the whole function.
  std::deque<Group> groups_;
  llvm::DenseMap<const Value *, Group *> groupOf_;
};

} // namespace

Borrows findBorrows(const Function &function) { return BorrowFinder(function).run(); }

llvm::DenseSet<const Value *> findGreedyParameters(const Module &module) {
  llvm::SmallVector<Value *> wanted;
  module.forEachInstruction([&](const Value &instruction) {
    // A copy that few paths make is not worth a count on all, unless it may be a move.
    const bool isPassing =
        instruction.cause.isSunk &&
        !instruction.type.sites.overlaps(instruction.block->function->resultType.sites);
    if (seesCount(instruction) && !isPassing)
      wanted.push_back(instruction.operands.front());
  });
  llvm::DenseSet<const Value *> greedy;
  traceSources(wanted, [&](const Value &source) {
    greedy.insert(&source);
    const bool passesOn = isAlias(source) || source.op == Op::Parameter;
    return passesOn && source.type.mayBe(kHeap) ? Verdict::Follow : Verdict::Accept;
  });
  return greedy;
}

} // namespace rock::rir
