// Sparse conditional propagation, across calls. Every type starts empty and only grows, and an
// instruction is looked at again only when something that it read has grown.

#include "frontend/passes/infer.h"

#include "frontend/passes/operator_types.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

namespace rock::rir {
namespace {

/// A type that many instructions feed and many read: that of a variable, say.
struct Fact {
  Type type;
  llvm::SmallSetVector<Value *, 2> readers;
};

class Inference {
public:
  Inference(Module &module, Outlook outlook)
      : module_(module), outlook_(outlook), variables_(module.variables.size()),
        functions_(module.functions.size()) {}

  void solve() {
    for (const auto &function : module_.functions)
      prepare(*function);
    reach(module_.main().entry());
    while (!pending_.empty()) {
      Value *instruction = pending_.front();
      pending_.pop_front();
      nodes_[instruction].isPending = false;
      visit(*instruction);
    }
  }

  void recordFacts() {
    for (Variable &variable : module_.variables)
      variable.type = variables_[variable.index].type;
    for (unsigned site = 0; site < kSiteCount; ++site)
      module_.contents[site] = joined(items_[site].type, keys_[site].type);
    for (const auto &function : module_.functions) {
      const Callee &callee = functions_[function->index];
      function->resultType = callee.result.type;
      function->escapes = callee.isAnonymous && !unknownCalls_.empty();
      function->isCalled = reached_.contains(function->entry());
    }
  }

  /// The items of the array that an instruction adds to.
  Type itemsBeside(Value &addition) {
    return read(items_, addition.operands.front()->type.sites, addition);
  }

private:
  struct Node {
    Function *owner = nullptr;
    llvm::SmallVector<Value *, 2> users;
    Sites site = 0;
    bool isPending = false;
  };

  struct Callee {
    Fact result;
    /// Whether it has met another function in one type, so that calls can no longer name it.
    bool isAnonymous = false;
  };

  bool isCertain() const { return outlook_ == Outlook::Certain; }
  /// `tags` when asking what can happen, nothing when asking what is likely.
  Tags rarely(Tags tags) const { return isCertain() ? tags : Tags(); }

  void prepare(Function &function) {
    for (Block *block : function.blocks) {
      for (Value *parameter : block->parameters)
        parameter->type = {};
      for (Value *instruction : block->instructions) {
        instruction->type = {};
        nodes_[instruction].owner = &function;
        if (has(instruction->op, kMakesArray))
          nodes_[instruction].site = Sites{1} << (siteCount_++ % kSiteCount);
        instruction->forEachUse([&](Value *use) { addUser(use, instruction); });
      }
    }
  }

  void addUser(Value *value, Value *user) {
    if (!value->isConstant())
      nodes_[value].users.push_back(user);
    // The outcome of a tag test changes while its type stays Bool.
    if (value->op == Op::Is || value->op == Op::IsIndex)
      addUser(value->operands.front(), user);
  }

  void schedule(Value *instruction) {
    if (reached_.contains(instruction->block) &&
        !std::exchange(nodes_[instruction].isPending, true))
      pending_.push_back(instruction);
  }

  void reach(Block *block) {
    if (reached_.insert(block).second)
      for (Value *instruction : block->instructions)
        schedule(instruction);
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
    if (!type.namesOneFunction() || std::exchange(functions_[type.function - 1].isAnonymous, true))
      return;
    anonymous_.push_back(module_.functions[type.function - 1].get());
    for (Value *call : unknownCalls_)
      schedule(call);
  }

  bool widen(Type &type, const Type &addition) {
    const Type wider = joined(type, addition);
    return std::exchange(type, wider) != wider;
  }

  void feed(Value &value, const Type &type) {
    if (!widen(value.type, type))
      return;
    if (const auto node = nodes_.find(&value); node != nodes_.end())
      for (Value *user : node->second.users)
        schedule(user);
  }

  void feed(Fact &fact, const Type &type) {
    if (widen(fact.type, type))
      for (Value *reader : fact.readers)
        schedule(reader);
  }

  static const Type &read(Fact &fact, Value &reader) {
    fact.readers.insert(&reader);
    return fact.type;
  }

  using SiteFacts = std::array<Fact, kSiteCount>;

  void feed(SiteFacts &facts, Sites sites, const Type &type) {
    for (; sites != 0; sites &= sites - 1)
      feed(facts[std::countr_zero(sites)], type);
  }

  Type read(SiteFacts &facts, Sites sites, Value &reader) {
    Type all;
    for (; sites != 0; sites &= sites - 1)
      all = joined(all, read(facts[std::countr_zero(sites)], reader));
    return all;
  }

  void visit(Value &instruction) {
    if (!has(instruction.op, kVoid))
      feed(instruction, resultOf(instruction));
    else
      applyEffect(instruction);
    if (instruction.sideExit &&
        (instruction.op != Op::Check || outcomes(*instruction.operands.front()).mayBeFalse))
      reach(instruction.sideExit);
  }

  void follow(Edge &edge) {
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      feed(*parameter, argument->type);
    reach(edge.target);
  }

  /// A song that has tested for a missing item seldom goes on to store it.
  Type asItem(const Type &stored) const {
    return stored.narrowedTo(rarely(kDefined) | (kDefined - Tag::Mysterious));
  }

  void applyEffect(Value &instruction) {
    const auto operand = [&](unsigned index) { return instruction.operands[index]->type; };
    switch (instruction.op) {
    case Op::Store:
      return feed(variables_[instruction.variable->index], operand(0));
    case Op::ArraySet:
      feed(keys_, operand(0).sites, operand(1));
      return feed(items_, operand(0).sites, asItem(operand(2)));
    case Op::ArrayPush:
      return feed(items_, operand(0).sites, asItem(operand(1)));
    case Op::Return:
      return feed(functions_[nodes_[&instruction].owner->index].result, operand(0));
    case Op::Jump:
      return follow(instruction.edges.front());
    case Op::Branch:
      if (outcomes(*instruction.operands.front()).mayBeTrue)
        follow(instruction.edges[0]);
      if (outcomes(*instruction.operands.front()).mayBeFalse)
        follow(instruction.edges[1]);
      return;
    default:
      return;
    }
  }

  Type resultOf(Value &instruction) {
    const auto operand = [&](unsigned index) { return instruction.operands[index]->type; };
    switch (instruction.op) {
    case Op::Load: {
      const Tags initial = isCertain() || instruction.isProbe ? Tag::Unset : Tags();
      return joined(read(variables_[instruction.variable->index], instruction), initial)
          .narrowedTo(instruction.tags);
    }
    case Op::Narrow:
      return operand(0).narrowedTo(instruction.tags);
    case Op::Defined: {
      const bool readsUnset = operand(0).mayBe(Tag::Unset) && (isCertain() || instruction.isProbe);
      return joined(operand(0).narrowedTo(kDefined), readsUnset ? Tag::Mysterious : Tags());
    }
    case Op::CopyArgument:
      return operand(0);
    case Op::Select:
      return joined(operand(1), operand(2));

    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Increment:
    case Op::TurnUp:
    case Op::TurnDown:
    case Op::TurnAround:
    case Op::Cast:
      return resultOfOperator(instruction);

    case Op::Split:
      return newArray(instruction, !isCertain() && operand(1).is(Tag::Unset) ? Tag::Char : kText);
    case Op::Arguments:
      return newArray(instruction, kText);
    case Op::NewArray:
      return newArray(instruction, {});

    case Op::Get:
    case Op::ItemAt:
    case Op::EntryValue:
    case Op::ArrayRoll:
    case Op::ArrayPop:
    case Op::First:
    case Op::Last:
      return partOf(instruction);
    case Op::EntryKey:
      return joined(read(keys_, operand(0).sites, instruction), rarely(kScalar));
    case Op::WithPart:
    case Op::WithoutFirst:
    case Op::WithoutLast:
      return changedWhole(operand(0));

    case Op::Closure: {
      Type closure(Tag::Function);
      closure.function = instruction.function->index + 1;
      return closure;
    }
    case Op::Call:
      return resultOfCall(instruction);
    case Op::CallDirect:
      return enter(*instruction.function, instruction,
                   llvm::ArrayRef(instruction.operands).take_back(instruction.function->arity()));
    default:
      return fixedResult(instruction.op);
    }
  }

  Type resultOfOperator(Value &instruction) {
    const Type &left = instruction.operands.front()->type;
    const Type &right = instruction.operands.back()->type;
    Type result = operatorResult(instruction, module_.edition, outlook_);
    if (result.mayBe(Tag::Function))
      result.function = left.function;
    if (!result.mayBe(Tag::Array))
      return result;
    if (instruction.op == Op::Cast)
      return joined(result, newArray(instruction, Tag::Int));
    // The new array counts as one from the sites of the old, so it starts with the same contents.
    result.sites = left.sites;
    if (instruction.op == Op::Add) {
      feed(items_, left.sites, right.narrowedTo(isCertain() ? kDefined : kDefined - kNumber));
      feed(items_, left.sites, read(items_, right.sites, instruction));
      feed(keys_, left.sites, read(keys_, right.sites, instruction));
    }
    return result;
  }

  Type newArray(Value &instruction, Tags items) {
    const Sites site = nodes_[&instruction].site;
    feed(items_, site, items);
    return Type::arrayFrom(site);
  }

  Type partOf(Value &instruction) {
    const Type &whole = instruction.operands.front()->type;
    Type part = read(items_, whole.sites, instruction);
    // A missing item is mysterious, and a hole may read as null.
    part.tags |= rarely(Tag::Mysterious | Tag::Null);
    if (instruction.isProbe)
      part.tags |= Tag::Mysterious;
    if (whole.mayBe(kText))
      part.tags |= rarely(kText) | Tag::Char;
    if (whole.mayBe(kNumber))
      part.tags |= instruction.op == Op::ItemAt ? Tag::Int : Tag::Bool;
    if (whole.mayBe(kDefined - kText - Tag::Array - Tag::Mysterious))
      part.tags |= rarely(Tag::Int | Tag::Bool);
    return part;
  }

  Type changedWhole(Type whole) const {
    if (whole.mayBe(kText))
      whole.tags |= kText;
    if (whole.mayBe(kDefined - kText))
      whole.tags |= rarely(Tag::Int | fractionTag(module_.edition) | Tag::Mysterious);
    return whole;
  }

  Type resultOfCall(Value &call) {
    const Type callee = call.operands.front()->type;
    const auto arguments = llvm::ArrayRef(call.operands).drop_front();
    if (callee.namesOneFunction())
      return enter(*module_.functions[callee.function - 1], call, arguments);
    if (callee.function == Type::kNoFunction)
      return {};
    unknownCalls_.insert(&call);
    Type result;
    // Entering a function can make more of them anonymous.
    for (size_t index = 0; index < anonymous_.size(); ++index) // NOLINT(modernize-loop-convert)
      result = joined(result, enter(*anonymous_[index], call, arguments));
    return result;
  }

  /// Passes arguments to a function, and gives what it returns.
  Type enter(Function &function, Value &call, llvm::ArrayRef<Value *> arguments) {
    if (arguments.size() < function.arity() && module_.edition.missingArgumentsFail)
      return {};
    llvm::ArrayRef<Value *> parameters = function.entry()->parameters;
    if (function.takesScope) {
      feed(*parameters.front(), Tag::Array);
      parameters = parameters.drop_front();
    }
    for (auto [index, parameter] : llvm::enumerate(parameters))
      feed(*parameter, index < arguments.size() ? arguments[index]->type : Tag::Mysterious);
    reach(function.entry());
    return read(functions_[function.index].result, call);
  }

  Module &module_;
  Outlook outlook_;
  std::vector<Fact> variables_;
  std::vector<Callee> functions_;
  SiteFacts items_;
  SiteFacts keys_;
  unsigned siteCount_ = 0;
  std::vector<Function *> anonymous_;
  llvm::SetVector<Value *> unknownCalls_;
  llvm::DenseMap<const Value *, Node> nodes_;
  llvm::DenseSet<const Block *> reached_;
  std::deque<Value *> pending_;
};

void dropBody(Function &function) {
  function.blocks.resize(1);
  function.entry()->instructions.clear();
  Builder(function).emit(Op::Unreachable);
}

} // namespace

void inferTypes(Module &module) {
  Inference inference(module, Outlook::Certain);
  inference.solve();
  inference.recordFacts();
  for (const auto &function : module.functions)
    if (!function->isCalled)
      dropBody(*function);
}

void assumeFixedTypes(Function &function) {
  function.forEachInstruction(
      [](Value &value) { value.type = value.type.narrowedTo(fixedResult(value.op)); });
}

void guessTypes(Module &module) {
  Inference inference(module, Outlook::Likely);
  inference.solve();
  for (const auto &function : module.functions)
    for (const Block *block : function->blocks)
      for (Value *value : llvm::concat<Value *const>(block->parameters, block->instructions))
        value->likely = value->op == Op::ArraySet || value->op == Op::ArrayPush
                            ? inference.itemsBeside(*value).tags
                            : value->type.tags;
}

} // namespace rock::rir
