// An edition of Rockstar is a record of named rules. Code asks about the rule that concerns it and
// never about which edition it has, so each difference between editions is stated once, here.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <array>

namespace rock {

/// The generations of words and signs, oldest first. An edition knows its own and all before it.
enum class Vocabulary {
  Original, ///< The 2018 specification.
  Classic,  ///< Rockstar 1: arrays, mutations, rounding and more aliases.
  Preview,  ///< What the Rockstar 2 specification texts show.
  Released, ///< Rockstar 2 as released.
};

/// How numbers are held and printed.
enum class NumberKind {
  Double,  ///< IEEE 754, printed as JavaScript does.
  Decimal, ///< A 96-bit integer over a power of ten.
};

/// Which tables define arithmetic, comparison, rounding, indexing and mutations on mixed types.
enum class OperatorRules { Rockstar1, Rockstar2 };

/// What printing an array shows.
enum class ArrayPrinting { Length, Contents };

/// What `cast` does to a string when no base is given.
enum class StringCast { ParseNumber, NumberElseCodes, CharacterCodes };

/// Which variable an assignment inside a function writes.
enum class AssignmentScope {
  OuterElseLocal,      ///< The outer variable if there is one, else a new local.
  LetLocalElseNearest, ///< `let` makes a local; other forms write the nearest, else a new global.
};

/// What a pronoun refers to.
enum class PronounRule {
  LastNamed,            ///< The last variable named in source order.
  LastAssigned,         ///< The variable most recently assigned at run time.
  LastAssignedOrTested, ///< As LastAssigned, per call, and conditions set the subject too.
};

/// How statements and blocks are laid out.
enum class Layout {
  Lines,     ///< One statement a line; only a blank line closes a block.
  Sentences, ///< Punctuation ends statements too, bodies may share a line, `end` closes a block.
};

/// How expressions are built.
enum class ExpressionGrammar {
  Rockstar1, ///< `not` takes one operand, `nor` binds loosest, comparisons group from the left.
  Rockstar2, ///< `is` may take an expression, `like` goes anywhere, surplus arguments move
             ///< outwards, and comparisons group from the right.
};

/// The rules of one edition. The defaults are Rockstar 1's.
struct Edition {
  llvm::StringLiteral name;  ///< As --std spells it.
  llvm::StringLiteral title; ///< As messages spell it.

  // Grammar. The parser settles these, so later stages need not look at them.
  Vocabulary vocabulary = Vocabulary::Classic;
  Layout layout = Layout::Lines;
  ExpressionGrammar expressions = ExpressionGrammar::Rockstar1;
  bool isNotNegates = true;          ///< Otherwise `X is not Y` compares X with `not Y`.
  bool andSeparatesArguments = true; ///< While a function that is known by name lacks some.
  bool hyphenIsLetter = true;        ///< In poetic numbers.
  bool emptyIsNull = false;          ///< Otherwise `empty` is the empty string.
  bool popTakesLast = false;         ///< Otherwise `pop` is `roll`.
  bool commentsNest = false;         ///< `(a (b) c)` is one comment.
  bool doubledQuotes = false;        ///< `""` inside a string is a quotation mark.
  bool namesHoldDigits = false;      ///< `track1` and `b_side` are names.
  bool namesHoldInitials = false;    ///< `Johnny B. Goode` is a name.
  bool softKeywords = false; ///< `turn`, `round` and others are names where no keyword fits.
  bool argumentsHaveAliases = false; ///< `arguments`, `the world` and `the outside` are one.

  // Meaning.
  NumberKind numbers = NumberKind::Double;
  OperatorRules operators = OperatorRules::Rockstar1;
  ArrayPrinting arrayPrinting = ArrayPrinting::Length;
  StringCast stringCast = StringCast::ParseNumber;
  AssignmentScope assignmentScope = AssignmentScope::OuterElseLocal;
  PronounRule pronouns = PronounRule::LastAssigned;
  bool lonePronounIsName = false;     ///< Otherwise a pronoun that has no subject is an error.
  bool everyStringIsTruthy = false;   ///< Otherwise the empty string is falsy.
  bool stringsReadAsBooleans = false; ///< Beside a boolean, "right" is true and "lies" is false.
  bool callsCopyDeeply = false;       ///< Otherwise an array argument is copied one level deep.
  bool lastStatementIsResult = false; ///< Otherwise a function without `return` gives mysterious.
  bool missingArgumentsFail = false;  ///< Otherwise the missing ones are mysterious.
  bool endOfInputIsNull = false;      ///< Otherwise `listen` gives mysterious there.
  bool everyWriteSetsSubject = false; ///< Also `build`, `turn`, `takes` and a `rock` that creates.
  bool rockUnshares = true; ///< What `rock` adds is not seen by other holders of the array.
  bool valueBeforeSubscripts = false; ///< The order in which an assignment evaluates them.

  /// Whether this edition has the words and signs of `generation`.
  constexpr bool knows(Vocabulary generation) const { return generation <= vocabulary; }
};

/// Rockstar 1, as Satriani runs it.
inline constexpr Edition kRockstar1{.name = "1", .title = "Rockstar 1"};

/// The 2018 specification.
inline constexpr Edition kRockstar2018{
    .name = "2018",
    .title = "Rockstar 2018",
    .vocabulary = Vocabulary::Original,
    .hyphenIsLetter = false,
    .emptyIsNull = true,
    .pronouns = PronounRule::LastNamed,
    .everyStringIsTruthy = true,
    .stringsReadAsBooleans = true,
};

/// Rockstar 2 as released.
inline constexpr Edition kRockstar2{
    .name = "2",
    .title = "Rockstar 2",
    .vocabulary = Vocabulary::Released,
    .layout = Layout::Sentences,
    .expressions = ExpressionGrammar::Rockstar2,
    .isNotNegates = false,
    .andSeparatesArguments = false,
    .popTakesLast = true,
    .commentsNest = true,
    .doubledQuotes = true,
    .namesHoldDigits = true,
    .namesHoldInitials = true,
    .softKeywords = true,
    .argumentsHaveAliases = true,
    .numbers = NumberKind::Decimal,
    .operators = OperatorRules::Rockstar2,
    .arrayPrinting = ArrayPrinting::Contents,
    .stringCast = StringCast::CharacterCodes,
    .assignmentScope = AssignmentScope::LetLocalElseNearest,
    .pronouns = PronounRule::LastAssignedOrTested,
    .lonePronounIsName = true,
    .callsCopyDeeply = true,
    .lastStatementIsResult = true,
    .missingArgumentsFail = true,
    .endOfInputIsNull = true,
    .everyWriteSetsSubject = true,
    .rockUnshares = false,
    .valueBeforeSubscripts = true,
};

/// Rockstar 2 as its specification texts describe it, with Rockstar 1 filling their gaps.
inline constexpr Edition kRockstar2Preview = [] {
  Edition preview = kRockstar2;
  preview.name = "2-preview";
  preview.title = "the Rockstar 2 preview";
  preview.isNotNegates = true;
  preview.andSeparatesArguments = true;
  preview.popTakesLast = false;
  preview.argumentsHaveAliases = false;
  preview.arrayPrinting = ArrayPrinting::Length;
  preview.stringCast = StringCast::NumberElseCodes;
  preview.assignmentScope = AssignmentScope::OuterElseLocal;
  return preview;
}();

/// Every edition, oldest first.
inline constexpr std::array kEditions{&kRockstar2018, &kRockstar1, &kRockstar2Preview, &kRockstar2};

/// The edition that --std calls `name`, or null. "auto" is not an edition.
inline const Edition *findEdition(llvm::StringRef name) {
  for (const Edition *edition : kEditions)
    if (edition->name == name)
      return edition;
  return nullptr;
}

} // namespace rock
