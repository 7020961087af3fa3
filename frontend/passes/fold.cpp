#include "frontend/passes/fold.h"

#include "frontend/passes/operator_types.h"
#include "frontend/rir/builder.h"

namespace rock::rir {
namespace {

/// The division `dividend / y` of which `product` is the rounded quotient times y, or null.
Value *divisionUndoneBy(const Value &product, const Value *dividend) {
  if (product.op != Op::IntMultiply)
    return nullptr;
  for (const unsigned side : {0, 1}) {
    Value *quotient = product.operands[side];
    if (quotient->op == Op::IntDivideDown && isSameValue(quotient->operands[0], dividend) &&
        isSameValue(quotient->operands[1], product.operands[1 - side]))
      return quotient;
  }
  return nullptr;
}

class Folder {
public:
  Folder(const Module &module, Function &function)
      : module_(module), function_(function), builder_(function) {}

  void run() {
    for (Block *block : function_.blocks) {
      builder_.setBlock(block);
      for (Value *instruction : std::exchange(block->instructions, {})) {
        instruction->forEachUse([](Value *&use) { use = resolved(use); });
        builder_.setLocation(instruction->location);
        instruction->replacement = fold(*instruction);
        builder_.append(instruction);
      }
    }
    function_.applyReplacements();
  }

private:
  Value *boolean(bool value) { return builder_.constant(Constant::ofBool(value)); }

  /// Changes `instruction` in place, or gives the value that replaces it.
  Value *fold(Value &instruction) {
    Value *first = instruction.operands.empty() ? nullptr : instruction.operands.front();
    const auto firstIf = [&](Tags tags) { return first->type.is(tags) ? first : nullptr; };
    const Tags result = instruction.type.tags;
    if (has(instruction.op, kPure) && result.isSingle() &&
        result.within(Tag::Null | Tag::Mysterious | Tag::Unset))
      return builder_.constant(Constant::of(result.first()));

    switch (instruction.op) {
    case Op::Is:
      return foldCondition(outcomes(instruction));
    case Op::Narrow:
      return firstIf(instruction.tags);
    case Op::Defined:
      return firstIf(kDefined);
    case Op::CopyArgument:
      return firstIf(Tags::all() - Tag::Array);
    case Op::TurnUp:
    case Op::TurnDown:
    case Op::TurnAround:
      return firstIf(Tag::Int);
    case Op::DoubleFromNumber:
      return firstIf(Tag::Double);
    case Op::ExpectFunction:
      return firstIf(Tag::Function);
    case Op::Truthy:
      return first->intValue() ? boolean(first->intValue() != 0) : firstIf(Tag::Bool);
    case Op::Not:
      return first->isConstant() ? boolean(first->constant->bits == 0) : nullptr;
    case Op::Check:
      return outcomes(*first).mayBeFalse ? nullptr : first;
    case Op::IntAdd:
      return instruction.operands[1]->intValue() == 0 ? firstIf(Tag::Int) : nullptr;
    case Op::IntSubtract:
      recogniseRemainder(instruction);
      return nullptr;
    case Op::Branch:
      foldBranch(instruction);
      return nullptr;
    case Op::Call:
      makeDirect(instruction);
      return nullptr;
    default:
      return nullptr;
    }
  }

  Value *foldCondition(Outcomes possible) {
    return possible.mayBeTrue != possible.mayBeFalse ? boolean(possible.mayBeTrue) : nullptr;
  }

  static void foldBranch(Value &branch) {
    const Outcomes possible = outcomes(*branch.operands.front());
    if (possible.mayBeTrue && possible.mayBeFalse)
      return;
    if (!possible.mayBeFalse)
      branch.edges.pop_back();
    if (!possible.mayBeTrue)
      branch.edges.erase(branch.edges.begin());
    branch.op = branch.edges.empty() ? Op::Unreachable : Op::Jump;
    branch.operands.clear();
  }

  /// Rockstar has no modulo, so songs write `x - floor(x / y) * y`.
  void recogniseRemainder(Value &difference) const {
    if (const Value *division = divisionUndoneBy(*difference.operands[1], difference.operands[0])) {
      difference.op = Op::IntRemainder;
      difference.operands[1] = division->operands[1];
      // A product that is no Int is still exact as a decimal, but may be rounded as a double.
      if (module_.edition.numbers == NumberKind::Decimal)
        difference.sideExit = nullptr;
    }
  }

  void makeDirect(Value &call) {
    Value *callee = call.operands.front();
    if (!callee->type.namesOneFunction())
      return;
    Function &target = *module_.functions[callee->type.function - 1];
    if (call.operands.size() <= target.arity() && module_.edition.missingArgumentsFail)
      return;
    if (!callee->type.is(Tag::Function))
      builder_.emit(Op::ExpectFunction, callee);
    call.op = Op::CallDirect;
    call.function = &target;
    call.operands.resize(target.arity() + 1, builder_.constant(Constant::of(Tag::Mysterious)));
    if (!target.takesScope) {
      call.operands.erase(call.operands.begin());
    } else if (callee->op == Op::Closure) {
      call.operands.front() = callee->operands.front();
    } else {
      call.operands.front() = builder_.emit(Op::ScopeOf, callee);
      call.operands.front()->type = Tag::Array;
    }
  }

  const Module &module_;
  Function &function_;
  Builder builder_;
};

} // namespace

bool isSameValue(const Value *left, const Value *right) {
  return left == right ||
         (left->isConstant() && right->isConstant() && *left->constant == *right->constant);
}

void foldInstructions(const Module &module, Function &function) { Folder(module, function).run(); }

} // namespace rock::rir
