// Sparse conditional propagation, across calls. Every type starts empty and only grows, and an
// instruction is looked at again only when something that it read has grown.

#include "frontend/optimiser/types/infer.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallVectorExtras.h"

#include <map>

namespace rock::rir {
namespace {

static_assert(kSiteCount - 1 <= UINT8_MAX, "a site's number fits a byte");

/// Which question inference answers.
enum class Outlook : uint8_t { Certain, Likely };

/// An instruction, and the function that it is in.
using Task = std::pair<Function *, Value *>;

/// A type that many instructions feed and many read: that of a variable, say.
struct Fact {
  Type type;
  llvm::SmallSetVector<Task, 2> readers;
};

/// The values under one kind of key in the arrays from one site.
template <typename Key> struct Part {
  Fact all;
  Fact loose; ///< Those that were stored under a key that is not constant.
  std::map<Key, Fact> byKey;

  /// Calls `visit` on the facts that a store under `key` feeds, or else that a read of it reads.
  template <typename Visit> void forEach(const std::optional<Key> &key, bool stores, Visit visit) {
    if (key)
      visit(byKey[*key]);
    if (stores || !key)
      visit(all);
    if (stores != key.has_value())
      visit(loose);
  }
};

/// The indices that an access can have, if it chooses among constants; else one that is unknown.
llvm::SmallVector<std::optional<unsigned>, 2> positionsOf(const Function &function,
                                                          const Value &access) {
  const Value *key = has(access.op, kHasKey) ? bare(access.operands[1]) : nullptr;
  if (!key || key->op != Op::Parameter || key->block == function.entry() ||
      !flowOf(function).reaches(key->block))
    return {positionOf(access)};
  llvm::SmallVector<std::optional<unsigned>, 2> positions;
  for (const Value *choice : flowOf(function).argumentsOf(*key))
    if (!positions.emplace_back(asPosition(*choice)))
      return {std::nullopt};
  return positions;
}

/// What the arrays from one site hold: see Contents.
struct SiteFacts {
  Fact keys;
  Part<unsigned> items;
  Part<std::u16string> entries;
};

class Inference {
public:
  Inference(Module &module, Outlook outlook)
      : module_(module), operators_(OperatorTable::of(module.edition)), outlook_(outlook),
        variables_(module.variables.size()), functions_(module.functions.size()) {
    for (const auto &function : module_.functions)
      prepare(*function);
    reach(module_.main(), module_.main().entry());
    while (!pending_.empty() || anonymous_.entered != anonymous_.all.size())
      step();
  }

  const Type &typeOf(const Function &function, const Value &value) const {
    return value.isConstant() ? value.type : functions_[function.index].nodes[value.id].type;
  }

  /// Everything that is stored in the place that an instruction reads or changes.
  Tags storedTags(const Function &function, const Value &access) {
    Tags tags;
    forEachPart(function, access, /*stores=*/false, [&](Fact &part) { tags |= part.type.tags; });
    return tags;
  }

  /// The layouts of the lists that a value can be.
  Tags layoutsOf(const Function &function, const Value &list) const {
    Tags layouts;
    for (const unsigned site : typeOf(function, list).sites)
      if (const Tags items = sites_[site].items.all.type.tags; !items.empty())
        layouts |= layoutFor(items);
    return layouts;
  }

  std::vector<llvm::BitVector> reachedBlocks() const {
    std::vector<llvm::BitVector> reached;
    for (const FunctionState &state : functions_)
      reached.push_back(state.reached);
    return reached;
  }

  void recordFacts() const {
    for (Variable &variable : module_.variables)
      variable.type = variables_[variable.index].type;
    module_.contents.clear();
    for (const SiteFacts &site : sites_) {
      Contents &contents = module_.contents.emplace_back(
          Contents{site.keys.type, site.items.all.type, site.entries.loose.type, {}});
      for (const auto &[key, fact] : site.entries.byKey)
        contents.fields[key] = fact.type;
    }
    for (const auto &function : module_.functions) {
      const FunctionState &state = functions_[function->index];
      function->resultType = state.result.type;
      function->isCalled = state.reached.test(function->entry()->id);
      function->escapes = state.isCalledThroughValue;
    }
  }

private:
  struct Node {
    Type type;
    std::optional<uint8_t> site;
    bool isPending = false;
  };

  struct FunctionState {
    std::vector<Node> nodes;
    llvm::BitVector reached;
    Fact result;
    /// Whether it has met another function in one type, so that calls can no longer name it.
    bool isAnonymous = false;
    bool isCalledThroughValue = false;
  };

  /// All calls that cannot name their function, and all functions that they may reach. Each side
  /// sees only this summary of the other, so that the work is their sum and not their product.
  struct Anonymous {
    std::vector<Function *> all;
    size_t entered = 0; ///< How many of them have seen the arguments as they are now.
    std::vector<Type> arguments;
    size_t fewestArguments = SIZE_MAX;
    Fact result;
  };

  bool isCertain() const { return outlook_ == Outlook::Certain; }

  /// `tags` when asking what can happen, nothing when asking what is likely.
  Tags rarely(Tags tags) const { return isCertain() ? tags : Tags(); }

  FunctionState &stateOf(const Function &function) { return functions_[function.index]; }

  const Type &typeOf(const Value &value) const { return typeOf(*task_.first, value); }

  const Type &operand(unsigned index) const { return typeOf(*task_.second->operands[index]); }

  void prepare(Function &function) {
    FunctionState &state = stateOf(function);
    state.nodes.resize(function.valueCount());
    state.reached.resize(function.blockCount());
  }

  void step() {
    // Calls go first, so that the functions see as many of them at once as they can.
    if (pending_.empty())
      return enterAnonymous(*anonymous_.all[anonymous_.entered++]);
    task_ = pending_.front();
    pending_.pop_front();
    stateOf(*task_.first).nodes[task_.second->id].isPending = false;
    visit(*task_.second);
  }

  void schedule(Task task) {
    FunctionState &state = stateOf(*task.first);
    if (state.reached.test(task.second->block->id) &&
        !std::exchange(state.nodes[task.second->id].isPending, true))
      pending_.push_back(task);
  }

  void reach(Function &function, Block *block) {
    if (stateOf(function).reached.test(block->id))
      return;
    stateOf(function).reached.set(block->id);
    for (Value *instruction : block->instructions)
      schedule({&function, instruction});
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

  void makeAnonymous(const Type &type) {
    if (type.namesOneFunction() && !std::exchange(functions_[type.function - 1].isAnonymous, true))
      anonymous_.all.push_back(module_.functions[type.function - 1].get());
  }

  bool widen(Type &type, const Type &addition) {
    const Type wider = joined(type, addition);
    return std::exchange(type, wider) != wider;
  }

  void feed(Function &function, const Value &value, const Type &type) {
    if (!widen(stateOf(function).nodes[value.id].type, type))
      return;
    const Uses &uses = usesOf(function);
    for (Value *user : uses.of(value)) {
      schedule({&function, user});
      // The outcome of such a test changes while its type stays Bool.
      if (testsType(*user))
        for (Value *tester : uses.of(*user))
          schedule({&function, tester});
    }
  }

  void feed(Fact &fact, const Type &type) {
    if (widen(fact.type, type))
      for (const Task &reader : fact.readers)
        schedule(reader);
  }

  const Type &read(Fact &fact) {
    fact.readers.insert(task_);
    return fact.type;
  }

  /// Calls `visit` on the facts of the place that an instruction reads, or `stores` to.
  template <typename Visit>
  void forEachPart(const Function &function, const Value &access, bool stores, Visit visit) {
    const std::optional<std::u16string> field = fieldKeyOf(access, module_.edition);
    const Tags key = has(access.op, kHasKey)       ? typeOf(function, *access.operands[1]).tags
                     : access.op == Op::EntryValue ? kDefined
                                                   : Tag::Int;
    // In Rockstar 1 a string of digits is an index, and a fraction stands for its text.
    const bool isLoose = module_.edition.operators == OperatorRules::Rockstar1 && !field;
    const Tags itemKeys = (kDefined - kText) | (isLoose ? rarely(kText) : Tags());
    // A copy, as a visit may widen this very type.
    const Sites sites = typeOf(function, *access.operands.front()).sites;
    for (const unsigned site : sites) {
      if (key.overlaps(kText))
        sites_[site].entries.forEach(field, stores, visit);
      if (key.overlaps(itemKeys))
        for (const std::optional<unsigned> position : positionsOf(function, access))
          sites_[site].items.forEach(position, stores, visit);
    }
  }

  /// Puts items anywhere in the lists from `sites`.
  void feedItems(const Sites &sites, const Type &type) {
    for (const unsigned site : sites)
      sites_[site].items.forEach({}, /*stores=*/true, [&](Fact &part) { feed(part, type); });
  }

  template <typename Select> Type readAll(const Sites &sites, Select select) {
    Type all;
    for (const unsigned site : sites)
      all = joined(all, read(select(sites_[site])));
    return all;
  }

  Type readItems(const Sites &sites) {
    return readAll(sites, [](SiteFacts &site) -> Fact & { return site.items.all; });
  }

  Type readKeys(const Sites &sites) {
    return readAll(sites, [](SiteFacts &site) -> Fact & { return site.keys; });
  }

  Outcomes outcomesOfOperand() const {
    return outcomes(*task_.second->operands.front(),
                    [&](const Value &value) { return typeOf(value).tags; });
  }

  void visit(Value &instruction) {
    if (hasResult(instruction.op))
      feed(*task_.first, instruction,
           resultOf(instruction).narrowedTo(record(instruction.op).result));
    else
      applyEffect(instruction);
    if (instruction.sideExit && (instruction.op != Op::Check || outcomesOfOperand().mayBeFalse))
      reach(*task_.first, instruction.sideExit);
  }

  void follow(const Edge &edge) {
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      feed(*task_.first, *parameter, typeOf(*argument));
    reach(*task_.first, edge.target);
  }

  void applyEffect(const Value &instruction) {
    if (has(instruction.op, kChangesArray)) {
      if (has(instruction.op, kHasKey))
        for (const unsigned site : operand(0).sites)
          feed(sites_[site].keys, operand(1));
      // A song that has tested for a missing item seldom goes on to store it.
      const Type item = typeOf(*instruction.operands.back())
                            .narrowedTo(rarely(kDefined) | (kDefined - Tag::Mysterious));
      forEachPart(*task_.first, instruction, /*stores=*/true,
                  [&](Fact &part) { feed(part, item); });
    } else if (instruction.op == Op::Store) {
      feed(variables_[instruction.variable->index], operand(0));
    } else if (instruction.op == Op::Return) {
      FunctionState &state = stateOf(*task_.first);
      feed(state.result, operand(0));
      if (state.isCalledThroughValue)
        feed(anonymous_.result, operand(0));
    } else if (instruction.op == Op::Jump) {
      follow(instruction.edges.front());
    } else if (instruction.op == Op::Branch) {
      const Outcomes possible = outcomesOfOperand();
      if (possible.mayBeTrue)
        follow(instruction.edges[0]);
      if (possible.mayBeFalse)
        follow(instruction.edges[1]);
    }
  }

  Type resultOf(const Value &instruction) {
    if (has(instruction.op, kOperator))
      return resultOfOperator(instruction);
    if (has(instruction.op, kGivesPart))
      return partOf(instruction);
    if (has(instruction.op, kGivesCopy))
      return operand(0);
    if (has(instruction.op, kMakesArray))
      return instruction.op == Op::Arguments ? newArray(kText) : plannedArray(instruction);
    const bool expectsUnset = isCertain() || instruction.isProbe;
    switch (instruction.op) {
    case Op::Load:
      return joined(read(variables_[instruction.variable->index]),
                    expectsUnset ? Tag::Unset : Tags())
          .narrowedTo(instruction.tags);
    case Op::Narrow:
      return operand(0).narrowedTo(instruction.tags);
    case Op::Defined:
      return joined(operand(0),
                    operand(0).mayBe(Tag::Unset) && expectsUnset ? Tag::Mysterious : Tags());
    case Op::Select:
      return joined(operand(1), operand(2));
    case Op::EntryKey:
      // The runtime may give a key another form.
      return joined(readKeys(operand(0).sites), rarely(kScalar & operators_.tags()));
    case Op::Closure: {
      Type closure(Tag::Function);
      closure.function = instruction.function->index + 1;
      return closure;
    }
    case Op::Call:
      return resultOfCall(instruction);
    case Op::CallDirect:
      return call(*instruction.function,
                  llvm::ArrayRef(instruction.operands).take_back(instruction.function->arity()));
    default:
      return record(instruction.op).result;
    }
  }

  Type resultOfOperator(const Value &instruction) {
    const Type &left = operand(0);
    const Type right = instruction.operands.size() > 1 ? operand(1) : Type();
    const OperatorSummary summary = operators_.summarise(instruction.op, left.tags, right.tags);
    Type result = isCertain() ? summary.result : summary.likely;
    if (!isCertain() && record(instruction.op).result == Tag::Bool)
      return Tag::Bool; // Whatever the operands are, both arms of a test can be likely.
    if (!isCertain() && instruction.quotient != Quotient::Any &&
        !(left.tags | right.tags).overlaps(kFraction))
      result.tags = result.tags - kFraction;
    if (!result.mayBe(Tag::Array))
      return result;
    if (has(instruction.op, kMakesArray)) {
      const bool givesUnits = !isCertain() && right.is(Tag::Unset);
      const Tags pieces = givesUnits ? Tag::Char : kText;
      return joined(result, newArray(instruction.op == Op::Cast ? Tag::Int : pieces));
    }
    // The new array counts as one from the sites of the old, so it starts with the same contents.
    result.sites = left.sites;
    feedItems(left.sites, rarely(Tag::Null)); // What was a hole.
    if (instruction.op == Op::Subtract) {
      feedItems(left.sites, readItems(left.sites));
      return result;
    }
    feedItems(left.sites, right.narrowedTo(kDefined - kNumber - Tag::Array));
    feedItems(left.sites, readItems(right.sites));
    const Type entries =
        readAll(right.sites, [](SiteFacts &site) -> Fact & { return site.entries.all; });
    for (const unsigned site : left.sites) {
      feed(sites_[site].keys, readKeys(right.sites));
      sites_[site].entries.forEach({}, /*stores=*/true, [&](Fact &part) { feed(part, entries); });
    }
    return result;
  }

  /// A list that is planned for Doubles turns whole numbers into those. An index that holds no
  /// number keeps its type, on which earlier passes have relied.
  Type plannedArray(const Value &creation) {
    if (creation.shape && creation.shape->layout == Tag::Double)
      feed(sites_[siteOf(creation)].items.all, Tag::Double);
    return newArray({});
  }

  /// Numbers sites as they are reached. Those that start one variable's array are as good as one.
  unsigned siteOf(const Value &creation) {
    std::optional<uint8_t> &site = stateOf(*task_.first).nodes[creation.id].site;
    if (site)
      return *site;
    const llvm::ArrayRef<Value *> users = usesOf(*task_.first).of(creation);
    const auto *store =
        llvm::find_if(users, [](const Value *user) { return user->op == Op::Store; });
    std::optional<uint8_t> own;
    std::optional<uint8_t> &shared =
        store == users.end() ? own : variableSites_[(*store)->variable];
    if (!shared) {
      shared = siteCount_++ % kSiteCount;
      sites_.resize(std::min(siteCount_, kSiteCount));
    }
    return *(site = shared);
  }

  Type newArray(Tags items) {
    const Sites site = Sites::only(siteOf(*task_.second));
    feedItems(site, items);
    return Type::arrayFrom(site);
  }

  /// The runtime keeps a list of numbers packed by converting the whole ones. Where lists of both
  /// kinds meet, the guess is that all will be of Doubles, and planning then makes it so.
  bool convertsWholes(const Sites &sites) {
    const Tags items = readItems(sites).tags;
    return items.overlaps(Tag::Double) && (isCertain() || layoutFor(items) == Tag::Double);
  }

  Type partOf(const Value &instruction) {
    const Type whole = operand(0);
    Type part;
    forEachPart(*task_.first, instruction, /*stores=*/false,
                [&](Fact &stored) { part = joined(part, read(stored)); });
    // Nothing reads what it leaves in an entry, but the next store there finds it.
    if (instruction.op == Op::Take && isCertain())
      forEachPart(*task_.first, instruction, /*stores=*/true,
                  [&](Fact &stored) { feed(stored, Tag::Null); });
    if (instruction.op == Op::ArrayRoll)
      for (const unsigned site : whole.sites)
        feedItems(Sites::only(site), readItems(Sites::only(site)));
    if (part.mayBe(Tag::Int) && !fieldKeyOf(instruction, module_.edition) &&
        convertsWholes(whole.sites)) {
      part.tags |= Tag::Double;
      if (!isCertain())
        feedItems(whole.sites, Tag::Double);
    }
    if (instruction.op == Op::ListLoad)
      return part.narrowedTo(instruction.tags == kMixed ? kDefined : instruction.tags);
    // A missing item is mysterious, and a hole may read as null.
    if (!instruction.sideExit)
      part.tags |=
          rarely(Tag::Mysterious | Tag::Null) | (instruction.isProbe ? Tag::Mysterious : Tags());
    else if (whole.mayBe(Tag::Null))
      part.tags |= rarely(Tag::Null);
    if (whole.mayBe(kText))
      part.tags |= Tag::Char;
    if (whole.mayBe(kNumber | Tag::Bool))
      part.tags |= instruction.op == Op::ItemAt ? Tag::Int : Tag::Bool;
    return part;
  }

  Type resultOfCall(const Value &instruction) {
    const Type callee = operand(0);
    const auto arguments = llvm::ArrayRef(instruction.operands).drop_front();
    if (callee.namesOneFunction())
      return call(*module_.functions[callee.function - 1], arguments);
    if (callee.function == Type::kNoFunction)
      return {};

    bool hasGrown = arguments.size() < anonymous_.fewestArguments;
    anonymous_.fewestArguments = std::min(anonymous_.fewestArguments, arguments.size());
    if (arguments.size() > anonymous_.arguments.size()) {
      anonymous_.arguments.resize(arguments.size());
      hasGrown = true;
    }
    for (auto [known, argument] : llvm::zip(anonymous_.arguments, arguments))
      hasGrown |= widen(known, typeOf(*argument));
    if (hasGrown)
      anonymous_.entered = 0;
    return read(anonymous_.result);
  }

  /// Passes arguments to a function, and gives what it returns.
  Type call(Function &function, llvm::ArrayRef<Value *> arguments) {
    const auto types = llvm::map_to_vector(arguments, [&](Value *value) { return typeOf(*value); });
    return enter(function, types, types.size()) ? read(stateOf(function).result) : Type();
  }

  void enterAnonymous(Function &function) {
    if (anonymous_.fewestArguments == SIZE_MAX ||
        !enter(function, anonymous_.arguments, anonymous_.fewestArguments))
      return;
    FunctionState &state = stateOf(function);
    state.isCalledThroughValue = true;
    feed(anonymous_.result, state.result.type);
  }

  /// Starts a function with at least `fewest` of the `arguments`. Says whether it can start.
  bool enter(Function &function, llvm::ArrayRef<Type> arguments, size_t fewest) {
    const bool needsAll = module_.edition.missingArgumentsFail;
    if (arguments.size() < function.arity() && needsAll)
      return false;
    llvm::ArrayRef<Value *> parameters = function.entry()->parameters;
    if (function.takesScope) {
      feed(function, *parameters.front(), Tag::Array);
      parameters = parameters.drop_front();
    }
    for (auto [index, parameter] : llvm::enumerate(parameters)) {
      if (index < arguments.size())
        feed(function, *parameter, arguments[index]);
      if (index >= fewest && !needsAll)
        feed(function, *parameter, Tag::Mysterious);
    }
    reach(function, function.entry());
    return true;
  }

  Module &module_;
  const OperatorTable &operators_;
  Outlook outlook_;
  std::vector<Fact> variables_;
  std::vector<FunctionState> functions_;
  std::deque<SiteFacts> sites_;
  llvm::DenseMap<const Variable *, std::optional<uint8_t>> variableSites_;
  unsigned siteCount_ = 0;
  Anonymous anonymous_;
  std::deque<Task> pending_;
  Task task_; ///< The one in hand.
};

/// Calls `visit(Function &, Value &)` on each parameter and instruction.
template <typename Visit> void forEachValue(const Module &module, Visit visit) {
  for (const auto &function : module.functions)
    for (const Block *block : function->blocks)
      for (Value *value : llvm::concat<Value *const>(block->parameters, block->instructions))
        visit(*function, *value);
}

} // namespace

std::vector<llvm::BitVector> inferTypes(Module &module) {
  Inference inference(module, Outlook::Certain);
  forEachValue(module, [&](const Function &function, Value &value) {
    value.type = inference.typeOf(function, value);
    if (value.op == Op::ArraySet)
      value.replaced = inference.storedTags(function, value);
  });
  inference.recordFacts();
  module.hasFreshTypes = true;
  return inference.reachedBlocks();
}

void guessTypes(Module &module) {
  Inference inference(module, Outlook::Likely);
  forEachValue(module, [&](const Function &function, Value &value) {
    value.likely = storesItem(value) ? inference.storedTags(function, value)
                                     : inference.typeOf(function, value).tags;
    if (value.op == Op::NewArray)
      value.layouts = inference.layoutsOf(function, value);
    else if (has(value.op, kInRuntime) && has(value.op, kChangesArray | kGivesPart) &&
             !fieldKeyOf(value, module.edition))
      value.layouts = inference.layoutsOf(function, *value.operands.front());
  });
}

} // namespace rock::rir
