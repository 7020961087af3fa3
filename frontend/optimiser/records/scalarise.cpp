// A small record that never leaves its function need not exist: its fields can be variables.
//
// A record is a NewArray, a shallow copy or a block parameter. Each gets its own locals, and a copy
// or a parameter starts with those of its source. That is right because only changes that nothing
// else can see are allowed. Where the source is a real array, its fields are read there and then.
// A use that needs the record itself gets a new one, if it is rare and nothing could tell.

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/variables/promote.h"

#include "llvm/ADT/EquivalenceClasses.h"

namespace rock::rir {
namespace {

/// The keys that are read from some records which pass their fields to each other.
using Keys = llvm::SmallVector<Value *, 4>;

class Scalariser {
public:
  explicit Scalariser(Function &function)
      : function_(function), mutability_(mutabilityOf(function.module)), flow_(flowOf(function)),
        isPrivate_(findPrivateChanges(function, mutability_.cyclic())),
        seldom_(findSeldomBlocks(function)) {}

  bool run() {
    function_.forEachValue([&](Value &value) {
      if (value.type.mayBe(Tag::Array) && flow_.reaches(value.block) &&
          (value.op == Op::NewArray || value.op == Op::Unshare || value.isJoin()))
        records_.insert(&value);
    });
    do
      while (dropRecords([&](const Value &record) { return !staysPut(record); })) {
      }
    while (dropUnsuitableFamilies());
    if (records_.empty())
      return false;
    rewrite();
    return true;
  }

private:
  bool isRecord(const Value *value) const {
    return records_.contains(const_cast<Value *>(bare(value)));
  }

  bool dropRecords(llvm::function_ref<bool(const Value &)> test) {
    const auto dropped = llvm::to_vector(
        llvm::make_filter_range(records_, [&](Value *each) { return test(*each); }));
    const llvm::DenseSet<Value *> set(dropped.begin(), dropped.end());
    return records_.remove_if([&](Value *record) { return set.contains(record); });
  }

  bool hasConstantKey(const Value &access) const {
    return positionOf(access) || fieldKeyOf(access, function_.module.edition);
  }

  llvm::SmallVector<Value *> sourcesOf(const Value &record) const {
    if (record.op == Op::Parameter)
      return flow_.argumentsOf(record);
    return {record.operands.begin(), record.operands.end()};
  }

  /// Whether every alias of a value is only used as the value itself could be.
  bool hasPlainAliases(const Value &value) const {
    return llvm::all_of(usesOf(function_).of(value), [&](const Value *user) {
      return !isAlias(*user) || (user->type.mayBe(Tag::Array) && hasPlainAliases(*user));
    });
  }

  /// Whether the first operand of an instruction is a record that locals can stand for there.
  bool isPlain(const Value &user) const {
    return user.op == Op::Unshare
               ? isRecord(&user)
               : hasConstantKey(user) && (!storesItem(user) || isPrivate_.test(user.id));
  }

  /// The blocks for which a record is needed as an array. One that must change gives its own.
  llvm::SmallVector<const Block *> placesNeeding(const Value &record) const {
    llvm::SmallVector<const Block *> places;
    for (const Value *user : usersThroughAliases(record)) {
      for (const Value *receiver : receiversOf(*user, record))
        if (!isRecord(receiver))
          places.push_back(receiver->block);
      for (auto [index, operand] : llvm::enumerate(user->operands))
        if (bare(operand) == &record && (index > 0 || !isPlain(*user)))
          places.push_back(index == 0 && has(user->op, kChangesArray) ? record.block : user->block);
    }
    return places;
  }

  /// Whether a block is seldom run, or is after the loop that defines a record.
  bool isRarerThan(const Value &record, const Block *place) const {
    const Loop *own = loopsOf(function_).around(record.block);
    const Loop *other = loopsOf(function_).around(place);
    return (!other || other->contains(record.block)) &&
           (own != other || (seldom_[place->id] && !seldom_[record.block->id]));
  }

  bool staysPut(const Value &record) const {
    const auto canBeRebuilt = [&](const Block *place) {
      return mutability_.areFrozen(record.type.sites) && isRarerThan(record, place);
    };
    const auto canBeReadEarly = [&](const Value *source) {
      return isRecord(source) || record.op != Op::Parameter ||
             !mutability_.mayChange(source->type.sites);
    };
    return hasPlainAliases(record) && llvm::all_of(placesNeeding(record), canBeRebuilt) &&
           llvm::all_of(sourcesOf(record), canBeReadEarly);
  }

  llvm::SmallVector<const Value *> accessesTo(const Value &record) const {
    llvm::SmallVector<const Value *> users = usersThroughAliases(record);
    llvm::erase_if(users, [&](const Value *user) {
      return !hasConstantKey(*user) || bare(user->operands.front()) != &record;
    });
    return users;
  }

  static size_t indexOf(const Keys &keys, const Value &access) {
    const auto isIt = [&](const Value *key) { return isSameValue(key, bare(access.operands[1])); };
    return llvm::find_if(keys, isIt) - keys.begin();
  }

  static void addKey(Keys &keys, const Value &access) {
    if (indexOf(keys, access) == keys.size())
      keys.push_back(bare(access.operands[1]));
  }

  /// The keys that a new array gets before anything else has it, in their order.
  Keys firstKeysOf(const Value &creation) const {
    Keys keys;
    const auto isIt = [&](const Value *operand) { return bare(operand) == &creation; };
    for (const Value *each : llvm::drop_begin(creation.block->instructions, flow_.depth(creation)))
      if (storesItem(*each) && isIt(each->operands.front()))
        addKey(keys, *each);
      else if (!isAlias(*each) && llvm::any_of(each->operands, isIt))
        break;
    return keys;
  }

  /// Whether a record always has just the keys of its family, in their order.
  bool hasAllKeys(const Value &record, const Keys &keys) const {
    return (record.op != Op::NewArray ||
            std::ranges::equal(firstKeysOf(record), keys, isSameValue)) &&
           llvm::all_of(sourcesOf(record), [&](const Value *source) { return isRecord(source); });
  }

  /// Whether a store leaves no hole that is read, which in Rockstar 2 is not the same as no item.
  bool leavesNoHole(const Value &record, const Value &store, const Keys &keys) const {
    const auto isFilled = [&](const Value *key) {
      return llvm::any_of(accessesTo(record), [&](const Value *other) {
        return storesItem(*other) && isSameValue(bare(other->operands[1]), key) &&
               dominatorsOf(function_).dominates(*other, store);
      });
    };
    return function_.module.edition.operators == OperatorRules::Rockstar1 ||
           llvm::all_of(keys, [&](const Value *key) {
             return key->intValue().value_or(INT64_MAX) >= positionOf(store).value_or(0) ||
                    isFilled(key);
           });
  }

  /// Drops the families that would save no allocation, or that locals cannot stand for.
  bool dropUnsuitableFamilies() {
    families_ = {};
    keys_.clear();
    for (const Value *record : records_) {
      families_.insert(record);
      for (const Value *source : sourcesOf(*record))
        if (isRecord(source))
          families_.unionSets(record, bare(source));
    }
    // By the leaders of their families.
    llvm::DenseSet<const Value *> allocating, rebuilt, irregular;
    for (const Value *record : records_) {
      if (record->op != Op::Parameter && !seldom_[record->block->id])
        allocating.insert(families_.getLeaderValue(record));
      if (!placesNeeding(*record).empty())
        rebuilt.insert(families_.getLeaderValue(record));
    }
    for (const Value *record : records_)
      if (record->op == Op::NewArray && rebuilt.contains(families_.getLeaderValue(record)))
        keysOf(*record) = firstKeysOf(*record);
    for (const Value *record : records_)
      for (const Value *user : accessesTo(*record))
        if (user->op == Op::Get || rebuilt.contains(families_.getLeaderValue(record)))
          addKey(keysOf(*record), *user);
    for (const Value *record : records_)
      if (!hasAllKeys(*record, keysOf(*record)))
        irregular.insert(families_.getLeaderValue(record));
    return dropRecords([&](const Value &record) {
      const Keys &keys = keysOf(record);
      const Value *leader = families_.getLeaderValue(&record);
      return !allocating.contains(leader) ||
             (irregular.contains(leader) && !placesNeeding(record).empty()) ||
             keys.size() > function_.module.budgets.fields ||
             llvm::any_of(accessesTo(record), [&](const Value *user) {
               return storesItem(*user) && !leavesNoHole(record, *user, keys);
             });
    });
  }

  Keys &keysOf(const Value &record) { return keys_[families_.getLeaderValue(&record)]; }

  Variable *localFor(const Value &record, size_t key) {
    Variable *&local = locals_[{&record, key}];
    if (!local)
      local = function_.module.addVariable(record.name, Storage::Local, &function_);
    return local;
  }

  using Stores = llvm::SmallVector<std::pair<Variable *, Value *>>;

  /// Reads what `record` starts with. A source that is null has nothing.
  void readFields(Builder &builder, const Value &record, Value *source, Stores &stores) {
    for (auto [index, key] : llvm::enumerate(keysOf(record))) {
      Value *field = builder.constant(Constant::of(Tag::Mysterious));
      if (source && isRecord(source))
        field = builder.load(localFor(*bare(source), index));
      else if (source)
        field = builder.emit(Op::Get, {builder.emit(Op::Defined, source), key});
      stores.emplace_back(localFor(record, index), field);
    }
  }

  Value *rebuild(Builder &builder, const Value &record) {
    Value *array = builder.emit(Op::NewArray);
    for (auto [index, key] : llvm::enumerate(keysOf(record)))
      builder.emit(Op::ArraySet, {array, key, builder.loadAssigned(localFor(record, index))});
    return array;
  }

  void rewriteEdge(Edge &edge) {
    Builder builder = Builder::beforeTerminator(function_, function_.splitEdge(edge, Heat::Cold));
    builder.setLocation(builder.block()->edges().front().target->instructions.front()->location);
    Edge &onward = builder.block()->edges().front();
    Stores stores;
    for (auto [parameter, argument] : llvm::zip_equal(onward.target->parameters, onward.arguments))
      if (isRecord(parameter))
        readFields(builder, *parameter, std::exchange(argument, nothing_), stores);
      else if (isRecord(argument))
        argument = rebuild(builder, *bare(argument));
    // All are read before any is stored, since parameters may swap records.
    for (auto [local, field] : stores)
      builder.store(local, field);
  }

  void rewriteInstruction(Builder &builder, Value &instruction) {
    builder.setLocation(instruction.location);
    if (isAlias(instruction) && isRecord(&instruction))
      return;
    for (auto [index, operand] : llvm::enumerate(instruction.operands))
      if (isRecord(operand) && (index > 0 || !isPlain(instruction)))
        operand = rebuild(builder, *bare(operand));
    Value *first = instruction.operands.empty() ? nullptr : instruction.operands.front();
    if (isRecord(&instruction)) {
      Stores stores;
      readFields(builder, instruction, first, stores);
      for (auto [local, field] : stores)
        builder.store(local, field);
    } else if (first && isRecord(first)) {
      const Keys &keys = keysOf(*bare(first));
      const size_t key = indexOf(keys, instruction);
      if (instruction.op == Op::Get)
        instruction.replacement = builder.loadAssigned(localFor(*bare(first), key));
      else if (key < keys.size())
        builder.store(localFor(*bare(first), key), instruction.operands.back());
    } else {
      builder.append(&instruction);
    }
  }

  void rewrite() {
    nothing_ = function_.makeConstant(Constant::of(Tag::Null));
    const std::vector<Block *> blocks = flow_.order();
    for (const Block *block : blocks)
      for (Edge &edge : block->edges())
        if (llvm::any_of(llvm::concat<Value *const>(edge.target->parameters, edge.arguments),
                         [&](const Value *each) { return isRecord(each); }))
          rewriteEdge(edge);
    for (Block *block : blocks) {
      Builder builder(function_, block);
      for (Value *instruction : std::exchange(block->instructions, {}))
        rewriteInstruction(builder, *instruction);
    }
    function_.applyReplacements();
    forgetAnalyses(function_);
    promoteLocals(function_);
  }

  Function &function_;
  const Mutability &mutability_;
  const ControlFlow &flow_;
  const llvm::BitVector isPrivate_;
  const llvm::BitVector seldom_;
  llvm::SetVector<Value *> records_;
  llvm::EquivalenceClasses<const Value *> families_;
  std::map<const Value *, Keys> keys_; ///< By the leader of each family.
  llvm::DenseMap<std::pair<const Value *, size_t>, Variable *> locals_;
  Value *nothing_ = nullptr;
};

} // namespace

bool scalarise(Function &function) {
  return !function.module.contents.empty() && Scalariser(function).run();
}

} // namespace rock::rir
