// What type inference has found, in the song's own terms: for the warnings and the choice of
// edition.

#pragma once

#include "frontend/lower/trace.h"

#include <optional>

namespace rock {

/// An operation that cannot give a useful result, whenever it runs.
struct DoomedOperation {
  SourceLocation location;
  llvm::StringRef reason; ///< Why it fails. Empty if it gives not-a-number instead.
  bool isInEveryEdition = false;
};

/// What an expression is likely to be, if no number overflows and no item is missing.
struct ExpressionType {
  rir::Tags tags; ///< Empty in code that never runs.
  std::optional<rir::Constant> constant = std::nullopt;
  rir::Sites sites = {}; ///< Where its arrays can have been made.

  bool mayBe(rir::Tags wanted) const { return tags.overlaps(wanted); }
  /// Whether it has one of these tags whenever it has a value at all.
  bool is(rir::Tags wanted) const {
    return (tags - rir::Tag::Mysterious - rir::Tag::Unset).within(wanted);
  }
  /// The value of a constant number, as near as a double gets.
  std::optional<double> number() const;
  /// That of a constant string, if it is all ASCII.
  std::optional<std::string> text() const;
  /// The number that Rockstar 1 reads in such a string, if it surely reads one.
  std::optional<double> numberInText() const;
  /// Whether it is a constant string that no edition takes for a number.
  bool isPlainlyNoNumber() const;
};

/// What some arrays can hold.
struct ArrayContents {
  rir::Tags items; ///< Those of the list.
  rir::Tags keys;  ///< Of every assignment to a subscript.
  rir::Sites innerArrays;
};

/// Why `build` and `knock` fail on a line of input.
inline constexpr llvm::StringLiteral kUncastText =
    "text must be cast to a number before it is built up or knocked down";

class SongTypes {
public:
  /// `module` is as rir::findTypes leaves it. It is not needed afterwards.
  SongTypes(const rir::Module &module, const lower::Trace &trace);

  /// For a place that a statement changes, this is what it held before.
  ExpressionType of(const ast::Expr &expr) const { return expressions_.lookup(&expr); }
  /// The left operand of a step that computes or compares.
  ExpressionType leftOf(const ast::Step &step) const { return leftOperands_.lookup(&step); }

  ArrayContents contentsOf(const ExpressionType &type) const;
  /// Whether a value may be an array that gets keyed entries and never an item, so has no length.
  bool mayBeRecord(const ExpressionType &type) const;

  /// In the order of the song, and at most one at each place.
  llvm::ArrayRef<DoomedOperation> doomedOperations() const { return doomed_; }

private:
  llvm::DenseMap<const ast::Expr *, ExpressionType> expressions_;
  llvm::DenseMap<const ast::Step *, ExpressionType> leftOperands_;
  std::vector<ArrayContents> contents_; ///< By site.
  rir::Sites records_;
  std::vector<DoomedOperation> doomed_;
};

} // namespace rock
