#pragma once

#include "frontend/syntax/edition/edition.h"
#include "frontend/syntax/source/location.h"

#include "llvm/ADT/ArrayRef.h"

namespace rock::parse {

/// What a token does in the grammar. Aliases share a kind, and so do a sign and its word.
enum class TokenKind : uint8_t {
  // clang-format off
  Word, Number, String,
  Comma, Ampersand, Stop, Newline, EndOfFile,
  Equals, NotEquals, Less, LessEquals, Greater, GreaterEquals, Dump,

  // Text that is no token.
  StrayCharacter, UnclosedString, UnclosedComment,

  // The keywords: see keywords.def.
  Article, His, Their, Her, Pronoun,
  Mysterious, Null, True, False, Empty, Silence, Maybe, Like, So,
  Plus, With, Minus, Times, Of, Over, Between, Divided, By, And, Or, Nor, Not,
  Is, Isnt, Higher, Lower, High, Low, Above, Below, Exactly, As, Than,
  Put, Into, In, Let, Be, Now, Says, Holds, Build, Knock, Up, Down,
  At, Rock, Roll, Pop, Split, Join, Cast, Using, Turn, Round,
  Say, Shout, Write, Debug, Listen, To,
  If, Then, Else, While, Until, For, Every, Each, Break, Continue, Take, Exit, End,
  Takes, Taking, Call, Return, Back,
  // clang-format on
};

/// How far a word may serve as a name. Any word at all may follow an article.
enum class Reservation : uint8_t {
  Free,     ///< Anywhere: it is a keyword only where no name could stand.
  Soft,     ///< Wherever no keyword can stand, and in a proper name that the song assigns.
  Separate, ///< As a whole name, not as part of a proper one.
  Reserved, ///< Never.
};

/// One row of the keyword table.
struct Keyword {
  llvm::StringLiteral spelling;
  TokenKind kind;
  Vocabulary vocabulary;
  Reservation classicReservation;
  Reservation laterReservation;

  Reservation reservationIn(const Edition &edition) const {
    return edition.softKeywords ? laterReservation : classicReservation;
  }
};

/// The keywords of all editions.
llvm::ArrayRef<Keyword> allKeywords();

/// The keyword of any edition with this spelling, as foldWord() gives it, or null.
const Keyword *findKeyword(llvm::StringRef folded);

/// A word, literal or sign.
struct Token {
  TokenKind kind = TokenKind::EndOfFile;
  Reservation reservation = Reservation::Reserved;
  bool isWord = false; ///< Made of letters, whether keyword or not.
  bool isCapitalized = false;
  bool followsComment = false;
  /// The oldest vocabulary that has this token's keyword.
  Vocabulary keywordVocabulary = Vocabulary::Original;
  /// The oldest vocabulary that has its form, and that of the comments before it.
  Vocabulary formVocabulary = Vocabulary::Original;
  SourceRange range;

  /// Whether the token is of any of these kinds.
  template <typename... Kinds> bool is(Kinds... kinds) const { return ((kind == kinds) || ...); }

  /// Whether the token may be a simple variable.
  bool canBeName() const { return reservation != Reservation::Reserved; }

  /// Whether the token may be one word of a proper variable.
  bool canBeInProperName() const { return isCapitalized && reservation <= Reservation::Soft; }
};

} // namespace rock::parse
