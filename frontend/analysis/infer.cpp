// Sparse conditional propagation, across calls. Every type starts empty and only grows, and an
// instruction is looked at again only when something that it read has grown.

#include "frontend/analysis/infer.h"

#include "frontend/analysis/analyses.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace rock::rir {
namespace {

/// Which question inference answers.
enum class Outlook : uint8_t { Certain, Likely };

/// An instruction, and the function that it is in.
using Task = std::pair<Function *, Value *>;

/// A type that many instructions feed and many read: that of a variable, say.
struct Fact {
  Type type;
  llvm::SmallSetVector<Task, 2> readers;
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

  /// The tags of the items of the arrays from `sites`.
  Tags itemTags(Sites sites) const {
    Tags all;
    for (; sites != 0; sites &= sites - 1)
      all |= items_[std::countr_zero(sites)].type.tags;
    return all;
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
    for (auto [contents, items, keys] : llvm::zip_equal(module_.contents, items_, keys_)) {
      contents = Type::unknown().narrowedTo(items.type.tags | keys.type.tags);
      contents.sites = items.type.sites | keys.type.sites;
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
    Sites site = 0;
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
    function.forEachInstruction([&](const Value &instruction) {
      if (has(instruction.op, kMakesArray))
        state.nodes[instruction.id].site = Sites{1} << (siteCount_++ % kSiteCount);
    });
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

  using SiteFacts = std::array<Fact, kSiteCount>;

  void feed(SiteFacts &facts, Sites sites, const Type &type) {
    for (; sites != 0; sites &= sites - 1)
      feed(facts[std::countr_zero(sites)], type);
  }

  Type read(SiteFacts &facts, Sites sites) {
    Type all;
    for (; sites != 0; sites &= sites - 1)
      all = joined(all, read(facts[std::countr_zero(sites)]));
    return all;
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
        feed(keys_, operand(0).sites, operand(1));
      // A song that has tested for a missing item seldom goes on to store it.
      const Tags items = rarely(kDefined) | (kDefined - Tag::Mysterious);
      feed(items_, operand(0).sites, typeOf(*instruction.operands.back()).narrowedTo(items));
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
      return newArray(instruction.op == Op::Arguments ? kText : Tags());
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
      return joined(read(keys_, operand(0).sites), rarely(kScalar & operators_.tags()));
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
    feed(items_, left.sites, rarely(Tag::Null)); // What was a hole.
    if (instruction.op == Op::Add) {
      feed(items_, left.sites, right.narrowedTo(kDefined - kNumber - Tag::Array));
      feed(items_, left.sites, read(items_, right.sites));
      feed(keys_, left.sites, read(keys_, right.sites));
    }
    return result;
  }

  Type newArray(Tags items) {
    const Sites site = stateOf(*task_.first).nodes[task_.second->id].site;
    feed(items_, site, items);
    return Type::arrayFrom(site);
  }

  Type partOf(const Value &instruction) {
    const Type &whole = operand(0);
    Type part = read(items_, whole.sites);
    // A missing item is mysterious, and a hole may read as null.
    part.tags |= rarely(Tag::Mysterious | Tag::Null);
    if (instruction.isProbe)
      part.tags |= Tag::Mysterious;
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
  SiteFacts items_;
  SiteFacts keys_;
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
  const Inference inference(module, Outlook::Certain);
  forEachValue(module, [&](const Function &function, Value &value) {
    value.type = inference.typeOf(function, value);
  });
  inference.recordFacts();
  module.hasFreshTypes = true;
  return inference.reachedBlocks();
}

void guessTypes(Module &module) {
  const Inference inference(module, Outlook::Likely);
  forEachValue(module, [&](const Function &function, Value &value) {
    const bool addsItem = has(value.op, kChangesArray) && !hasResult(value.op);
    value.likely = addsItem
                       ? inference.itemTags(inference.typeOf(function, *value.operands[0]).sites)
                       : inference.typeOf(function, value).tags;
  });
}

} // namespace rock::rir
