#include "frontend/optimiser/speculate/region_cloner.h"

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/analysis/motion.h"
#include "frontend/optimiser/speculate/specialise.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {
namespace {

/// Whether a block is short and only computes, so that it may later be merged into its branch.
bool isLightArm(const Block &block) {
  constexpr size_t kMostInstructions = 6;
  return block.instructions.size() > 1 && block.instructions.size() <= kMostInstructions &&
         llvm::none_of(llvm::drop_end(block.instructions),
                       [](const Value *instruction) { return has(instruction->op, kAnyEffect); });
}

class RegionCloner {
public:
  RegionCloner(const Region &region, WaysIn ways, const ControlFlow &flow, const Loops &loops,
               Handover &handover)
      : region_(region), ways_(ways), demands_(region, flow, loops), loops_(loops),
        function_(handover.function()), builder_(handover, function_.module.edition) {}

  llvm::SmallVector<std::pair<Block *, Block *>> run() {
    llvm::SmallVector<std::pair<Block *, Block *>> dispatches;
    for (const Block *block : region_)
      twins_[block] = {};
    if (ways_.hope)
      builder_.restOn(*ways_.hope);
    for (auto [value, tags] : demands_.ofInvariants())
      builder_.addInvariant(value, tags);
    for (Block *block : region_) {
      const Loop *loop = loops_.headedBy(block);
      if (block == region_.front() || (loop && (ways_.entersInnerLoops || !loop->parent)))
        dispatches.emplace_back(block, addDispatch(block));
      if (twins_[block].block)
        cloneBlock(block);
    }
    return dispatches;
  }

private:
  /// The hot version of a block, which is made when the first edge leads to it.
  struct Twin {
    Block *block = nullptr;
    /// The side exit that is in force on every way in, or null.
    Block *exit = nullptr;
  };

  /// Gives a block that tries the hot version of `header`.
  Block *addDispatch(Block *header) {
    const Heat heat = header == region_.front() && ways_.isFirstChoice ? Heat::Hot : Heat::Fallback;
    Block *dispatch = function_.addBlock(header->name + ".dispatch", heat);
    builder_.start(dispatch, nullptr);
    builder_.setResumePoint({header, 0});
    // Unrolling closes this way in, if the loop turns out to be short.
    if (header != region_.front())
      builder_.keepExit();
    if (ways_.hope) {
      builder_.exitTo(ways_.otherwise->lookup(header));
      builder_.check(builder_.emit(Op::HopeHolds, builder_.integer(*ways_.hope)));
    }
    builder_.checkInvariants();
    for (auto [value, tags] : demands_.atHeader(*header))
      builder_.define(value, builder_.conform(value, tags));
    jumpWithin(header, header->parameters);
    return dispatch;
  }

  void jumpWithin(Block *target, llvm::ArrayRef<Value *> arguments) {
    llvm::SmallVector<Value *> hot;
    for (auto [parameter, argument] : llvm::zip_equal(target->parameters, arguments))
      hot.push_back(builder_.conform(argument, demands_.of(*parameter)));
    // The exit of a function's first checks would keep the tags of its arguments alive.
    if (target == function_.entry())
      builder_.retireExit();
    builder_.jump(twinOf(target), hot);
  }

  /// Notes one more way into the twin of `original`, from the current place.
  Block *twinOf(const Block *original) {
    Twin &twin = twins_[original];
    if (!twin.block) {
      twin = {function_.addBlock(original->name, Heat::Hot), builder_.exitInForce()};
      for (const Value *parameter : original->parameters)
        function_.addParameter(twin.block, parameter->name);
    }
    if (twin.exit != builder_.exitInForce() || loops_.headedBy(original))
      twin.exit = nullptr;
    return twin.block;
  }

  void cloneBlock(Block *original) {
    const Twin twin = twins_[original];
    builder_.start(twin.block, twin.exit);
    for (auto [parameter, hot] : llvm::zip_equal(original->parameters, twin.block->parameters))
      builder_.define(parameter, hot);
    builder_.setResumePoint({original, 0});
    for (unsigned position = 0; position + 1 < original->instructions.size(); ++position) {
      Value *instruction = original->instructions[position];
      Value *hot = specialise(*instruction, builder_);
      if (retiresExit(*hot, instruction->likely))
        builder_.retireExit();
      builder_.setResumePoint({original, position + 1});
      if (!hasResult(instruction->op))
        continue;
      builder_.define(instruction, hot);
      builder_.define(instruction, builder_.conform(instruction, acceptedTags(*instruction)));
    }
    cloneTerminator(*original->terminator());
  }

  void cloneTerminator(Value &terminator) {
    if (terminator.op == Op::Jump)
      follow(*terminator.block, terminator.edges.front());
    else if (terminator.op != Op::Branch)
      specialise(terminator, builder_);
    else if (!cloneOneSidedBranch(terminator) && !cloneHopefulBranch(terminator))
      cloneBranch(terminator);
  }

  /// Turns a branch on a tag into a check, if one side is unlikely.
  bool cloneOneSidedBranch(Value &branch) {
    const Value *test = branch.operands.front();
    if (test->op != Op::Is)
      return false;
    Value *tested = test->operands.front();
    // A variable that becomes an array by being used as one does so only once.
    const bool isMadeOnce = test->tags == Tag::Array && tested->likely == (Tag::Unset | Tag::Array);
    const Outcomes likely = tagTestOutcomes(isMadeOnce ? Tag::Array : tested->likely, test->tags);
    if (likely.mayBeTrue == likely.mayBeFalse)
      return false;
    builder_.expect(tested, likely.mayBeTrue ? test->tags : Tags::all() - test->tags);
    follow(*branch.block, branch.edges[likely.mayBeTrue ? 0 : 1]);
    return true;
  }

  /// Turns a branch into a check, if one side is hoped not to run.
  bool cloneHopefulBranch(Value &branch) {
    const Edge *seldom = ways_.hope ? seldomEdgeOf(branch, loops_) : nullptr;
    if (!seldom || !twins_.contains(seldom->target))
      return false;
    const bool holds = seldom == &branch.edges[1];
    Value *condition = builder_.use(branch.operands.front());
    builder_.check(holds ? condition : builder_.emit(Op::Not, condition));
    follow(*branch.block, branch.edges[holds ? 0 : 1]);
    return true;
  }

  void cloneBranch(Value &branch) {
    if (llvm::any_of(branch.edges, [](const Edge &edge) { return isLightArm(*edge.target); }))
      builder_.requireExit();
    Block *exit = builder_.exitInForce();
    const std::array arms{function_.addBlock(branch.edges[0].target->name, Heat::Hot),
                          function_.addBlock(branch.edges[1].target->name, Heat::Hot)};
    builder_.branch(builder_.use(branch.operands.front()), arms[0], arms[1]);
    builder_.block()->terminator()->exitInForce = exit;
    const unsigned last = branch.block->instructions.size() - 1;
    for (auto [arm, edge] : llvm::zip_equal(arms, branch.edges)) {
      builder_.start(arm, exit);
      builder_.setResumePoint({branch.block, last});
      follow(*branch.block, edge);
    }
  }

  void follow(const Block &from, const Edge &edge) {
    if (twins_.contains(edge.target)) {
      // A loop's side exit would keep its variables alive beyond it.
      if (!loops_.headedBy(edge.target) && loops_.around(edge.target) != loops_.around(&from))
        builder_.retireExit();
      return jumpWithin(edge.target, edge.arguments);
    }
    llvm::SmallVector<Value *> arguments;
    for (Value *argument : edge.arguments)
      arguments.push_back(builder_.use(argument));
    builder_.jump(edge.target, arguments);
  }

  const Region &region_;
  WaysIn ways_;
  const Demands demands_;
  const Loops &loops_;
  Function &function_;
  HotBuilder builder_;
  llvm::DenseMap<const Block *, Twin> twins_;
};

} // namespace

llvm::SmallVector<std::pair<Block *, Block *>> cloneRegion(const Region &region, WaysIn ways,
                                                           const ControlFlow &flow,
                                                           const Loops &loops, Handover &handover) {
  return RegionCloner(region, ways, flow, loops, handover).run();
}

} // namespace rock::rir
