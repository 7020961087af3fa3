// Rules of the form "on operands of these types, one edition does this and the other that".

#pragma once

#include "frontend/check/choose/differences.h"

namespace rock {

/// The values that have no number in any edition.
inline constexpr rir::Tags kNumberless = rir::Tag::Mysterious | rir::Tag::Function;

/// `type`, unless it is a constant that does not count as zero.
inline ExpressionType zeroOnly(ExpressionType type) {
  const bool hasValue = type.constant && (rir::kNumber | rir::kText).overlaps(type.constant->tag);
  if (hasValue && type.number() != 0 && type.numberInText() != 0)
    type.tags = {};
  return type;
}

/// A comparer derives from this, sets the place in hand, and states the rules that concern it.
class TypeRules {
public:
  TypeRules(Interpretation &song, const Edition &rival, DifferenceSink sink)
      : types_(*song.types()), chosen_(song.edition), rival_(rival), sink_(sink) {}

protected:
  /// An operand, and the tags for which the editions differ.
  struct Condition {
    ExpressionType type;
    rir::Tags tags;
  };

  /// `describe` says what an edition does if all the conditions hold.
  void report(std::initializer_list<Condition> conditions,
              llvm::function_ref<llvm::StringRef(const Edition &)> describe) {
    Weight weight = Weight::Likely;
    for (const auto &[type, tags] : conditions) {
      if (!type.mayBe(tags))
        return;
      if (!type.is(tags))
        weight = Weight::Possible;
    }
    sink_({range_, weight, describe(chosen_).str(), describe(rival_).str(), affects_});
  }

  /// For what the operators of Rockstar 1 and those of Rockstar 2 do.
  void operators(std::initializer_list<Condition> conditions, llvm::StringRef loose,
                 llvm::StringRef total) {
    report(conditions, [&](const Edition &edition) {
      return edition.operators == OperatorRules::Rockstar1 ? loose : total;
    });
  }

  void operators(const ExpressionType &type, rir::Tags tags, llvm::StringRef loose,
                 llvm::StringRef total) {
    operators({{type, tags}}, loose, total);
  }

  void printing(std::initializer_list<Condition> conditions, llvm::StringRef length,
                llvm::StringRef contents) {
    report(conditions, [&](const Edition &edition) {
      return edition.arrayPrinting == ArrayPrinting::Length ? length : contents;
    });
  }

  /// The end of the input is no reason to warn, so a line of it counts as text alone.
  ExpressionType typeOf(const ast::Expr &expr) const { return withoutEndOfInput(types_.of(expr)); }

  static ExpressionType withoutEndOfInput(ExpressionType type) {
    if (rir::kText.within(type.tags) && type.is(rir::kText | rir::Tag::Null))
      type.tags = rir::kText;
    return type;
  }

  const SongTypes &types_;
  const Edition &chosen_;
  const Edition &rival_;
  DifferenceSink sink_;
  SourceRange range_; ///< Of the operation in hand.
  Affects affects_ = Affects::Run;
};

} // namespace rock
