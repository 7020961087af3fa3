// The fast paths of truth, equality and order.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;
using Predicate = llvm::CmpInst::Predicate;

/// The values that are false exactly when their payload is zero.
constexpr Tags kPlain = rir::kWhole | Tag::Bool | Tag::Mysterious;

/// How to compare payloads, as integers and as doubles.
struct Predicates {
  Predicate ofInts;
  Predicate ofDoubles;
};

Predicates predicatesOf(Op op) {
  switch (op) {
  case Op::Less:
    return {Predicate::ICMP_SLT, Predicate::FCMP_OLT};
  case Op::AtMost:
    return {Predicate::ICMP_SLE, Predicate::FCMP_OLE};
  case Op::Greater:
    return {Predicate::ICMP_SGT, Predicate::FCMP_OGT};
  case Op::AtLeast:
    return {Predicate::ICMP_SGE, Predicate::FCMP_OGE};
  default:
    return {Predicate::ICMP_EQ, Predicate::FCMP_OEQ};
  }
}

/// Compares two operands by one of the operator table's methods.
llvm::Value *compare(FunctionContext &builder, Op op, rir::Method method, Operands operands) {
  const auto both = [&](auto read) {
    llvm::Value *left = read(operands[0]);
    return std::pair(left, read(operands[1]));
  };
  if (method == rir::Method::False)
    return builder.getFalse();
  if (method == rir::Method::Sameness)
    return areSame(builder, operands[0], operands[1]);
  if (method == rir::Method::Truths) {
    const auto [left, right] = both([&](const Boxed &value) { return builder.condition(value); });
    return builder.CreateICmpEQ(left, right);
  }
  if (method == rir::Method::Doubles) {
    const auto [left, right] = both([&](const Boxed &value) { return builder.real(value); });
    return builder.CreateFCmp(predicatesOf(op).ofDoubles, left, right);
  }
  const auto [left, right] = both([&](const Boxed &value) { return integerOf(builder, value); });
  return compareInts(builder, op, left, right);
}

/// A method, and the operands that are to take it.
struct Choice {
  Tags left;
  Tags right;
  rir::Method method;
};

/// Few of an operator's methods that between them take all that any would, the widest first. They
/// go by the likely operands in hot code, and by the possible ones elsewhere.
llvm::SmallVector<Choice> chooseMethods(FunctionContext &builder, const rir::Value &test) {
  const auto tagsOf = [&](const rir::Value *operand) {
    const Tags usual = FunctionContext::usualTags(*operand, test);
    return usual.empty() ? operand->type.tags : usual;
  };
  llvm::SmallVector<std::pair<Tag, Tag>, 16> pairs;
  for (const Tag left : tagsOf(test.operands[0]))
    for (const Tag right : tagsOf(test.operands[1]))
      pairs.emplace_back(left, right);
  llvm::SmallVector<Choice, 16> offered;
  for (const rir::OperatorRule &rule : builder.rulesOf(test))
    if (rule.method != rir::Method::Runtime) {
      // Hot code converts an Int beside a Double beforehand, and elsewhere it is not worth the
      // space.
      const Tags kept = rule.method == rir::Method::Doubles ? Tag::Double : rir::kAnything;
      offered.push_back({rule.left & kept, rule.right & kept, rule.method});
    }
  const auto takenBy = [](const Choice &choice) {
    return [&choice](std::pair<Tag, Tag> pair) {
      return choice.left.overlaps(pair.first) && choice.right.overlaps(pair.second);
    };
  };
  // What is missing is the exception, so the others come first.
  const auto worthOf = [&](const Choice &choice) {
    size_t worth = 0;
    for (const auto &[left, right] : llvm::make_filter_range(pairs, takenBy(choice)))
      worth += (left | right).overlaps(Tag::Null | Tag::Mysterious) ? 1 : pairs.size();
    return worth;
  };
  llvm::SmallVector<Choice> chosen;
  while (true) {
    const Choice &best = *std::ranges::max_element(offered, {}, worthOf);
    if (worthOf(best) == 0)
      return chosen;
    llvm::erase_if(pairs, takenBy(chosen.emplace_back(best)));
  }
}

/// A string is equal to something missing only if it is blank or spells zero.
void offerTextBesideNothing(FunctionContext &builder, FastPaths &paths) {
  const bool isLoose = builder.edition().operators == OperatorRules::Rockstar1;
  const Tags missing = isLoose ? Tag::Null | Tag::Mysterious : Tag::Null;
  for (const Tag tag : {Tag::Char, Tag::Word})
    paths.offer({tag, missing}, [&](Operands operands) {
      llvm::Value *first =
          builder.CreateAnd(builder.word(operands[0]), tag == Tag::Word ? UINT8_MAX : UINT16_MAX);
      // A longer string can be a number too small to tell from zero.
      const uint64_t least = tag == Tag::Word ? '9' + 1 : '1';
      paths.require(builder.CreateICmpULE(builder.CreateSub(first, builder.getInt64(least)),
                                          builder.getInt64('~' - least)));
      paths.give(builder.box(Tag::Bool, builder.getFalse()));
    });
}

} // namespace

llvm::Value *compareInts(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right) {
  return builder.CreateICmp(predicatesOf(op).ofInts, left, right);
}

llvm::Value *areSame(ValueBuilder &builder, const Boxed &left, const Boxed &right) {
  constexpr Tags kWithoutPayload = Tag::Null | Tag::Mysterious;
  llvm::Value *sameHeads = builder.CreateICmpEQ(left.head, right.head);
  if ((left.tags & right.tags).within(kWithoutPayload))
    return sameHeads;
  llvm::Value *bits = builder.word(left);
  return builder.CreateAnd(builder.CreateICmpEQ(bits, builder.word(right)), sameHeads);
}

void handleTruthy(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  const auto truth = [&](llvm::Value *condition) { return builder.box(Tag::Bool, condition); };
  paths.offer({Tag::Array}, [&](Operands operands) {
    llvm::Value *hasItems = builder.CreateIsNotNull(listLength(builder, operands[0]));
    if (builder.edition().operators == OperatorRules::Rockstar1)
      return paths.give(truth(hasItems));
    builder.ifThen(hasItems, "items", Odds::Usual, [&] { paths.give(truth(builder.getTrue())); });
    builder.ifThen(hasAnyField(builder, operands[0]), "fields", Odds::Likely,
                   [&] { paths.give(truth(builder.getTrue())); });
    paths.require(builder.CreateIsNull(
        builder.loadField(builder.getPtrTy(), builder.pointer(operands[0]),
                          offsetof(rt::Array, keyed), Memory::Header, "table")));
    paths.give(truth(builder.getFalse()));
  });
  paths.offerTotal({kPlain},
                   [&](Operands operands) { return truth(builder.condition(operands[0])); });
  paths.offerTotal({Tag::Double}, [&](Operands operands) {
    llvm::Value *zero = llvm::ConstantFP::getZero(builder.getDoubleTy());
    return truth(builder.CreateFCmpONE(builder.real(operands[0]), zero));
  });
  paths.offerTotal({Tag::Char}, [&](Operands) { return truth(builder.getTrue()); });
  paths.offerTotal({Tag::Word}, [&](Operands operands) {
    return truth(builder.edition().everyStringIsTruthy ? builder.getTrue()
                                                       : builder.condition(operands[0]));
  });
  paths.offer({Tag::String}, [&](Operands operands) {
    paths.require(builder.CreateIsNotNull(textLength(builder, operands[0])));
    paths.give(truth(builder.getTrue()));
  });
  paths.finish();
}

void handleIsIndex(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offerTotal({Tag::Int}, [&](Operands operands) {
    return builder.box(Tag::Bool, builder.CreateIsNotNeg(builder.word(operands[0])));
  });
  paths.offerTotal({rir::kDefined - rir::kNumber},
                   [&](Operands) { return builder.box(Tag::Bool, builder.getFalse()); });
  paths.finish();
}

void handleComparison(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  for (const auto &[left, right, method] : chooseMethods(builder, instruction))
    paths.offerTotal({left, right}, [&](Operands operands) {
      return builder.box(Tag::Bool, compare(builder, instruction.op, method, operands));
    });
  offerShortDecimals(builder, paths);
  if (has(instruction.op, rir::kTestsPresence))
    offerTextEquality(builder, paths);
  else
    offerTextOrder(builder, paths);
  if (instruction.op == Op::Equal)
    offerTextBesideNothing(builder, paths);
  paths.finish();
}

} // namespace rock::codegen
