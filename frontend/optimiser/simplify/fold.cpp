#include "frontend/optimiser/simplify/fold.h"

#include "frontend/rir/builder.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {
namespace {

class Folder {
public:
  explicit Folder(Function &function)
      : edition_(function.module.edition), function_(function), builder_(function) {}

  bool run() {
    bool changed = false;
    function_.forEachInstruction([&](Value &instruction) {
      const Op op = instruction.op;
      instruction.forEachUse([](Value *&use) { use = resolved(use); });
      instruction.replacement = fold(instruction);
      changed |= instruction.replacement || instruction.op != op;
    });
    function_.applyReplacements();
    return changed;
  }

private:
  Value *boolean(bool value) { return builder_.constant(Constant::ofBool(value)); }

  /// Changes `instruction` in place, or gives the value that replaces it.
  Value *fold(Value &instruction) {
    Value *first = instruction.operands.empty() ? nullptr : instruction.operands.front();
    const auto firstIf = [&](Tags tags) { return first->type.is(tags) ? first : nullptr; };
    const Tags result = instruction.type.tags;
    if (result.isSingle() && result.within(Tag::Null | Tag::Mysterious | Tag::Unset) &&
        isRemovable(instruction, edition_))
      return builder_.constant(Constant::of(result.first()));
    if (testsType(instruction))
      return foldCondition(outcomes(instruction));
    if (has(instruction.op, kGivesCopy))
      return firstIf(kAnything - Tag::Array);
    if (has(instruction.op, kRounds))
      return firstIf(Tag::Int);

    switch (instruction.op) {
    case Op::Narrow:
      return firstIf(instruction.tags);
    case Op::Defined:
      return firstIf(kDefined);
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
    case Op::ItemCount:
      return first->intValue().value_or(-1) >= 0 ? first : nullptr;
    case Op::ItemAt:
      return first->type.is(Tag::Int) ? instruction.operands[1] : nullptr;
    case Op::IntAdd:
      return instruction.operands[1]->intValue() == 0 ? firstIf(Tag::Int) : nullptr;
    case Op::IntSubtract:
      recogniseRemainder(instruction);
      return nullptr;
    case Op::Branch:
      foldBranch(instruction);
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
    const Value *division = divisionUndoneBy(*difference.operands[1]);
    if (division && isSameValue(division->operands[0], difference.operands[0])) {
      difference.op = Op::IntRemainder;
      difference.operands[1] = division->operands[1];
      // A product that is no Int is still exact as a decimal, but may be rounded as a double.
      if (edition_.numbers == NumberKind::Decimal)
        difference.sideExit = nullptr;
    }
  }

  const Edition &edition_;
  Function &function_;
  Builder builder_;
};

} // namespace

bool foldInstructions(Function &function) { return Folder(function).run(); }

} // namespace rock::rir
