#include "frontend/optimiser/copies/sink_copy.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/analysis/origins.h"
#include "frontend/rir/builder.h"

namespace rock::rir {
namespace {

class PlaceFinder {
public:
  explicit PlaceFinder(Witnesses witnesses)
      : witnesses_(std::move(witnesses)), copy_(*witnesses_.outerNames.front()),
        function_(*copy_.block->function), loops_(loopsOf(function_)) {}

  LaterPlaces run() {
    constexpr size_t kMostPlaces = 8;
    const auto isOptional = std::bind_front(&PlaceFinder::isOptional, this);
    if (!llvm::all_of(witnesses_.all, isOptional) || !addReadsOfInnerArrays() ||
        !llvm::all_of(witnesses_.all, isOptional))
      return {};
    LaterPlaces places;
    bool hasOneName = true;
    for (const Value *name : witnesses_.outerNames)
      if (!forEachWitnessDuring(*name, [&](const Value &witness) {
            if (!followsRead_.contains(&witness))
              hasOneName &=
                  places.insert({&witness, name}).first->second == name && holdsNoOther(name);
          }))
        return {};
    const bool copiesOnce = places.size() == 1 && loops_.around(places.front().first->block) ==
                                                      loops_.around(copy_.block);
    return hasOneName && places.size() <= kMostPlaces &&
                   (!witnesses_.linksIt || (copiesOnce && !witnesses_.isReturned))
               ? places
               : LaterPlaces();
  }

private:
  /// Whether an instruction comes after the copy and can be passed over, also by a round of a loop.
  bool isOptional(const Value *instruction) const {
    const Block *block = instruction->block;
    return block != copy_.block && dominatorsOf(function_).dominates(copy_, block) &&
           !isOnSpine(*block) && !(witnesses_.isReturned && loops_.around(block));
  }

  /// Whether a name stands for no other array, but a new one that has only that name.
  bool holdsNoOther(const Value *name) const {
    const auto judge = [&](const Value &source) {
      if (&source == &copy_ || !mayBeArray(&source) || nameOfStandIn(source))
        return Verdict::Accept;
      const bool isName = llvm::is_contained(witnesses_.outerNames, bare(&source));
      return isName ? Verdict::Follow : Verdict::Reject;
    };
    return traceSources(const_cast<Value *>(name), judge);
  }

  /// Says whether the budget has lasted.
  bool forEachWitnessDuring(const Value &name,
                            llvm::function_ref<void(const Value &)> visit) const {
    const auto note = [&](const Value &each) {
      if (witnesses_.all.contains(&each))
        visit(each);
      return false;
    };
    const llvm::SmallVector<const Value *> users = usersThroughAliases(name);
    llvm::for_each(llvm::make_pointee_range(users), note);
    return !findBetween(name, users, note, function_.module.budgets.lookBack);
  }

  /// An inner array that is live at a witness must have been read from the copy.
  bool addReadsOfInnerArrays() {
    for (size_t known = 0; std::exchange(known, witnesses_.all.size()) != witnesses_.all.size();)
      for (const Value *name : witnesses_.innerNames) {
        bool isLive = false;
        if (!forEachWitnessDuring(*name, [&](const Value &witness) {
              followsRead_.insert(&witness);
              isLive = true;
            }))
          return false;
        if (isLive && !name->isJoin())
          witnesses_.all.insert(name);
        else if (isLive)
          for (const Arrival &arrival : flowOf(function_).arrivals(name->block))
            witnesses_.all.insert(arrival.by);
      }
    return true;
  }

  Witnesses witnesses_;
  const Value &copy_;
  const Function &function_;
  const Loops &loops_;
  /// The witnesses before which the copy has been made for such a read.
  llvm::SmallPtrSet<const Value *, 8> followsRead_;
};

class Sinker {
public:
  Sinker(const Value &copy, const LaterPlaces &places)
      : copy_(copy), places_(places), function_(*places.front().first->block->function),
        builder_(function_) {
    for (auto [place, name] : places)
      if (Variable *&variable = variables_[name]; !variable)
        variable = function_.module.addVariable(name->name, Storage::Local, &function_);
  }

  void run() {
    for (Block *block : function_.blocks) {
      const std::vector<Value *> instructions = std::exchange(block->instructions, {});
      builder_.setBlock(block);
      for (Value *parameter : block->parameters)
        if (Variable *variable = variables_.lookup(parameter))
          builder_.store(variable, parameter);
      for (Value *instruction : instructions)
        rewrite(*instruction);
    }
  }

private:
  void rewrite(Value &instruction) {
    builder_.setLocation(instruction.location);
    if (const Value *name = places_.lookup(&instruction)) {
      Value *later = function_.copyValue(copy_);
      later->type = name->type;
      later->location = instruction.location;
      later->operands = {reread(*name)};
      builder_.store(variables_[name], builder_.append(later));
    }
    instruction.forEachUse([&](Value *&use) {
      if (variables_.contains(bare(use)) && !isAlias(instruction))
        use = reread(*use);
    });
    builder_.append(&instruction);
    if (Variable *variable = variables_.lookup(&instruction))
      builder_.store(variable, &instruction);
  }

  /// A name or an alias of it, as it is now.
  Value *reread(const Value &use) {
    Variable *variable = variables_.lookup(&use);
    Value *fresh = variable ? builder_.load(variable) : function_.copyValue(use);
    fresh->type = use.type;
    if (variable)
      return fresh;
    fresh->operands.front() = reread(*use.operands.front());
    return builder_.append(fresh);
  }

  const Value &copy_;
  const LaterPlaces &places_;
  Function &function_;
  Builder builder_;
  llvm::SmallDenseMap<const Value *, Variable *> variables_;
};

} // namespace

LaterPlaces findLaterPlaces(Witnesses witnesses) { return PlaceFinder(std::move(witnesses)).run(); }

void copyBefore(const LaterPlaces &places, const Value &copy) { Sinker(copy, places).run(); }

void sinkCopy(Value &copy, const LaterPlaces &places) {
  copy.cause.isSunk = true;
  copyBefore(places, copy);
  copy.replacement = copy.operands.front();
  copy.block->function->applyReplacements();
}

} // namespace rock::rir
