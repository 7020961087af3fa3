#include "frontend/optimiser/copies/moves.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/references/borrows.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {
namespace {

/// What an instruction means for the old value of a place.
enum class Fate : uint8_t { Untouched, Overwritten, Seen };

/// Goes forward along every path from an instruction, until the place is overwritten on each.
class Lookahead {
public:
  /// The values that are known to be one array, on the path in hand.
  using Same = llvm::SmallPtrSet<const Value *, 4>;
  using Judge = llvm::function_ref<Fate(const Value &, const Same &)>;

  Lookahead(const Function &function, Judge judge)
      : uses_(usesOf(function)), judge_(judge), budget_(function.module.budgets.lookAround) {}

  bool isOverwrittenFrom(const Value &start, const Same &same = {}) {
    return follow(*start.block, uses_.position(start), same);
  }

private:
  bool follow(const Block &block, size_t position, const Same &same) {
    for (const Value *instruction : llvm::ArrayRef(block.instructions).drop_front(position)) {
      if (budget_ == 0 || instruction->op == Op::Return)
        return false;
      --budget_;
      if (const Fate fate = judge_(*instruction, same); fate != Fate::Untouched)
        return fate == Fate::Overwritten;
    }
    const Value &last = *block.terminator();
    llvm::ArrayRef<Edge> edges = last.edges;
    if (last.op == Op::Branch)
      if (const Value &test = *last.operands.front();
          test.op == Op::Is && same.contains(bare(test.operands.front())))
        edges = edges.slice(test.tags.overlaps(Tag::Array) ? 0 : 1, 1);
    return llvm::all_of(edges, [&](const Edge &edge) { return follow(edge, same); });
  }

  bool follow(const Edge &edge, const Same &before) {
    Same same = before;
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      if (before.contains(bare(argument)))
        same.insert(parameter);
      else
        same.erase(parameter);
    const auto [known, isNew] = entered_.try_emplace(edge.target, same);
    return isNew ? follow(*edge.target, 0, same) : known->second == same;
  }

  const Uses &uses_;
  Judge judge_;
  size_t budget_;
  llvm::DenseMap<const Block *, Same> entered_;
};

class MoveInserter {
public:
  MoveInserter(Function &function, const CallGraph &calls,
               const llvm::DenseSet<const Value *> &greedy)
      : function_(function), calls_(calls), greedy_(greedy) {}

  bool run() {
    llvm::SmallVector<Move> moves;
    llvm::SmallVector<Value *> takes;
    function_.forEachInstruction([&](Value &taker) {
      if (readsArray(taker) && isItemDead({next(taker), &taker}))
        takes.push_back(&taker);
      for (auto [index, operand] : llvm::enumerate(taker.operands))
        if (wantsAlone(taker, index))
          consider({&taker, bare(operand)}, moves);
    });
    for (Value *read : takes)
      read->op = Op::Take;
    for (const Move &move : moves)
      if (move.source->variable)
        vacateVariable(move);
      else if (move.source->op != Op::Take)
        vacateItem(move);
    return !moves.empty() || !takes.empty();
  }

private:
  struct Move {
    Value *taker;
    Value *source; ///< A Load or a Get.
    /// Whether the item is out of sight only if nothing else holds its array.
    bool needsUnique = false;
  };

  static bool readsArray(const Value &read) {
    return read.op == Op::Get && read.type.mayBe(Tag::Array) &&
           !read.operands[1]->type.mayBe(Tag::Array);
  }

  Value *next(const Value &instruction) const {
    return instruction.block->instructions[usesOf(function_).position(instruction) + 1];
  }

  bool wantsAlone(const Value &taker, size_t index) const {
    if (!taker.operands[index]->type.mayBe(Tag::Array | Tag::String))
      return false;
    if (taker.op == Op::CallDirect)
      return greedy_.contains(taker.function->entry()->parameters[index]);
    // A sum that may be of numbers is left alone, as a move would cost it more than it saves.
    const bool mayCount = taker.op == Op::Add && taker.operands[1]->type.mayBe(kNumber);
    return index == 0 && taker.consumes(0) && has(taker.op, kSeesCount) && !mayCount;
  }

  void consider(Move move, llvm::SmallVectorImpl<Move> &moves) const {
    const Value &source = *move.source;
    if (source.op == Op::Load && isVariableDead(move))
      moves.push_back(move);
    if (!readsArray(source))
      return;
    for (const bool needsUnique : {false, true})
      if (move.needsUnique = needsUnique; isItemDead(move))
        return moves.push_back(move);
  }

  bool isVariableDead(const Move &move) const {
    const Value &load = *move.source;
    const auto judge = [&](const Value &instruction, const Lookahead::Same &) {
      if (has(instruction.op, kCalls))
        return calls_.effects(instruction).touched.test(load.variable->index) ? Fate::Seen
                                                                              : Fate::Untouched;
      if (instruction.variable != load.variable)
        return Fate::Untouched;
      const bool isSameScope =
          load.operands.empty() || bare(load.operands.back()) == bare(instruction.operands.back());
      return instruction.op == Op::Store && isSameScope ? Fate::Overwritten : Fate::Seen;
    };
    const auto isVacated = [&](const Value *instruction) {
      return instruction->op == Op::Vacate && instruction->variable == load.variable;
    };
    return llvm::none_of(move.taker->block->instructions, isVacated) &&
           Lookahead(function_, judge).isOverwrittenFrom(*move.taker);
  }

  bool isItemDead(const Move &move) const {
    const Value *array = bare(move.source->operands[0]);
    const Value *key = bare(move.source->operands[1]);
    const Sites &sites = array->type.sites;
    const auto judge = [&](const Value &instruction, const Lookahead::Same &same) {
      // In another round of a loop these would be other values.
      if (&instruction == array || &instruction == key ||
          llvm::any_of(instruction.edges, [&](const Edge &edge) {
            return (key->op == Op::Parameter && edge.target == key->block);
          }))
        return Fate::Seen;
      const auto isArray = [&](const Value *operand) { return same.contains(bare(operand)); };
      if (instruction.op == Op::ArraySet && isArray(instruction.operands[0]) &&
          isSameValue(bare(instruction.operands[1]), key))
        return Fate::Overwritten;
      if (isAlias(instruction) || testsType(instruction) ||
          readsOtherKey(instruction, *move.source))
        return Fate::Untouched;
      // A store finds nothing out, even if it is to this very place.
      if (instruction.op == Op::ArraySet && !instruction.operands[1]->type.mayBe(Tag::Array) &&
          !isArray(instruction.operands[2]))
        return Fate::Untouched;
      if (move.needsUnique)
        return llvm::any_of(instruction.operands, isArray) ? Fate::Seen : Fate::Untouched;
      const bool callsSeer =
          has(instruction.op, kCalls) && calls_.effects(instruction).seen.overlaps(sites);
      return callsSeer || seenBy(instruction, calls_.nesting()).overlaps(sites) ? Fate::Seen
                                                                                : Fate::Untouched;
    };
    return Lookahead(function_, judge).isOverwrittenFrom(*move.taker, {array});
  }

  bool readsOtherKey(const Value &instruction, const Value &source) const {
    const auto isConstantKey = [&](const Value &access) {
      return positionOf(access) || fieldKeyOf(access, function_.module.edition);
    };
    return instruction.op == Op::Get && isConstantKey(instruction) && isConstantKey(source) &&
           !isSameValue(bare(instruction.operands[1]), bare(source.operands[1]));
  }

  void vacateVariable(const Move &move) {
    const Value &load = *move.source;
    Builder::before(function_, *move.taker)
        .vacate(load.variable, load.operands.empty() ? nullptr : load.operands.back());
  }

  void vacateItem(const Move &move) {
    const llvm::ArrayRef<Value *> place = move.source->operands;
    if (!move.needsUnique) {
      Builder::before(function_, *move.taker).emit(Op::Take, place);
      return;
    }
    Builder builder(function_, move.taker->block);
    builder.setLocation(move.taker->location);
    Block *rest = function_.splitBefore(*move.taker, "moved");
    const auto goOnIf = [&](Value *condition) {
      Block *next = function_.addBlock("move");
      builder.branch(condition, next, rest);
      builder.setBlock(next);
    };
    goOnIf(builder.is(place.front(), Tag::Array));
    Value *array = builder.narrow(place.front(), Tag::Array);
    goOnIf(builder.emit(Op::IsUnique, array));
    builder.emit(Op::Take, {array, place.back()});
    builder.jump(rest);
  }

  Function &function_;
  const CallGraph &calls_;
  const llvm::DenseSet<const Value *> &greedy_;
};

} // namespace

bool insertMoves(Module &module, const CallGraph &calls) {
  const llvm::DenseSet<const Value *> greedy = findGreedyParameters(module);
  bool changed = false;
  for (Function *function : calls.calleesFirst())
    if (isWithinBudget(*function) && MoveInserter(*function, calls, greedy).run()) {
      forgetAnalyses(*function);
      changed = true;
    }
  return changed;
}

} // namespace rock::rir
