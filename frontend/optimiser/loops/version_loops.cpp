// A hot loop tests much in every round that could be tested once: that a list is one and has the
// expected layout, that a counter stays within it, that sums of counters do not overflow.
//
// Such a test may fail although the loop would not, as when it breaks early. So the loop gets a
// second version without those guards, and one test before it chooses between the two.

#include "frontend/optimiser/analysis/loop_invariants.h"
#include "frontend/optimiser/loops/pretest.h"
#include "frontend/optimiser/loops/reserve.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

/// What the second version does with an access.
enum class Treatment : uint8_t {
  Plain,  ///< The same as the first.
  Viewed, ///< It tests the index against a view.
  Proven, ///< It tests nothing.
  Pushed, ///< It is a push, or reads the list of one, and so looks at the length each time.
};

/// Makes the second version of one loop, which has one way in.
class Versioner {
public:
  Versioner(Function &function, const Loop &loop, const Memory &memory)
      : function_(function), loop_(loop), invariants_(loop, memory),
        induction_(loop, [this](const Value &value) { return invariants_.contains(value); }) {
    loop.forEachInstruction([&](const Value &test) {
      testsCounters_ |=
          test.block != loop.header && has(test.op, kOperator) && test.type.is(Tag::Bool) &&
          llvm::any_of(test.operands, [&](Value *each) { return induction_.isLinear(*each); });
    });
    loop.forEachInstruction([&](const Value &push) {
      if (push.op == Op::ArrayPush && invariants_.isSteady(push))
        pushes_[bare(push.operands.front())] = &push;
    });
    loop.forEachInstruction([&](const Value &access) {
      if (const Treatment treatment = treatmentOf(access); treatment != Treatment::Plain)
        treatments_[&access] = treatment;
      hoistsRead_ |= access.op == Op::Get && invariants_.contains(access);
    });
  }

  const Loop &loop() const { return loop_; }
  bool isWorthwhile() const { return !treatments_.empty() || hoistsRead_; }

  void run(LoopCopier &copier) {
    Edge &entry = *loop_.entries.front().edge;
    Block *start = function_.addBlock(loop_.header->name + ".pretest", Heat::Hot);
    const Edge guarded = std::exchange(entry, Edge{start, {}});
    Builder builder(function_, function_.addBlock(loop_.header->name + ".guarded", Heat::Hot));
    builder.setLocation(loop_.header->terminator()->location);
    builder.jump(guarded.target, guarded.arguments);
    Block *failure = builder.block();
    builder.setBlock(start);

    Pretest pretest(builder, failure, loop_, induction_, guarded.arguments, copy_);
    buildPretest(pretest);
    copier.copy(loop_, copy_, [&](Builder &inLoop, const Value &original, Value *copy) {
      rewrite(inLoop, original, copy, pretest);
    });
    pretest.builder().jump(copy_.blocks[loop_.header], guarded.arguments);
  }

private:
  bool hasKnownRange(const Value &access) const {
    const Value &index = *access.operands[1];
    // A test of a counter is often there to keep an index in range, which no range would show.
    const bool runsThroughout = loop_.isOnSpine(access.block) || !testsCounters_;
    return runsThroughout && index.type.is(Tag::Int) &&
           (invariants_.contains(index) || (induction_.limit() && induction_.isLinear(index)));
  }

  /// The push whose view serves an access to the same list, or null.
  const Value *pushServing(const Value &access) const {
    const Value *push = pushes_.lookup(bare(access.operands.front()));
    return push && listLayoutOf(*push) == listLayoutOf(access) ? push : nullptr;
  }

  Treatment treatmentOf(const Value &access) const {
    if (access.op == Op::ArrayPush)
      return invariants_.isSteady(access) ? Treatment::Pushed : Treatment::Plain;
    if (invariants_.contains(access) || !(has(access.op, kHasKey) || access.op == Op::ItemAt))
      return Treatment::Plain;
    const bool isExpected = storesItem(access) || !access.expectedTags().overlaps(Tag::Mysterious);
    if (invariants_.isSteady(access)) {
      if (pushServing(access) && (storesItem(access) || access.sideExit))
        return Treatment::Pushed;
      if (isExpected && hasKnownRange(access))
        return Treatment::Proven;
      return storesItem(access) || access.sideExit ? Treatment::Viewed : Treatment::Plain;
    }
    const Value &container = *access.operands.front();
    const bool readsText =
        !storesItem(access) && container.type.is(kText) && container.type.mayBe(Tag::String);
    return readsText && invariants_.contains(*bare(&container)) && isExpected &&
                   hasKnownRange(access)
               ? Treatment::Proven
               : Treatment::Plain;
  }

  bool isProvenInt(const Value &instruction) const {
    return induction_.limit() && induction_.isLinear(instruction);
  }

  void buildPretest(Pretest &pretest) {
    const auto mayAppend = [](const auto &entry) {
      return entry.first->op == Op::ArraySet && entry.second != Treatment::Proven;
    };
    if (llvm::any_of(treatments_, mayAppend)) {
      hope_ = pretest.builder().integer(function_.module.hopeCount++);
      pretest.check(pretest.builder().emit(Op::HopeHolds, hope_));
    }
    loop_.forEachInstruction([&](const Value &instruction) {
      if (invariants_.contains(instruction))
        pretest.hoist(instruction);
    });
    for (auto [access, treatment] : treatments_)
      if (treatment == Treatment::Proven)
        guards_[access] = pretest.proveInRange(*access, listLayoutOf(*access));
      else
        viewFor(*access, pretest);
    loop_.forEachInstruction([&](Value &instruction) {
      if (isProvenInt(instruction))
        guards_[&instruction] = pretest.proveInt(instruction);
    });
  }

  void rewrite(Builder &builder, const Value &original, Value *copy, Pretest &pretest) {
    if (original.op == Op::MayLeave)
      keptExit_ = copy->sideExit;
    if (const auto proof = guards_.find(&original); proof != guards_.end()) {
      copy->sideExit = nullptr;
      copy->guards = proof->second;
    }
    if (const Treatment treatment = treatments_.lookup(&original); treatment != Treatment::Plain) {
      const ListView view = viewFor(original, pretest);
      if (treatment != Treatment::Proven)
        copy->guards = {checkIndex(builder, *copy, treatment, view.reach)};
      useView(*copy, original, view.start);
    }
    builder.append(copy);
  }

  ListView viewFor(const Value &access, Pretest &pretest) const {
    const bool borrowsView =
        access.op != Op::ArrayPush && treatments_.lookup(&access) == Treatment::Pushed;
    return pretest.viewFor(borrowsView ? *pushServing(access) : access, listLayoutOf(access));
  }

  /// Gives a push its index too.
  Value *checkIndex(Builder &builder, Value &access, Treatment treatment, Value *reach) {
    if (treatment == Treatment::Pushed) {
      Value *length = builder.emit(Op::Length, builder.narrow(access.operands.front(), Tag::Array));
      if (access.op == Op::ArrayPush)
        access.operands.insert(access.operands.begin() + 1, length);
      else
        reach = length;
    }
    // A list that a push has to move gets twice the room, so that push seldom leaves.
    Block *exit = access.op == Op::ArrayPush ? keptExit_
                  : storesItem(access)       ? exitOnAppend()
                                             : access.sideExit;
    return builder.check(builder.emit(Op::IntIsBelow, {access.operands[1], reach}), exit);
  }

  void useView(Value &access, const Value &original, Value *start) {
    const std::optional<Tag> layout = listLayoutOf(original);
    if (storesItem(original)) {
      access.op = original.op == Op::ArrayPush ? Op::ListAppend : Op::ListStore;
      access.sideExit = alwaysSuits(*access.operands.back(), *layout) ? nullptr : keptExit_;
    } else {
      access.op = layout ? Op::ListLoad : Op::TextLoad;
    }
    access.operands.insert(access.operands.begin() + 2, start);
    access.tags = layout ? *layout : Tags();
    access.layouts = {};
    access.shape = nullptr;
    access.isProbe = false;
  }

  /// A store that appends once will do so again, and the first version does that without leaving.
  Block *exitOnAppend() {
    Builder builder(function_, function_.addBlock("exit", Heat::Fallback));
    builder.setLocation(keptExit_->terminator()->location);
    builder.emit(Op::HopeFails, hope_);
    builder.jump(keptExit_->edges().front().target);
    return builder.block();
  }

  /// Whether a value of the right tag can surely be packed.
  bool alwaysSuits(const Value &item, Tag layout) const {
    if (bare(&item)->op == Op::ListLoad && bare(&item)->tags == layout)
      return true;
    if (layout != Tag::Int || function_.module.edition.numbers == NumberKind::Double)
      return layout != Tag::Char;
    return item.intValue().value_or(INT64_MIN) != INT64_MIN;
  }

  Function &function_;
  const Loop &loop_;
  const LoopInvariants invariants_;
  const Induction induction_;
  bool testsCounters_ = false;
  bool hoistsRead_ = false;
  llvm::MapVector<const Value *, Treatment> treatments_;
  /// For each list, a steady push onto it.
  llvm::DenseMap<const Value *, const Value *> pushes_;
  /// What the test before the loop has shown of each instruction that then needs no side exit.
  llvm::DenseMap<const Value *, Guards> guards_;
  LoopCopy copy_;
  Block *keptExit_ = nullptr;
  /// That no store appends.
  Value *hope_ = nullptr;
};

/// Joins the ways into each loop, which shows the values that it only passes from round to round.
bool addPreheaders(Function &function) {
  bool changed = false;
  const llvm::SmallVector<const Loop *> loops = loopsOf(function).hot();
  for (const Loop &loop : llvm::make_pointee_range(loops)) {
    if (loop.entries.size() == 1)
      continue;
    Builder builder(function, function.addBlock(loop.header->name + ".start", Heat::Hot));
    builder.setLocation(loop.header->terminator()->location);
    for (const Value *parameter : loop.header->parameters) {
      Value *start = function.addParameter(builder.block(), parameter->name);
      start->type = parameter->type;
      start->likely = parameter->likely;
    }
    builder.jump(loop.header, builder.block()->parameters);
    for (const Arrival &entry : loop.entries)
      entry.edge->target = builder.block();
    changed = true;
  }
  if (changed) {
    forgetAnalyses(function);
    cleanUp(function);
  }
  return changed;
}

bool prepareLoops(Function &function) {
  const bool changed = addPreheaders(function);
  return llvm::count_if(loopsOf(function).hot(),
                        [&](const Loop *loop) {
                          return loop->entries.size() == 1 && reserveBefore(function, *loop);
                        }) > 0 ||
         changed;
}

using Versioners = std::vector<std::deque<Versioner>>;

/// For each function. The loops that are likely to run most choose first.
Versioners chooseLoops(const Module &module, std::deque<Memory> &memories) {
  const llvm::BitVector frequent = callsOf(module).findFrequentFunctions();
  std::multimap<std::pair<unsigned, int>, std::pair<Function *, const Loop *>> candidates;
  for (const auto &function : module.functions) {
    memories.emplace_back(*function);
    if (function->isCalled && isWithinBudget(*function))
      for (const Loop *loop : loopsOf(*function).hot())
        if (loop->entries.size() == 1 && loop->size <= module.budgets.versionedLoop) {
          const int depth = static_cast<int>(loop->depth()) + (frequent[function->index] ? 1 : 0);
          candidates.insert({{loop->height, -depth}, {function.get(), loop}});
        }
  }
  Versioners all(module.functions.size());
  size_t size = 0;
  for (auto [function, loop] : llvm::make_second_range(candidates)) {
    std::deque<Versioner> &chosen = all[function->index];
    const auto isInside = [&](const Versioner &inner) {
      return loop->contains(inner.loop().header);
    };
    if (size + loop->size > module.budgets.versionedInSong || llvm::any_of(chosen, isInside))
      continue;
    if (chosen.emplace_back(*function, *loop, memories[function->index]).isWorthwhile())
      size += loop->size;
    else
      chosen.pop_back();
  }
  return all;
}

bool versionLoopsOf(Function &function, std::deque<Versioner> &versioners) {
  if (versioners.empty())
    return false;
  LoopCopier copier(function);
  for (const Versioner &versioner : versioners)
    copier.prepare(versioner.loop());
  for (Versioner &versioner : versioners)
    versioner.run(copier);
  copier.finish();
  return true;
}

bool dropKeptExits(Function &function) {
  const size_t size = function.size();
  for (Block *block : function.blocks)
    llvm::erase_if(block->instructions, [](const Value *each) { return each->op == Op::MayLeave; });
  return function.size() != size;
}

} // namespace

bool versionLoops(Module &module) {
  if (module.stage == Stage::Generic)
    return false;
  const bool isPrepared = changeFunctions(
      module, [](Function &each) { return isWithinBudget(each) && prepareLoops(each); });
  std::deque<Memory> memories;
  Versioners versioners = chooseLoops(module, memories);
  return changeFunctions(module,
                         [&](Function &function) {
                           const bool isVersioned =
                               versionLoopsOf(function, versioners[function.index]);
                           return dropKeptExits(function) || isVersioned;
                         }) ||
         isPrepared;
}

} // namespace rock::rir
