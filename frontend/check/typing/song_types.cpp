#include "frontend/check/typing/song_types.h"

#include "frontend/rir/aliases.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>
#include <map>

namespace rock {
namespace {

using rir::Op;
using rir::Tag;
using rir::Value;

ExpressionType typeOf(Value *original) {
  Value *value = rir::resolved(original);
  // Where nothing is likely, as for a sum of mysterious values, the unlikely is what happens.
  ExpressionType type{.tags = value->likely.empty() ? value->type.tags : value->likely,
                      .sites = value->type.sites};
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

/// Rockstar 2 builds the empty string up, and no other. A song that does so means a constant one.
bool buildsOnText(const Value &instruction) {
  if (instruction.op != Op::Increment)
    return false;
  const ExpressionType type = typeOf(instruction.operands[0]);
  if (type.constant)
    return rir::kText.overlaps(type.constant->tag) && !type.constant->units().empty();
  return rir::kText.within(type.tags) && type.is(rir::kText | Tag::Null);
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

/// The sites whose arrays start empty, get text for keys, and never get an item.
rir::Sites findRecords(const rir::Module &module) {
  rir::Sites created;
  rir::Sites listed;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      if (instruction.op == Op::NewArray)
        created |= instruction.type.sites;
      else if (instruction.op == Op::ArrayPush || instruction.op == Op::Add)
        listed |= instruction.operands[0]->type.sites;
    });
  rir::Sites records;
  for (const auto [site, contents] : llvm::enumerate(module.contents))
    if (contents.keys.mayBe(rir::kText) && !contents.keys.mayBe(rir::kNumber))
      records |= rir::Sites::only(site);
  return (records & created) - listed;
}

} // namespace

std::optional<double> ExpressionType::number() const {
  if (constant && constant->tag == Tag::Int)
    return static_cast<double>(static_cast<int64_t>(constant->bits));
  if (constant && constant->tag == Tag::Double)
    return std::bit_cast<double>(constant->bits);
  if (constant && constant->tag == Tag::Decimal) {
    const double digits = std::ldexp(constant->high, 64) + static_cast<double>(constant->bits);
    return (constant->negative ? -digits : digits) / std::pow(10, constant->scale);
  }
  return std::nullopt;
}

std::optional<std::string> ExpressionType::text() const {
  if (!constant || !rir::kText.overlaps(constant->tag))
    return std::nullopt;
  const std::u16string units = constant->units();
  if (llvm::any_of(units, [](char16_t unit) { return unit > '~'; }))
    return std::nullopt;
  return std::string(units.begin(), units.end());
}

std::optional<double> ExpressionType::numberInText() const {
  const std::optional<std::string> whole = text();
  if (!whole)
    return std::nullopt;
  const llvm::StringRef digits = llvm::StringRef(*whole).trim();
  double value = 0;
  return digits.empty() || !digits.getAsDouble(value) ? std::optional(value) : std::nullopt;
}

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
  std::map<SourceLocation, DoomedOperation> doomed;
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      const SourceLocation location = instruction.location;
      if (buildsOnText(instruction))
        doomed.insert({location, {location, kUncastText, /*isInEveryEdition=*/true}});
      else if (const std::optional<llvm::StringRef> reason = doomOf(instruction, module.edition))
        doomed.insert({location, {location, *reason}});
    });
  llvm::append_range(doomed_, llvm::make_second_range(doomed));

  records_ = findRecords(module);
  for (const rir::Contents &site : module.contents)
    contents_.push_back({site.items.tags, site.keys.tags, site.all().sites});
}

ArrayContents SongTypes::contentsOf(const ExpressionType &type) const {
  ArrayContents all;
  for (const unsigned site : type.sites)
    if (type.mayBe(Tag::Array) && site < contents_.size())
      all = {all.items | contents_[site].items, all.keys | contents_[site].keys,
             all.innerArrays | contents_[site].innerArrays};
  return all;
}

bool SongTypes::mayBeRecord(const ExpressionType &type) const {
  return type.mayBe(Tag::Array) && type.sites.overlaps(records_);
}

} // namespace rock
