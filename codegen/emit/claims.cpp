#include "codegen/emit/claims.h"

#include "codegen/emit/checked_arithmetic.h"
#include "codegen/emit/function_context.h"
#include "codegen/emit/list_access.h"
#include "frontend/rir/aliases.h"
#include "frontend/rir/printer.h"

namespace rock::codegen {
namespace {

/// Calls `rock_<name>` with the words of `values`, then `others`, the claim and its place.
void callCheck(ValueBuilder &builder, llvm::StringRef name, llvm::ArrayRef<Boxed> values,
               llvm::ArrayRef<llvm::Value *> others, const llvm::Twine &claim,
               SourceLocation location) {
  llvm::SmallVector<llvm::Value *> rest(others);
  rest.append({builder.context.claims->text(claim), builder.place(location)});
  builder.callRuntime(name, builder.getVoidTy(), values, rest);
}

bool allows(Tags claimed, Tags given) { return (given - claimed).empty(); }

void callTagCheck(ValueBuilder &builder, const Boxed &value, Tags claimed, const llvm::Twine &claim,
                  SourceLocation location) {
  callCheck(builder, "claim_tags", value, builder.getInt64(claimed.mask()), claim, location);
}

/// Whether a value lives by a reference that something else holds.
bool isBorrowed(const rir::Value &value) {
  const rir::Value &source = *rir::sourceOf(&value);
  return value.type.mayBe(rir::kHeap) && (has(source.op, rir::kGivesBorrowed) || source.isBorrowed);
}

bool mayFree(const rir::Value &instruction) {
  return has(instruction.op, rir::kWritesVariable | rir::kDropsItems | rir::kCalls) ||
         (!rir::isAlias(instruction) && !has(instruction.op, rir::kEndsBlock) &&
          llvm::any_of(llvm::enumerate(instruction.operands), [&](const auto &operand) {
            return instruction.consumes(operand.index()) && operand.value()->type.mayBe(rir::kHeap);
          }));
}

/// Whether a value with this type can be part of a cycle.
bool mayLink(const rir::Value &value) {
  return value.type.mayBe(Tag::Array | Tag::Function) && !rir::isStatic(value);
}

/// What a value that has the type `given` still has to show to have the type `claimed`.
rir::Type stillToShow(rir::Type claimed, const rir::Type &given) {
  if (claimed.function == given.function)
    claimed.function = rir::Type::kManyFunctions;
  return claimed;
}

bool needsCheck(const rir::Value &value, const rir::Type &claimed) {
  return !allows(claimed.tags, value.type.tags) ||
         (value.type.mayBe(Tag::Function) && stillToShow(claimed, value.type).namesOneFunction());
}

rt::ListUse listUseOf(const rir::Value &access) {
  if (access.op == Op::ListLoad)
    return access.sideExit ? rt::ListUse::Read : rt::ListUse::ReadItem;
  return access.op == Op::ListStore ? rt::ListUse::Replace : rt::ListUse::Append;
}

} // namespace

void checkType(ValueBuilder &builder, const Boxed &value, const rir::Type &claimed,
               const llvm::Twine &subject, SourceLocation location) {
  if (!allows(claimed.tags, value.tags))
    callTagCheck(builder, value, claimed.tags, subject + " is " + rir::spelling(claimed.tags),
                 location);
  if (!claimed.namesOneFunction() || !value.tags.overlaps(Tag::Function))
    return;
  const rir::Function &function = *builder.context.song.functions[claimed.function - 1];
  callCheck(builder, "claim_function",
            {value, builder.box(Tag::Function, builder.context.closure(function))}, {},
            subject + " is no function but '" + function.name + "'", location);
}

void ClaimChecker::checkBefore(const rir::Value &instruction) {
  instruction_ = &instruction;
  if (instruction.op == Op::Unreachable)
    require(builder_.getFalse(), "nothing reaches 'unreachable'");
  checkOperands();
  checkDestinations();
  checkArithmetic();
  checkShape();
  checkView();
  checkChange();
  if (builder_.context.claims->emptiesPlaces)
    checkLook();
}

void ClaimChecker::checkResult(Boxed result) {
  const rir::Value &instruction = *instruction_;
  const SourceLocation location = instruction.location;
  if (instruction.op == Op::Load) {
    // Even a load that claims nothing must not find what `vacate` leaves.
    callTagCheck(builder_, result, instruction.tags,
                 "'$" + instruction.variable->name + "' is assigned", location);
    result.tags = result.tags & instruction.tags;
  } else if (instruction.op == Op::Narrow) {
    checkType(builder_, result, instruction.tags, "the operand of 'narrow'", location);
    result.tags = result.tags & instruction.tags;
  }
  // What the top level gives is made up, and ignored.
  if (instruction.op != Op::CallDirect || !instruction.function->isTopLevel)
    checkType(builder_, result, instruction.type, "the result of " + quotedOp(), location);
}

void ClaimChecker::noteAfter() {
  const rir::Value &instruction = *instruction_;
  if (instruction.op == Op::Take)
    note("note_emptied", {operand(0), operand(1), builder_.valueOf(instruction)});
  else if (builder_.context.claims->emptiesPlaces && has(instruction.op, rir::kHasKey) &&
           rir::storesItem(instruction))
    note("note_refilled", {operand(0), operand(1)});
  if (mayFree(instruction))
    note("quarantine", {});
}

void ClaimChecker::checkOperands() {
  const rir::Value &instruction = *instruction_;
  const bool readsOnlyTag = rir::isAlias(instruction) || instruction.op == Op::Is;
  for (auto [index, value] : llvm::enumerate(instruction.operands)) {
    checkPassed(*value, record(instruction.op).operand(index).tags,
                "operand " + llvm::Twine(index + 1) + " of " + quotedOp());
    if (isBorrowed(*value) && !readsOnlyTag)
      check("claim_alive", operand(index), {},
            "a borrowed operand of " + quotedOp() + " has not been freed");
  }
}

void ClaimChecker::checkDestinations() {
  const rir::Value &instruction = *instruction_;
  const rir::Function &function = builder_.source();
  if (instruction.op == Op::Store) {
    checkPassed(*instruction.operands.front(), instruction.variable->type,
                "'$" + instruction.variable->name + "'");
  } else if (instruction.op == Op::Return && !function.isTopLevel) {
    checkPassed(*instruction.operands.front(), function.resultType,
                "the result of '" + function.name + "'");
  } else if (instruction.op == Op::CallDirect) {
    const rir::Function &callee = *instruction.function;
    for (auto [index, parameter] : llvm::enumerate(callee.entry()->parameters))
      checkPassed(*instruction.operands[index], parameter->type,
                  "parameter " + llvm::Twine(index + 1) + " of '" + callee.name + "'");
  }
  for (const rir::Edge &edge : instruction.edges)
    checkEdge(edge);
}

void ClaimChecker::checkEdge(const rir::Edge &edge) {
  const auto checkArguments = [&] {
    for (auto [index, parameter] : llvm::enumerate(edge.target->parameters))
      checkPassed(*edge.arguments[index], parameter->type,
                  "parameter " + llvm::Twine(index + 1) + " of ^" + edge.target->name);
  };
  if (instruction_->op != Op::Branch)
    return checkArguments();
  if (llvm::none_of(llvm::zip_equal(edge.arguments, edge.target->parameters), [](const auto &pair) {
        return needsCheck(*std::get<0>(pair), std::get<1>(pair)->type);
      }))
    return;
  llvm::Value *condition = builder_.condition(operand(0));
  const bool isFirst = &edge == instruction_->edges.begin();
  builder_.ifThen(isFirst ? condition : builder_.CreateNot(condition), "claims", Odds::Even,
                  checkArguments);
}

void ClaimChecker::checkPassed(const rir::Value &value, const rir::Type &claimed,
                               const llvm::Twine &subject) {
  if (needsCheck(value, claimed))
    checkType(builder_, builder_.valueOf(value), stillToShow(claimed, value.type), subject,
              instruction_->location);
}

void ClaimChecker::checkArithmetic() {
  const rir::Value &instruction = *instruction_;
  const auto last = [&] { return operand(instruction.operands.size() - 1); };
  switch (instruction.op) {
  case Op::IntAdd:
  case Op::IntSubtract:
  case Op::IntMultiply: {
    if (instruction.sideExit)
      return;
    llvm::Value *left = builder_.word(operand(0));
    auto [result, fits] = within64Bits(builder_, instruction.op, left, builder_.word(last()));
    if (builder_.edition().numbers == NumberKind::Double) {
      llvm::Value *offset = builder_.CreateAdd(result, builder_.getInt64(rt::kMaxExactInt));
      fits = builder_.CreateAnd(
          fits, builder_.CreateICmpULE(offset, builder_.getInt64(2 * rt::kMaxExactInt)));
    }
    return require(fits, quotedOp() + " without a side exit gives an int");
  }
  case Op::IntDivideDown:
  case Op::IntDivideUp:
  case Op::IntRemainder:
  case Op::IntIsMultiple:
  case Op::WideDivideDown:
  case Op::WideRemainder:
    return require(isDivisor(builder_, builder_.word(last())),
                   "the divisor of " + quotedOp() + " is neither 0 nor -1");
  case Op::DoubleDivide:
    return require(builder_.CreateFCmpUNE(builder_.real(last()),
                                          llvm::ConstantFP::getZero(builder_.getDoubleTy())),
                   "the divisor of " + quotedOp() + " is not zero");
  default:
    return;
  }
}

void ClaimChecker::checkShape() {
  const rir::Value &access = *instruction_;
  const auto checkRoom = [&](uint64_t fields, uint64_t room) {
    check("claim_room", operand(0), {builder_.getInt64(fields), builder_.getInt64(room)},
          "the item of " + quotedOp() + " lies in the room of its array");
  };
  if (access.shape && access.op == Op::Get)
    checkRoom(access.shape->fields.size(), access.shape->room);
  else if (access.shape && access.op == Op::Unshare)
    check("claim_shape", operand(0), builder_.getInt64(builder_.context.shapeIndex(*access.shape)),
          "the operand of 'unshare' has its shape");
  if (!access.field)
    return;
  if (const std::optional<unsigned> position = rir::positionOf(access))
    checkRoom(uint64_t{*access.field} - *position, *position + 1);
  else
    check("claim_field", {operand(0), operand(1)}, builder_.getInt64(*access.field),
          "the key of " + quotedOp() + " is field " + llvm::Twine(unsigned{*access.field}));
}

void ClaimChecker::checkView() {
  const rir::Value &access = *instruction_;
  switch (access.op) {
  case Op::ListStart:
  case Op::ListIsSolid:
    return checkPassed(*access.operands.front(), Tag::Array, "operand 1 of " + quotedOp());
  case Op::TextStart:
    return checkPassed(*access.operands.front(), Tag::String, "operand 1 of " + quotedOp());
  case Op::TextLoad:
    return check("claim_text", operand(0), {builder_.word(operand(1)), builder_.word(operand(2))},
                 quotedOp() + " is within reach");
  case Op::ListLoad:
  case Op::ListStore:
  case Op::ListAppend:
    check("claim_list", operand(0),
          {builder_.word(operand(1)), builder_.word(operand(2)),
           builder_.getInt64(layoutCode(access.tags.first())),
           builder_.getInt64(static_cast<uint64_t>(listUseOf(access)))},
          quotedOp() + " is within reach");
    if (rir::storesItem(access) && !access.sideExit)
      require(Items(builder_, nullptr, access.tags.first()).suits(operand(3)),
              "the item of " + quotedOp() + " suits the layout");
    return;
  default:
    return;
  }
}

void ClaimChecker::checkChange() {
  const rir::Value &change = *instruction_;
  const SongClaims &made = *builder_.context.claims;
  const auto checkLink = [&](unsigned holder, unsigned item) {
    if (made.hasAcyclicShapes && mayLink(*change.operands[item]))
      check("claim_acyclic", {operand(holder), operand(item)}, {},
            quotedOp() + " puts no acyclic array in a cycle");
  };
  if (change.op == Op::Store && change.variable->storage == rir::Storage::Captured)
    checkLink(1, 0);
  if (!has(change.op, rir::kChangesArray))
    return;
  if (made.hasFrozenShapes)
    checkFrozen();
  if (!rir::storesItem(change))
    return;
  checkLink(0, change.operands.size() - 1);
  if (has(change.op, rir::kHasKey) && !allows(change.replaced, rir::kDefined))
    check("claim_replaced", {operand(0), operand(1)}, builder_.getInt64(change.replaced.mask()),
          "what " + quotedOp() + " replaces is " + rir::spelling(change.replaced));
}

void ClaimChecker::checkFrozen() {
  const rir::Value &array = *instruction_->operands.front();
  // A block's parameter may borrow from the function itself.
  const bool isOwn = !isBorrowed(array) || rir::sourceOf(&array)->isJoin();
  llvm::Value *allowed = builder_.getInt64(isOwn ? 1 : 0);
  if (!keepers_)
    keepers_ = findKeepers(builder_.source());
  // One that is borrowed lives by a reference that may be one of these.
  for (const rir::Value *keeper : keepers_->lookup(isBorrowed(array) ? nullptr : instruction_)) {
    const Boxed kept = builder_.valueOf(*keeper);
    llvm::Value *isSame =
        builder_.CreateAnd(builder_.hasTag(kept, Tag::Array),
                           builder_.CreateICmpEQ(builder_.word(kept), builder_.word(operand(0))));
    allowed = builder_.CreateAdd(allowed, builder_.CreateZExt(isSame, builder_.getInt64Ty()));
  }
  check("claim_changeable", operand(0), allowed,
        quotedOp() + " changes no frozen array that has a second holder");
}

void ClaimChecker::checkLook() {
  const rir::Value &look = *instruction_;
  const Edition &edition = builder_.edition();
  const std::string claim = quotedOp() + " meets no place that 'take' has emptied";
  const auto checkAll = [&](unsigned index, bool isDeep) {
    if (mayBeArray(index))
      check("claim_all_filled", operand(index), builder_.getInt64(isDeep ? 1 : 0), claim);
  };
  if (has(look.op, rir::kHasKey) || look.op == Op::ItemAt) {
    if (mayBeArray(0) && has(look.op, rir::kGivesPart))
      check("claim_filled", {operand(0), operand(1)}, {}, claim);
    // Rockstar 1 takes only the length of an array that is a key.
    if (mayBeArray(0) && mayBeArray(1) && edition.operators == OperatorRules::Rockstar2)
      check("claim_keys_filled", {operand(0), operand(1)}, {}, claim);
  } else if (has(look.op, rir::kGivesPart | rir::kGivesCopy)) {
    checkAll(0, has(look.op, rir::kGivesCopy) && look.op != Op::Unshare && edition.callsCopyDeeply);
  } else if (const bool isDeep = look.op == Op::Dump || rir::walksArrays(look, edition);
             isDeep || (has(look.op, rir::kOperator) && look.type.mayBe(Tag::Array))) {
    for (unsigned index = 0; index < look.operands.size(); ++index)
      checkAll(index, isDeep);
  }
}

Boxed ClaimChecker::operand(unsigned index) { return builder_.operand(*instruction_, index); }

bool ClaimChecker::mayBeArray(unsigned index) const {
  return instruction_->operands[index]->type.mayBe(Tag::Array);
}

std::string ClaimChecker::quotedOp() const {
  return ("'" + spelling(instruction_->op) + "'").str();
}

void ClaimChecker::check(llvm::StringRef name, llvm::ArrayRef<Boxed> values,
                         llvm::ArrayRef<llvm::Value *> others, const llvm::Twine &claim) {
  callCheck(builder_, name, values, others, claim, instruction_->location);
}

void ClaimChecker::require(llvm::Value *condition, const llvm::Twine &claim) {
  if (condition != builder_.getTrue())
    check("claim", {}, builder_.CreateZExt(condition, builder_.getInt64Ty()), claim);
}

void ClaimChecker::note(llvm::StringRef name, llvm::ArrayRef<Boxed> values) {
  builder_.callRuntime(name, builder_.getVoidTy(), values, builder_.place(instruction_->location));
}

} // namespace rock::codegen
