// `x = F taking x`, and taking an item, changing it and putting it back.
//
// The old value is about to be overwritten, but until then its variable or its array is a second
// holder, which forces a copy. So a place that is dead lets go just before its value goes to
// something that would rather have it alone. An array that is read for the last time is moved out.

#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/references/borrows.h"

namespace rock::rir {
namespace {

class MoveInserter {
public:
  MoveInserter(Function &function, const llvm::DenseSet<const Value *> &greedy)
      : function_(function), memory_(function), greedy_(greedy) {}

  bool run() {
    llvm::SmallVector<Value *> takes;
    // Backwards, as a move is a read for those before it.
    for (const Block *block : llvm::reverse(flowOf(function_).order()))
      for (size_t next = block->instructions.size(); --next > 0;) {
        Value *taker = block->instructions[next - 1];
        if (taker->op == Op::Get && holds(*taker, Tag::Array) &&
            isItemDead({block->instructions[next], taker}, taker))
          takes.push_back(taker);
        for (auto [index, operand] : llvm::enumerate(taker->operands))
          if (wantsAlone(*taker, index))
            consider(*taker, *bare(operand));
      }
    for (Value *read : takes)
      read->op = Op::Take;
    for (const Move &move : moves_)
      if (move.source->variable)
        Builder::before(function_, *move.taker)
            .vacate(move.source->variable, Place::scopeOf(*move.source));
      else if (move.source->op != Op::Take)
        vacateItem(move);
    return !moves_.empty() || !takes.empty();
  }

private:
  struct Move {
    Value *taker;
    const Value *source; ///< The access that shows a place to hold the value.
    /// Whether the item is out of sight only if nothing else holds its array.
    bool needsUnique = false;
  };

  static bool holds(const Value &access, Tags tags) {
    return Place::of(access) && valueAfter(access) && valueAfter(access)->type.mayBe(tags);
  }

  bool wantsAlone(const Value &taker, size_t index) const {
    if (bare(taker.operands[index])->isConstant() ||
        !taker.operands[index]->type.mayBe(Tag::Array | Tag::String))
      return false;
    if (taker.op == Op::CallDirect)
      return greedy_.contains(taker.function->entry()->parameters[index]);
    // A sum that may be of numbers is left alone, as a move would cost it more than it saves.
    const bool mayCount = taker.op == Op::Add && taker.operands[1]->type.mayBe(kNumber);
    return index == 0 && taker.consumes(0) && has(taker.op, kSeesCount) && !mayCount;
  }

  /// Tries the place that a value was read from, and those where it has been stored.
  void consider(Value &taker, const Value &value) {
    if (value.op == Op::Load || value.op == Op::Get)
      consider({&taker, &value});
    for (const Value *user : usersThroughAliases(value))
      if ((user->op == Op::Store || user->op == Op::ArraySet) &&
          bare(valueAfter(*user)) == &value && dominatorsOf(function_).dominates(*user, taker))
        consider({&taker, user});
  }

  void consider(Move move) {
    const std::optional<Place> place = Place::of(*move.source);
    if (move.source->variable) {
      if (memory_.isDead(*place, *move.taker) && memory_.isUnchanged(*place, *move.taker))
        moves_.push_back(move);
    } else if (holds(*move.source, Tag::Array | Tag::String)) {
      for (const bool needsUnique : {false, true})
        if (move.needsUnique = needsUnique; isItemDead(move)) {
          takenAt_[move.taker].push_back(move.source);
          return moves_.push_back(move);
        }
    }
  }

  /// A Get that is to take its item itself makes its other moves `needless`.
  bool isItemDead(const Move &move, const Value *needless = nullptr) const {
    const Place place = *Place::of(*move.source);
    bool hasStarted = false;
    return memory_.isDead(place, *move.taker, [&](const Value &instruction) {
      const auto takes = [&](const Value *source) {
        return source != needless && source->operands.front()->type.sites.overlaps(place.sites()) &&
               !memory_.haveOtherKeys(*source, *move.source);
      };
      const bool isRepeated = &instruction == move.taker && std::exchange(hasStarted, true);
      const auto taken = takenAt_.find(&instruction);
      return isRepeated || (taken != takenAt_.end() && llvm::any_of(taken->second, takes)) ||
             (move.needsUnique ? readsUnique(instruction, place)
                               : memory_.mayRead(instruction, place));
    });
  }

  /// An array that nothing else holds is reached only by name. A block parameter may be another
  /// name for it, which does not count as a holder.
  bool readsUnique(const Value &instruction, const Place &place) const {
    for (auto [index, operand] : llvm::enumerate(instruction.operands)) {
      const bool mayBeIt = bare(operand) == place.holder ||
                           (bare(operand)->isJoin() && operand->type.sites.overlaps(place.sites()));
      const bool isContainer = index == 0 && has(instruction.op, kHasKey);
      if (mayBeIt && !isAlias(instruction) && !testsType(instruction) &&
          (!isContainer || memory_.mayRead(instruction, place)))
        return true;
    }
    return false;
  }

  void vacateItem(const Move &move) {
    const llvm::ArrayRef<Value *> place = llvm::ArrayRef(move.source->operands).take_front(2);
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
  const Memory memory_;
  const llvm::DenseSet<const Value *> &greedy_;
  llvm::SmallVector<Move> moves_;
  /// The accesses whose items are to be taken just before each instruction.
  llvm::DenseMap<const Value *, llvm::SmallVector<const Value *, 1>> takenAt_;
};

} // namespace

bool insertMoves(Module &module) {
  const llvm::DenseSet<const Value *> greedy = findGreedyParameters(module);
  return changeFunctions(module, [&](Function &function) {
    return isWithinBudget(function) && MoveInserter(function, greedy).run();
  });
}

} // namespace rock::rir
