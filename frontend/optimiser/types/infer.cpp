// What each instruction makes of the types of its operands.

#include "frontend/optimiser/types/infer.h"

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/types/array_facts.h"
#include "frontend/optimiser/types/call_facts.h"

namespace rock::rir {
namespace {

class Inference : public Solver {
public:
  Inference(const Module &module, Outlook outlook)
      : Solver(module, outlook), variables(module.variables.size()), arrays(*this, module.edition),
        calls(*this, module), operators_(OperatorTable::of(module.edition)),
        frequent_(isHopeful() ? callsOf(module).findFrequentFunctions() : llvm::BitVector()) {
    if (isHopeful())
      for (const auto &function : module.functions)
        seldom_.push_back(findSeldomBlocks(*function));
    reach(module.main().entry());
    // Calls go first, so that anonymous functions see as many of them at once as they can.
    do
      while (const Value *instruction = next())
        visit(*instruction);
    while (calls.enterAnonymous() || settleDoubt());
  }

  std::vector<Fact> variables;
  ArrayFacts arrays;
  CallFacts calls;

private:
  Outcomes outcomesOfOperand(const Value &test) {
    return outcomes(*test.operands.front(), [&](const Value &value) { return typeOf(value).tags; });
  }

  bool runsOnce(const Block &block) const {
    return !frequent_.test(block.function->index) && !loopsOf(*block.function).around(&block);
  }

  void visit(const Value &instruction) {
    const Block &block = *instruction.block;
    isSeldom = isHopeful() && has(instruction.op, kAnyEffect) &&
               (seldom_[block.function->index][block.id] || (runsOnce(block) && !isOnSpine(block)));
    if (hasResult(instruction.op))
      feed(instruction, resultOf(instruction).narrowedTo(record(instruction.op).result));
    else
      applyEffect(instruction);
    if (instruction.sideExit &&
        (instruction.op != Op::Check || outcomesOfOperand(instruction).mayBeFalse))
      reach(instruction.sideExit);
  }

  void follow(const Block &from, const Edge &edge) {
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      if (isHopeful() && !comesSteadily(*argument, from, *edge.target))
        offer(*parameter, typeOf(*argument));
      else
        feed(*parameter, typeOf(*argument));
    reach(edge.target);
  }

  /// Whether a join gets a value in each round of its loop, or unless an arm replaces it.
  static bool comesSteadily(const Value &value, const Block &from, const Block &join) {
    if (const Loop *loop = loopsOf(*join.function).headedBy(&join))
      return loop->contains(&from) && loop->isOnSpine(&from);
    return !value.isConstant() && dominatorsOf(*join.function).dominates(value, &join);
  }

  /// Whether an operator on whole numbers is hoped to give one. A division that runs in every round
  /// is meant to give fractions; `size times 0.5` before the loop may well not be.
  bool staysWhole(const Value &instruction, const Type &left, const Type &right) const {
    const bool isRare = runsOnce(*instruction.block);
    if (!(left.tags | right.tags).overlaps(kFraction))
      return isRare || !isOnSpine(*instruction.block);
    const auto scales = [&](const Type &whole, unsigned factor) {
      return !whole.mayBe(kFraction) && instruction.operands[factor]->isConstant();
    };
    return isRare && instruction.operands.size() == 2 && (scales(left, 1) || scales(right, 0));
  }

  void applyEffect(const Value &instruction) {
    if (has(instruction.op, kChangesArray)) {
      arrays.store(instruction);
    } else if (instruction.op == Op::Store) {
      feed(variables[instruction.variable->index], typeOf(*instruction.operands.front()));
    } else if (instruction.op == Op::Return) {
      calls.giveBack(*instruction.block->function, typeOf(*instruction.operands.front()));
    } else if (instruction.op == Op::Jump) {
      follow(*instruction.block, instruction.edges.front());
    } else if (instruction.op == Op::Branch) {
      const Outcomes possible = outcomesOfOperand(instruction);
      if (possible.mayBeTrue)
        follow(*instruction.block, instruction.edges[0]);
      if (possible.mayBeFalse)
        follow(*instruction.block, instruction.edges[1]);
    }
  }

  Type resultOf(const Value &instruction) {
    const llvm::ArrayRef<Value *> operands = instruction.operands;
    const auto operand = [&](unsigned index) {
      return index < operands.size() ? typeOf(*operands[index]) : Type();
    };
    if (has(instruction.op, kOperator))
      return resultOfOperator(instruction, operand(0), operand(1));
    if (has(instruction.op, kGivesPart))
      return arrays.partOf(instruction);
    if (has(instruction.op, kGivesCopy))
      return operand(0);
    if (has(instruction.op, kMakesArray))
      return arrays.newArray(instruction, instruction.op == Op::Arguments ? kText : Tags());
    const bool expectsUnset = isCertain() || instruction.isProbe;
    switch (instruction.op) {
    case Op::Load:
      return joined(read(variables[instruction.variable->index]),
                    expectsUnset ? Tag::Unset : Tags())
          .narrowedTo(instruction.tags);
    case Op::Narrow:
      return operand(0).narrowedTo(instruction.tags);
    case Op::Defined:
      return joined(operand(0),
                    operand(0).mayBe(Tag::Unset) && expectsUnset ? Tag::Mysterious : Tags());
    case Op::PreferInt:
      return joined(operand(0), operand(0).mayBe(kFraction) ? Tag::Int : Tags());
    case Op::Select:
      return joined(operand(1), operand(2));
    case Op::EntryKey:
      // The runtime may give a key another form.
      return joined(arrays.readKeys(operand(0).sites), rarely(kScalar & operators_.tags()));
    case Op::Closure: {
      Type closure(Tag::Function);
      closure.function = instruction.function->index + 1;
      return closure;
    }
    case Op::Call:
      return calls.call(operand(0), operands.drop_front());
    case Op::CallDirect:
      return calls.call(*instruction.function, operands.take_back(instruction.function->arity()));
    default:
      // What follows a check that always fails must not widen types on which passes have relied.
      const auto isMissing = [&](const Value *each) { return typeOf(*each).tags.empty(); };
      return isCertain() && llvm::any_of(operands, isMissing) ? Tags()
                                                              : record(instruction.op).result;
    }
  }

  Type resultOfOperator(const Value &instruction, const Type &left, const Type &right) {
    const OperatorSummary summary = operators_.summarise(instruction.op, left.tags, right.tags);
    Type result = isCertain() ? summary.result : summary.likely;
    if (!isCertain() && record(instruction.op).result == Tag::Bool)
      return Tag::Bool; // Whatever the operands are, both arms of a test can be likely.
    if (!isCertain() && instruction.quotient != Quotient::Any &&
        !(left.tags | right.tags).overlaps(kFraction))
      result.tags = result.tags - kFraction;
    if (isHopeful() && result.mayBe(kFraction) && result.mayBe(Tag::Int) &&
        staysWhole(instruction, left, right))
      result.tags = result.tags - kFraction;
    if (!result.mayBe(Tag::Array))
      return result;
    if (has(instruction.op, kMakesArray)) {
      const bool givesUnits = !isCertain() && right.is(Tag::Unset);
      const Tags pieces = givesUnits ? Tag::Char : kText;
      return joined(result,
                    arrays.newArray(instruction, instruction.op == Op::Cast ? Tag::Int : pieces));
    }
    result.sites = left.sites;
    arrays.combine(instruction.op, left.sites, right);
    return result;
  }

  const OperatorTable &operators_;
  llvm::BitVector frequent_;
  std::vector<llvm::BitVector> seldom_;
};

} // namespace

std::vector<llvm::BitVector> inferTypes(Module &module) {
  Inference inference(module, Outlook::Certain);
  for (const auto &function : module.functions) {
    function->forEachValue([&](Value &value) {
      value.type = inference.typeOf(value);
      if (value.op == Op::ArraySet)
        value.replaced = inference.arrays.replacedBy(value);
    });
    function->resultType = inference.calls.resultOf(*function);
    function->isCalled = inference.reached[function->index].test(function->entry()->id);
    function->escapes = inference.calls.escapes(*function);
  }
  for (Variable &variable : module.variables)
    variable.type = inference.variables[variable.index].type;
  module.contents = inference.arrays.contents();
  module.hasFreshTypes = true;
  return std::move(inference.reached);
}

void hopeForTypes(Module &module) {
  constexpr std::array<Tags, 4> kKinds{Tag::Int, kFraction, kText, Tag::Array};
  const auto isOfSeveralKinds = [&](const Value &value) {
    return llvm::count_if(kKinds, [&](Tags kind) { return value.likely.overlaps(kind); }) > 1;
  };
  std::optional<Inference> inference;
  for (const auto &function : module.functions)
    function->forEachValue([&](Value &value) {
      if (!isOfSeveralKinds(value) && !value.layouts.overlaps(kMixed | Tag::Double))
        return;
      if (!inference)
        inference.emplace(module, Outlook::Hoped);
      Tags hoped =
          storesItem(value) ? inference->arrays.storedTags(value) : inference->typeOf(value).tags;
      hoped |= hoped.overlaps(kFraction) ? Tag::Int : Tags();
      if (isOfSeveralKinds(value) && hoped.overlaps(value.likely & (kNumber | kText | Tag::Array)))
        for (const Tags kind : llvm::drop_end(kKinds))
          value.doubted |= hoped.overlaps(kind) ? Tags() : value.likely & kind;
      if (value.layouts.empty())
        return;
      const Value &list = value.op == Op::NewArray ? value : *value.operands.front();
      if (const Tags layouts = inference->arrays.layoutsOf(list); layouts != value.layouts)
        value.otherLayouts = layouts;
    });
}

CalledFunctions guessTypes(Module &module) {
  Inference inference(module, Outlook::Likely);
  CalledFunctions called;
  for (const auto &function : module.functions)
    function->forEachValue([&](Value &value) {
      value.doubted = {};
      value.likely =
          storesItem(value) ? inference.arrays.storedTags(value) : inference.typeOf(value).tags;
      // Each hot version has chosen its own.
      if (module.stage != Stage::Generic && !value.otherLayouts.empty())
        return;
      value.otherLayouts = {};
      if (value.op == Op::NewArray)
        value.layouts = inference.arrays.layoutsOf(value);
      else if (has(value.op, kInRuntime) && has(value.op, kChangesArray | kGivesPart) &&
               !fieldKeyOf(value, module.edition))
        value.layouts = inference.arrays.layoutsOf(*value.operands.front());
      if (value.op == Op::Call)
        if (const Type &callee = inference.typeOf(*value.operands.front());
            callee.namesOneFunction())
          called[&value] = module.functions[callee.function - 1].get();
    });
  return called;
}

} // namespace rock::rir
