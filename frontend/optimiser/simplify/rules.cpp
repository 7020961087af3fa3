// The local rewrites. A rule looks at one instruction, its operands and their types.

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

/// An instruction, with what a rule needs to match and to answer.
struct Match {
  Value &self;

  Function &function() const { return *self.block->function; }
  const Edition &edition() const { return function().module.edition; }
  Value *operator[](size_t index) const { return self.operands[index]; }

  Value *constant(const Constant &value) const { return function().makeConstant(value); }
  /// The first operand, if it surely has one of `tags`.
  Value *firstIf(Tags tags) const { return (*this)[0]->type.is(tags) ? (*this)[0] : nullptr; }
  /// The first operand, if it is an Int and the second is `identity`.
  Value *firstIfBeside(int64_t identity) const {
    return (*this)[1]->intValue() == identity ? firstIf(Tag::Int) : nullptr;
  }
};

Value *foldConstants(Match it) {
  llvm::SmallVector<Constant, 2> operands;
  for (const Value *operand : it.self.operands)
    if (operand->isConstant())
      operands.push_back(*operand->constant);
    else
      return nullptr;
  const std::optional<Constant> result =
      operands.empty() ? std::nullopt : evaluate(it.self.op, operands, it.edition());
  return result && it.self.type.mayBe(result->tag) ? it.constant(*result) : nullptr;
}

/// Some types have only one value.
Value *foldByType(Match it) {
  const Tags tags = it.self.type.tags;
  const bool isKnown = tags.isSingle() && tags.within(Tag::Null | Tag::Mysterious | Tag::Unset);
  return isKnown && isRemovable(it.self, it.edition()) ? it.constant(Constant::of(tags.first()))
                                                       : nullptr;
}

Value *foldTypeTest(Match it) {
  const auto [mayBeTrue, mayBeFalse] = outcomes(it.self);
  return mayBeTrue != mayBeFalse ? it.constant(Constant::ofBool(mayBeTrue)) : nullptr;
}

Value *foldCheck(Match it) {
  return outcomes(*it[0]).mayBeFalse ? nullptr : it.constant(Constant::ofBool(true));
}

Value *foldSelect(Match it) {
  if (it[0]->isConstant())
    return it[it[0]->constant->bits != 0 ? 1 : 2];
  return isSameValue(it[1], it[2]) ? it[1] : nullptr;
}

Value *foldBranch(Match it) {
  const auto [mayBeTrue, mayBeFalse] = outcomes(*it[0]);
  if (mayBeTrue && mayBeFalse)
    return nullptr;
  if (!mayBeFalse)
    it.self.edges.pop_back();
  if (!mayBeTrue)
    it.self.edges.erase(it.self.edges.begin());
  it.self.op = it.self.edges.empty() ? Op::Unreachable : Op::Jump;
  it.self.operands.clear();
  return &it.self;
}

/// No pass then has to see through a negation.
Value *swapArms(Match it) {
  if (it[0]->op != Op::Not)
    return nullptr;
  it.self.operands = it[0]->operands;
  std::swap(it.self.edges[0], it.self.edges[1]);
  return &it.self;
}

/// Rockstar has no modulo, so songs write `x - floor(x / y) * y`.
Value *recogniseRemainder(Match it) {
  Value &product = *it[1];
  for (const unsigned side : {0, 1}) {
    const Value *quotient = product.op == Op::IntMultiply ? product.operands[side] : nullptr;
    if (!quotient || quotient->op != Op::IntDivideDown ||
        !isSameValue(quotient->operands[0], it[0]) ||
        !isSameValue(quotient->operands[1], product.operands[1 - side]))
      continue;
    it.self.op = Op::IntRemainder;
    it.self.operands = quotient->operands;
    it.self.guards = quotient->guards;
    // A product that is no Int is still exact as a decimal, but may be rounded as a double.
    if (it.edition().numbers == NumberKind::Decimal)
      it.self.sideExit = nullptr;
    return &it.self;
  }
  return nullptr;
}

/// What that leaves behind. It cannot fail, and the remainder leaves where it would have to.
Value *dropUndoneDivision(Match it) {
  const auto undoes = [](const Value *quotient, const Value *factor) {
    return quotient->op == Op::IntDivideDown && isSameValue(quotient->operands[1], factor);
  };
  const bool isLeftOver =
      (undoes(it[0], it[1]) || undoes(it[1], it[0])) && usesOf(it.function()).of(it.self).empty();
  return isLeftOver ? it[0] : nullptr;
}

/// A rule is for one opcode, or for all that have one of some traits, or for all.
struct Rule {
  std::optional<Op> op;
  uint32_t traits = 0;
  Value *(*apply)(Match);

  constexpr Rule(Op op, Value *(*apply)(Match)) : op(op), apply(apply) {}
  constexpr Rule(Trait traits, Value *(*apply)(Match)) : traits(traits), apply(apply) {}
  constexpr Rule(Value *(*apply)(Match)) : apply(apply) {}

  bool isFor(Op other) const { return op ? op == other : traits == 0 || has(other, traits); }
};

constexpr Rule kRules[] = {
    {foldByType},
    {foldConstants},

    {Op::Is, foldTypeTest},
    {Op::IsIndex, foldTypeTest},
    {Op::Narrow, [](Match it) { return it.firstIf(it.self.tags); }},
    {Op::Defined, [](Match it) { return it.firstIf(kDefined); }},
    {Op::DoubleFromNumber, [](Match it) { return it.firstIf(Tag::Double); }},
    {Op::PreferInt, [](Match it) { return it.firstIf(kAnything - kFraction); }},
    {Op::ExpectFunction, [](Match it) { return it.firstIf(Tag::Function); }},
    {Op::Truthy, [](Match it) { return it.firstIf(Tag::Bool); }},
    {kGivesCopy, [](Match it) { return it.firstIf(kAnything - Tag::Array); }},
    {kRounds, [](Match it) { return it.firstIf(Tag::Int); }},
    {Op::ItemAt, [](Match it) { return it.firstIf(Tag::Int) ? it[1] : nullptr; }},

    {Op::Not, [](Match it) { return it[0]->op == Op::Not ? it[0]->operands[0] : nullptr; }},
    {Op::IntAdd, [](Match it) { return it.firstIfBeside(0); }},
    {Op::IntSubtract, [](Match it) { return it.firstIfBeside(0); }},
    {Op::IntMultiply, [](Match it) { return it.firstIfBeside(1); }},
    {Op::IntDivideDown, [](Match it) { return it.firstIfBeside(1); }},
    {Op::IntSubtract, recogniseRemainder},
    {Op::IntMultiply, dropUndoneDivision},

    {Op::Check, foldCheck},
    {Op::Select, foldSelect},
    {Op::Branch, foldBranch},
    {Op::Branch, swapArms},
};

} // namespace

Value *applyRules(Value &instruction) {
  for (const Rule &rule : kRules)
    if (Value *result = rule.isFor(instruction.op) ? rule.apply({instruction}) : nullptr)
      return result;
  return nullptr;
}

} // namespace rock::rir
