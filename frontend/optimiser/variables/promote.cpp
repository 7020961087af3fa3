// The classic construction of Cytron and others: a variable gets a parameter in each block of the
// iterated dominance frontier of its stores where it is live.

#include "frontend/optimiser/variables/promote.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/simplify/simplify.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {
namespace {

bool accessesLocal(const Value &instruction) {
  return instruction.variable && instruction.variable->storage == Storage::Local &&
         !instruction.variable->staysInMemory;
}

/// The local that `narrow`, first in its block, reads and that still holds that value, or null.
Variable *narrowedLocal(const Value &narrow, const ControlFlow &flow) {
  const Value *load = narrow.operands.front();
  const llvm::ArrayRef<Arrival> arrivals = flow.arrivals(narrow.block);
  if (!accessesLocal(*load) || arrivals.size() != 1 || arrivals.front().from != load->block)
    return nullptr;
  const auto earlier = llvm::reverse(load->block->instructions);
  const auto last = llvm::find_if(earlier, [&](const Value *access) {
    return access == load || (access->op == Op::Store && access->variable == load->variable);
  });
  return *last == load ? load->variable : nullptr;
}

/// Stores the outcome of a tag test back, so that later loads of the local need no test.
void keepNarrowings(Function &function) {
  const ControlFlow &flow = flowOf(function);
  for (Block *block : function.blocks) {
    Value *first = block->instructions.front();
    Variable *local = first->op == Op::Narrow ? narrowedLocal(*first, flow) : nullptr;
    if (!local)
      continue;
    Value *store = function.makeValue(Op::Store);
    store->block = block;
    store->variable = local;
    store->operands = {first};
    block->instructions.insert(block->instructions.begin() + 1, store);
  }
}

class Promoter {
public:
  explicit Promoter(Function &function)
      : function_(function), flow_(flowOf(function)), dominators_(dominatorsOf(function)),
        frontiers_(function.blockCount()), added_(function.blockCount()),
        unset_(function.makeConstant({})) {}

  void run(size_t budget) {
    findAccesses();
    findFrontiers();
    for (auto &[variable, local] : locals_)
      findJoins(local);
    leaveInMemory(budget);
    for (auto &[variable, local] : locals_)
      for (Block *join : local.joins)
        added_[join->id].emplace_back(&local, function_.addParameter(join, variable->name));
    rename();
    function_.applyReplacements();
  }

private:
  struct Local {
    llvm::SmallVector<Block *, 2> storingBlocks;
    /// The blocks that load it before they store it.
    llvm::SmallVector<Block *, 2> loadingBlocks;
    size_t accesses = 0;
    /// The blocks where it needs a parameter, and how many edges pass it on to those.
    llvm::SmallVector<Block *, 2> joins;
    size_t edges = 0;
    Value *current = nullptr;
  };

  /// A value that a local held before a block of the dominator tree changed it.
  struct Shadowed {
    Block *block;
    Local *local;
    Value *value;
  };

  void findAccesses() {
    for (Block *block : flow_.order())
      for (const Value *instruction : block->instructions) {
        if (!accessesLocal(*instruction))
          continue;
        Local &local = locals_[instruction->variable];
        local.current = unset_;
        ++local.accesses;
        if (instruction->op == Op::Vacate ||
            (!local.storingBlocks.empty() && local.storingBlocks.back() == block))
          continue;
        (instruction->op == Op::Store ? local.storingBlocks : local.loadingBlocks).push_back(block);
      }
  }

  void findFrontiers() {
    for (Block *join : flow_.order())
      for (const Arrival &arrival : flow_.arrivals(join))
        for (const Block *block = arrival.from; block != dominators_.parent(join);
             block = dominators_.parent(block)) {
          auto &frontier = frontiers_[block->id];
          if (!frontier.empty() && frontier.back() == join)
            break;
          frontier.push_back(join);
        }
  }

  llvm::SmallPtrSet<Block *, 16> blocksEnteredLive(const Local &local) const {
    const llvm::SmallPtrSet<Block *, 8> storing(local.storingBlocks.begin(),
                                                local.storingBlocks.end());
    llvm::SmallPtrSet<Block *, 16> live;
    auto pending = local.loadingBlocks;
    while (!pending.empty()) {
      Block *block = pending.pop_back_val();
      if (!live.insert(block).second)
        continue;
      for (const Arrival &arrival : flow_.arrivals(block))
        if (!storing.contains(arrival.from))
          pending.push_back(arrival.from);
    }
    return live;
  }

  void findJoins(Local &local) {
    llvm::SmallPtrSet<Block *, 16> candidates = blocksEnteredLive(local);
    auto pending = local.storingBlocks;
    // A join where the local is dead passes nothing on: beyond it, every load follows a store.
    while (!pending.empty())
      for (Block *join : frontiers_[pending.pop_back_val()->id])
        if (candidates.erase(join)) {
          local.joins.push_back(join);
          local.edges += flow_.arrivals(join).size();
          pending.push_back(join);
        }
  }

  /// Many variables that are seldom used, in a loop with many ways round, would make it quadratic.
  void leaveInMemory(size_t budget) {
    constexpr size_t kEdgesPerAccess = 8;
    size_t edges = 0;
    for (const auto &[variable, local] : locals_)
      edges += local.edges;
    if (edges <= budget)
      return;
    for (auto &[variable, local] : locals_)
      if (local.edges > kEdgesPerAccess * local.accesses) {
        variable->staysInMemory = true;
        local.joins.clear();
        // The top level runs once, and a piece of it can reach only a global.
        if (function_.isTopLevel) {
          variable->storage = Storage::Global;
          variable->owner = nullptr;
        }
      }
  }

  void rename() {
    for (Block *block : dominators_.preorder()) {
      while (!shadowed_.empty() && !dominators_.dominates(shadowed_.back().block, block)) {
        shadowed_.back().local->current = shadowed_.back().value;
        shadowed_.pop_back();
      }
      for (auto [local, parameter] : added_[block->id])
        assign(*local, parameter, block);
      for (Value *instruction : block->instructions)
        if (accessesLocal(*instruction))
          replaceAccess(*instruction);
      for (Edge &edge : block->edges())
        for (auto [local, parameter] : added_[edge.target->id])
          edge.arguments.push_back(local->current);
    }
  }

  void assign(Local &local, Value *value, Block *block) {
    shadowed_.push_back({block, &local, std::exchange(local.current, value)});
  }

  void replaceAccess(Value &access) {
    Local &local = locals_.find(access.variable)->second;
    if (has(access.op, kWritesVariable)) {
      if (access.op == Op::Store)
        assign(local, access.operands.front(), access.block);
      access.replacement = unset_;
    } else if (access.tags == Tags::all()) {
      access.replacement = local.current;
    } else {
      // Keeps the knowledge that the variable is assigned, which the graph may not show.
      access.op = Op::Narrow;
      access.variable = nullptr;
      access.operands = {local.current};
    }
  }

  Function &function_;
  const ControlFlow &flow_;
  const Dominators &dominators_;
  llvm::MapVector<Variable *, Local> locals_;
  std::vector<llvm::SmallVector<Block *, 2>> frontiers_;
  std::vector<llvm::SmallVector<std::pair<Local *, Value *>, 2>> added_;
  std::vector<Shadowed> shadowed_;
  Value *unset_;
};

} // namespace

bool promoteLocals(Function &function, size_t budget) {
  bool hasWork = false;
  function.forEachInstruction([&](const Value &each) { hasWork |= accessesLocal(each); });
  if (!hasWork)
    return false;
  removeUnreachableBlocks(function);
  keepNarrowings(function);
  Promoter(function).run(budget);
  forgetAnalyses(function);
  return true;
}

} // namespace rock::rir
