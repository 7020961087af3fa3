// What each operator does to each pair of types, said once.
//
// Inference reads the results here, the `always-fails` warning and dead code the failures, and
// specialisation and codegen's fast paths the methods. The runtime is the other statement of the
// same rules, and test/unit/operators holds the two against each other for every pair.

#pragma once

#include "frontend/rir/opcode.h"
#include "frontend/syntax/edition/edition.h"

#include "llvm/ADT/ArrayRef.h"

#include <vector>

namespace rock::rir {

/// How an operator can be computed without the runtime.
enum class Method : uint8_t {
  Runtime,   ///< It cannot.
  Integers,  ///< On payloads or the length of an Array, while the result is an Int.
  Doubles,   ///< On the operands as doubles.
  Units,     ///< By comparing the payloads of two Chars.
  Sameness,  ///< By whether both words of the operands are the same.
  Truths,    ///< By comparing whether each payload is zero.
  Unchanged, ///< The result is the operand.
  False,     ///< The result is false.
};

enum class Failure : uint8_t { Never, Sometimes, Always };

/// What an operator does to any `left` and `right` of some tags. One that has a single operand
/// ignores `right`.
struct OperatorRule {
  Tags left;
  Tags right;
  Tags result; ///< Everything that it can give.
  Tags likely; ///< What it gives if nothing overflows. Empty for operands that songs do not mean.
  Method method = Method::Runtime;
  Failure failure = Failure::Never;
  bool walksArrays = false;     ///< As the trait of that name.
  bool givesNotANumber = false; ///< Whatever the values are.
  llvm::StringRef reason = {};  ///< Why it always fails.
};

/// All the rules for some operands taken together.
struct OperatorSummary {
  Tags result;
  Tags likely;
  Failure failure = Failure::Never;
  bool walksArrays = false;
  bool givesNotANumber = false;
  llvm::StringRef reason;
};

/// The operators of one edition.
class OperatorTable {
public:
  static const OperatorTable &of(const Edition &edition);

  /// The rules of an opcode with kOperator. The first that fits a pair applies to it, and those
  /// that have a method are right for all their pairs.
  llvm::ArrayRef<OperatorRule> rules(Op op) const { return rules_[static_cast<size_t>(op)]; }

  const OperatorRule &rule(Op op, Tag left, Tag right) const;

  /// What can happen to operands with any of these tags. It grows with them.
  OperatorSummary summarise(Op op, Tags left, Tags right) const;

  /// The one method that is right for all these tags, if there is one.
  Method method(Op op, Tags left, Tags right) const;

  /// The tags that values have in this edition: it has one kind of fraction.
  Tags tags() const { return tags_; }

private:
  explicit OperatorTable(const Edition &edition);

  Tags tags_;
  std::array<std::vector<OperatorRule>, std::size(kOpcodes)> rules_;
};

/// The tag of the edition's numbers that are no Int.
inline Tag fractionTag(const Edition &edition) {
  return edition.numbers == NumberKind::Double ? Tag::Double : Tag::Decimal;
}

} // namespace rock::rir
