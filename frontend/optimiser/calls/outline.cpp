// Cold code goes out of line before any budget is counted, and so does what is still too large.
//
// Whatever one block dominates has one way in, and so can be a function of its own. An arm that
// only prints or ends the song becomes a cold one. A function or a loop that is too large to be hot
// is cut into pieces that are not, and never in a loop that fits. So only the part that is too
// large can slow down.

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/calls/piece.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// What a block dominates, but for the pieces that have been chosen in that.
struct Subtree {
  size_t size = 0;
  /// Its input and output, and the instructions that cold code would be much slower at.
  size_t talks = 0;
  size_t computes = 0;
  /// Whether the song can go on after it.
  bool goesOn = false;
  /// Whether it uses a variable on the stack, or calls a stretch of the top level.
  bool isPinned = false;
  bool isPiece = false;
  bool isCold = false;
};

class Outliner {
public:
  Outliner(Function &function, bool isFrequent, size_t &hotSpare)
      : function_(function), budgets_(function.module.budgets), isFrequent_(isFrequent),
        hotSpare_(hotSpare) {}

  bool run() {
    const bool isSplit =
        isTooLarge(function_.size(), loopsOf(function_).size()) && splitLongBlocks();
    subtrees_.resize(function_.blockCount());
    measure([&](const Block &block) { return isColdArm(block); });
    const Subtree &all = subtrees_[function_.entry()->id];
    isTooLarge_ = isTooLarge(all.size, loopSizes_.lookup(nullptr));
    measure([&](const Block &block) { return isBulkyArm(block); }, /*cutsToSize=*/true);
    return cutPieces() || isSplit;
  }

private:
  bool isTooLarge(size_t size, size_t inLoops) const {
    return size > budgets_.optimisedFunction / 2 || (isFrequent_ ? size : inLoops) > roomFor();
  }

  /// Inlining is still to come.
  size_t roomFor() const { return budgets_.hotRegion * 2 / 3; }

  bool splitLongBlocks() {
    const size_t count = function_.blocks.size();
    for (Block *block : std::vector(function_.blocks))
      while (block->instructions.size() > budgets_.piece) {
        size_t position = block->instructions.size() - budgets_.piece / 2;
        // A quotient is told by its uses.
        position += has(block->instructions[position]->op, kRounds) ? 1 : 0;
        Block *rest = function_.addBlock(block->name);
        Function::moveTail(block, position, rest);
        Builder builder(function_, block);
        builder.setLocation(rest->instructions.front()->location);
        builder.jump(rest);
      }
    forgetAnalyses(function_);
    return function_.blocks.size() > count;
  }

  /// Sums up each subtree from the leaves, and makes a piece of those that `isWanted`.
  void measure(llvm::function_ref<bool(const Block &)> isWanted, bool cutsToSize = false) {
    const Dominators &dominators = dominatorsOf(function_);
    std::vector<llvm::SmallVector<const Block *, 2>> children(function_.blockCount());
    for (const Block *block : llvm::reverse(dominators.preorder())) {
      if (!subtrees_[block->id].isPiece) {
        sumUp(*block, children[block->id]);
        while (cutsToSize && subtrees_[block->id].size > budgets_.piece &&
               cutLargest(children[block->id]))
          sumUp(*block, children[block->id]);
        subtrees_[block->id].isPiece = mayCut(*block) && isWanted(*block);
        subtrees_[block->id].isCold = subtrees_[block->id].isPiece && !cutsToSize;
      }
      if (const Block *parent = dominators.parent(block))
        children[parent->id].push_back(block);
    }
    if (!cutsToSize)
      measureLoops();
  }

  void sumUp(const Block &block, llvm::ArrayRef<const Block *> children) {
    Subtree sum{.size = block.instructions.size()};
    for (const Value *each : block.instructions) {
      sum.talks += has(each->op, kTalks) ? 1 : 0;
      sum.computes += computes(*each) ? 1 : 0;
      sum.isPinned |= (each->variable && each->variable->storage == Storage::Local) ||
                      (each->op == Op::CallDirect && each->function->isTopLevel);
    }
    sum.goesOn =
        block.terminator()->op == Op::Return || llvm::any_of(block.edges(), [&](const Edge &edge) {
          return dominatorsOf(function_).parent(edge.target) != &block;
        });
    for (const Block *child : children) {
      const Subtree &below = subtrees_[child->id];
      sum.goesOn |= below.goesOn;
      if (below.isPiece)
        continue;
      sum.size += below.size;
      sum.talks += below.talks;
      // The loops of a cold piece are as hot as any.
      sum.computes += loopsOf(function_).headedBy(child) ? 0 : below.computes;
      sum.isPinned |= below.isPinned;
    }
    subtrees_[block.id] = sum;
  }

  /// Text is put together by the runtime in any case.
  static bool computes(const Value &instruction) {
    return !has(instruction.op, kTalks | kEndsBlock | kGivesOperand) && !instruction.type.is(kText);
  }

  /// Without the cold arms. That of null is the sum of all.
  void measureLoops() {
    const Dominators &dominators = dominatorsOf(function_);
    llvm::BitVector isOut(function_.blockCount());
    for (const Block *block : dominators.preorder()) {
      const Block *parent = dominators.parent(block);
      isOut[block->id] = subtrees_[block->id].isPiece || (parent && isOut[parent->id]);
      if (const Loop *loop = loopsOf(function_).around(block); loop && !isOut[block->id]) {
        loopSizes_[loop] += block->instructions.size();
        loopSizes_[nullptr] += block->instructions.size();
      }
    }
    for (const Block *block : llvm::reverse(dominators.preorder()))
      if (const Loop *loop = loopsOf(function_).headedBy(block); loop && loop->parent)
        loopSizes_[loop->parent] += loopSizes_.lookup(loop);
  }

  bool mayCut(const Block &block) const {
    const Subtree &subtree = subtrees_[block.id];
    return &block != function_.entry() && !subtree.isPiece && !subtree.isPinned &&
           subtree.size >= budgets_.coldArm;
  }

  /// The loop that would call a piece that starts at `block`, or null.
  const Loop *loopAround(const Block &block) const {
    const Loops &loops = loopsOf(function_);
    const Loop *loop = loops.around(&block);
    return loops.headedBy(&block) ? loop->parent : loop;
  }

  /// Whether a block starts one side of an `if` that may run often.
  bool isArm(const Block &block) const {
    const llvm::ArrayRef<Arrival> arrivals = flowOf(function_).arrivals(&block);
    const Loops &loops = loopsOf(function_);
    return arrivals.size() == 1 && isChoice(*arrivals.front().by, loops) &&
           (isFrequent_ || loops.around(arrivals.front().from));
  }

  bool isColdArm(const Block &block) const {
    constexpr size_t kComputedPerTalk = 3;
    const Subtree &arm = subtrees_[block.id];
    return isArm(block) &&
           (!arm.goesOn || (talksAtOnce(block, loopsOf(function_)) &&
                            arm.computes <= kComputedPerTalk * arm.talks + kComputedPerTalk));
  }

  bool isInWhatIsTooLarge(const Block &block) const {
    const Loop *loop = loopAround(block);
    return loop ? loopSizes_.lookup(loop) > roomFor() : isTooLarge_;
  }

  /// Such an arm may never run, and so should leave nothing of itself in the rest.
  bool isBulkyArm(const Block &block) const {
    const Subtree &arm = subtrees_[block.id];
    return isInWhatIsTooLarge(block) && isArm(block) && arm.size > budgets_.piece / 4 &&
           !(loopAround(block) && loopAround(block)->isOnSpine(&block));
  }

  bool cutLargest(llvm::ArrayRef<const Block *> blocks) {
    Subtree *largest = nullptr;
    for (const Block *block : blocks)
      if (Subtree &subtree = subtrees_[block->id]; mayCut(*block) && isInWhatIsTooLarge(*block) &&
                                                   subtree.size > budgets_.piece / 4 &&
                                                   (!largest || subtree.size > largest->size))
        largest = &subtree;
    if (largest)
      largest->isPiece = true;
    return largest != nullptr;
  }

  bool cutPieces() {
    const Dominators &dominators = dominatorsOf(function_);
    // The blocks of each piece, and at first those of the function, with the piece that has each.
    std::vector<std::vector<Block *>> pieces(1);
    std::vector<size_t> pieceOf(function_.blockCount());
    llvm::SmallVector<size_t> callers{0};
    for (Block *block : dominators.preorder()) {
      const Block *parent = dominators.parent(block);
      size_t &piece = pieceOf[block->id] = parent ? pieceOf[parent->id] : 0;
      if (Subtree &subtree = subtrees_[block->id]; subtree.isPiece) {
        subtree.isCold = subtree.isCold || !affordsHeat(*block);
        callers.push_back(std::exchange(piece, pieces.size()));
        pieces.emplace_back();
      }
      pieces[piece].push_back(block);
    }
    for (size_t piece = pieces.size(); --piece > 0;) {
      const bool isCold = subtrees_[pieces[piece].front()->id].isCold;
      cutOut(pieces[piece]).isCold = isCold;
      llvm::append_range(pieces[callers[piece]], pieces[piece]);
    }
    llvm::erase_if(function_.blocks,
                   [](const Block *block) { return block->instructions.empty(); });
    return pieces.size() > 1;
  }

  bool affordsHeat(const Block &root) {
    const size_t cost = isFrequent_ || loopAround(root) ? subtrees_[root.id].size : 0;
    const bool fits = cost <= hotSpare_;
    hotSpare_ -= fits ? cost : 0;
    return fits;
  }

  Function &function_;
  const Budgets &budgets_;
  bool isFrequent_;
  size_t &hotSpare_;
  bool isTooLarge_ = false;
  std::vector<Subtree> subtrees_;
  llvm::DenseMap<const Loop *, size_t> loopSizes_;
};

} // namespace

bool outline(Module &module) {
  const llvm::BitVector frequent = callsOf(module).findFrequentFunctions();
  size_t hotSpare = module.budgets.hotPieces;
  bool changed = false;
  // Not the pieces that it adds.
  for (size_t index = 0, count = module.functions.size(); index < count; ++index)
    if (Function &function = *module.functions[index];
        function.isCalled && Outliner(function, frequent.test(index), hotSpare).run()) {
      forgetAnalyses(function);
      changed = true;
    }
  return changed;
}

} // namespace rock::rir
