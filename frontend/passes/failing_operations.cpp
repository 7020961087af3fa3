#include "frontend/passes/failing_operations.h"

#include <set>

namespace rock::rir {
namespace {

bool isZero(const Value &value) { return value.intValue() == 0 || value.type.is(Tag::Null); }

/// The complaint about ordering `value` and `other`, if it is `value` that cannot be ordered.
llvm::StringRef whyUnordered(const Type &value, const Type &other, const Edition &edition) {
  if (edition.operators == OperatorRules::Rockstar1)
    return value.is(Tag::Bool) && other.is(kNumber | Tag::Bool) ? "a boolean has no order" : "";
  return value.is(Tag::Mysterious) && other.is(kDefined - kText) ? "mysterious has no order" : "";
}

/// Why an instruction cannot succeed, or nothing.
llvm::StringRef whyItFails(const Value &instruction, const Edition &edition) {
  if (instruction.operands.empty())
    return "";
  const Type &first = instruction.operands.front()->type;
  const Value &last = *instruction.operands.back();
  switch (instruction.op) {
  case Op::Divide:
    return isZero(last) ? "it divides by zero" : "";
  case Op::Call:
    return first.is(kDefined - Tag::Function) ? "what it calls is not a function here" : "";
  case Op::WithPart:
    return first.is(Tag::Function) ? "a function has no items" : "";
  case Op::Increment:
    return edition.operators == OperatorRules::Rockstar1 && first.is(kText | Tag::Mysterious)
               ? "only a number or a boolean can be built up or knocked down"
               : "";
  case Op::Less:
  case Op::AtMost:
  case Op::Greater:
  case Op::AtLeast: {
    const llvm::StringRef left = whyUnordered(first, last.type, edition);
    return left.empty() ? whyUnordered(last.type, first, edition) : left;
  }
  default:
    return "";
  }
}

} // namespace

void warnOfFailingOperations(const Module &module, Diagnostics &diagnostics) {
  // A pronoun with several subjects lowers to one instruction for each, all at one place.
  std::set<SourceLocation> reported;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      const llvm::StringRef reason = whyItFails(instruction, module.edition);
      if (!reason.empty() && reported.insert(instruction.location).second)
        diagnostics.warn(Warning::AlwaysFails, instruction.location,
                         "this operation always fails: " + reason);
    });
}

} // namespace rock::rir
