#include "frontend/check/typing/song_types.h"

#include "frontend/rir/aliases.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace rock {
namespace {

using rir::Op;
using rir::Tag;
using rir::Value;

ExpressionType typeOf(Value *original) {
  Value *value = rir::resolved(original);
  ExpressionType type{value->likely};
  while (isAlias(*value))
    value = rir::resolved(value->operands.front());
  if (value->isConstant())
    type.constant = *value->constant;
  return type;
}

/// Whether an instruction is only one of the ways in which its statement can go.
bool followsTypeTest(const Value &instruction) {
  const Value &first = *instruction.operands.front();
  return first.op == Op::Narrow && first.tags != rir::kDefined &&
         !first.operands.front()->type.is(first.tags);
}

/// Whether an operation that gives a double takes it from a string that is no number.
bool computesOnWords(const Value &instruction, const rir::OperatorSummary &summary) {
  const bool hasBase = instruction.op == Op::Cast && !instruction.operands[1]->type.is(Tag::Unset);
  return summary.result == (Tag::Int | Tag::Double) && !hasBase &&
         llvm::any_of(instruction.operands,
                      [](Value *operand) { return typeOf(operand).isPlainlyNoNumber(); });
}

/// Why an instruction cannot succeed; an empty reason if it always gives not-a-number.
std::optional<llvm::StringRef> doomOf(const Value &instruction, const Edition &edition) {
  if (instruction.op == Op::Call && instruction.operands[0]->type.is(rir::kDefined - Tag::Function))
    return "what it calls is not a function here";
  if (!has(instruction.op, rir::kOperator) || followsTypeTest(instruction))
    return std::nullopt;
  const rir::OperatorSummary summary = summarise(instruction, edition);
  if (summary.failure == rir::Failure::Always)
    return summary.reason;
  if (instruction.op == Op::Divide && rir::bare(instruction.operands[1])->intValue() == 0)
    return "it divides by zero";
  if (summary.givesNotANumber || computesOnWords(instruction, summary))
    return "";
  return std::nullopt;
}

} // namespace

bool ExpressionType::isPlainlyNoNumber() const {
  if (!constant || !rir::kText.overlaps(constant->tag))
    return false;
  const std::u16string text = constant->units();
  const size_t first = text.find_first_not_of(u" \t\n+-.");
  return first != std::u16string::npos && text[first] > '9' && text[first] <= '~' &&
         !std::u16string_view(text).substr(first).starts_with(u"Infinity");
}

SongTypes::SongTypes(const rir::Module &module, const lower::Trace &trace) {
  for (auto [expr, value] : trace.values)
    expressions_[expr] = typeOf(value);
  for (auto [step, value] : trace.leftOperands)
    leftOperands_[step] = typeOf(value);

  // A pronoun with several subjects lowers to one instruction for each, all at one place.
  std::map<SourceLocation, llvm::StringRef> doomed;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      if (const std::optional<llvm::StringRef> reason = doomOf(instruction, module.edition))
        doomed.try_emplace(instruction.location, *reason);
    });
  for (auto [location, reason] : doomed)
    doomed_.push_back({location, reason});
}

} // namespace rock
