#include "frontend/rir/scanner.h"

#include "frontend/rir/text_form.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/STLExtras.h"

using llvm::StringRef;

namespace rock::rir {
namespace {

constexpr StringRef kEndsOfWords = "\n,():{}|= \t;\"";

std::optional<Tag> tagNamed(StringRef word) {
  const auto *found = llvm::find(kTagNames, word);
  return found == std::end(kTagNames) ? std::nullopt
                                      : std::optional(static_cast<Tag>(found - kTagNames));
}

/// `15e-1`, with a `p` after it if it is poetic.
std::optional<Constant> decimalIn(StringRef word) {
  constexpr unsigned kBits = 96;
  constexpr unsigned kMostPlaces = 28;
  Constant decimal = Constant::of(Tag::Decimal);
  decimal.negative = word.consume_front("-");
  decimal.poetic = word.consume_back("p");
  const auto [digits, places] = word.split("e-");
  llvm::APInt magnitude;
  if (digits.size() > kBits || digits.getAsInteger(10, magnitude) ||
      magnitude.getActiveBits() > kBits || places.getAsInteger(10, decimal.scale) ||
      decimal.scale > kMostPlaces)
    return std::nullopt;
  magnitude = magnitude.zextOrTrunc(kBits);
  decimal.bits = magnitude.extractBitsAsZExtValue(64, 0);
  decimal.high = magnitude.extractBitsAsZExtValue(32, 64);
  return decimal;
}

std::optional<Constant> numberIn(StringRef word, const Edition &edition) {
  const bool hasDoubles = edition.numbers == NumberKind::Double;
  if (int64_t whole = 0; !word.getAsInteger(10, whole) &&
                         (!hasDoubles || (whole >= -kMaxExactInt && whole <= kMaxExactInt)))
    return Constant::ofInt(whole);
  if (!hasDoubles)
    return decimalIn(word);
  double number = 0;
  return word.getAsDouble(number) ? std::nullopt : std::optional(Constant::ofDouble(number));
}

} // namespace

Scanner::Scanner(StringRef text, Diagnostics &diagnostics)
    : text_(text), token_(text.take_front(0)), diagnostics_(diagnostics) {
  advance();
  while (accept("\n")) {
  }
}

SourceRange Scanner::range() const {
  const auto begin = static_cast<uint32_t>(token_.data() - text_.data());
  return {{begin}, {begin + (atEndOfLine() ? 0 : static_cast<uint32_t>(token_.size()))}};
}

StringRef Scanner::advance() {
  StringRef rest = text_.substr(token_.end() - text_.begin()).ltrim(" \t");
  if (rest.starts_with(";"))
    rest = rest.substr(std::min(rest.find('\n'), rest.size()));
  size_t size = std::max<size_t>(rest.find_first_of(kEndsOfWords), 1);
  if (rest.starts_with("\""))
    size = std::min(rest.find_first_of("\"\n", 1), rest.size() - 1) + 1;
  return std::exchange(token_, rest.take_front(size));
}

bool Scanner::accept(StringRef token) {
  if (token_ != token)
    return false;
  advance();
  return true;
}

void Scanner::expect(StringRef token) {
  if (!accept(token))
    failExpecting("'" + token + "'");
}

std::optional<size_t> Scanner::acceptOneOf(llvm::ArrayRef<llvm::StringLiteral> words) {
  for (auto [index, word] : llvm::enumerate(words))
    if (accept(word))
      return index;
  return std::nullopt;
}

StringRef Scanner::expectName(char sigil) {
  if (token_.size() > 1 && token_.front() == sigil)
    return advance().drop_front();
  failExpecting(llvm::Twine("a name that starts with '") + llvm::Twine(sigil) + "'");
  return {};
}

void Scanner::endLine() {
  if (!atEndOfLine())
    failExpecting("the end of the line");
  while (accept("\n")) {
  }
}

Tags Scanner::expectTags() {
  for (const NamedTags &named : kNamedTags)
    if (accept(named.word))
      return named.tags;
  Tags tags;
  do {
    const std::optional<Tag> tag = tagNamed(token_);
    if (!tag) {
      failExpecting("a type");
      return tags;
    }
    advance();
    tags |= *tag;
  } while (accept("|"));
  return tags;
}

Constant Scanner::expectConstant(const Edition &edition) {
  std::optional<Constant> constant;
  if (token_ == "true" || token_ == "false")
    constant = Constant::ofBool(token_ == "true");
  else if (token_ == "null" || token_ == "mysterious" || token_ == "unset")
    constant = Constant::of(*tagNamed(token_));
  else
    constant = token_.starts_with("\"") ? stringIn(token_) : numberIn(token_, edition);
  if (constant)
    advance();
  else
    failExpecting("a value");
  return constant.value_or(Constant());
}

std::optional<Constant> Scanner::stringIn(StringRef token) {
  if (!token.consume_front("\"") || !token.consume_back("\""))
    return std::nullopt;
  Constant string = Constant::of(Tag::String);
  while (!token.empty()) {
    uint16_t unit = static_cast<uint8_t>(token.front());
    if (!token.consume_front("\\u")) {
      if (unit == '\\' || unit > '~')
        return std::nullopt;
      token = token.drop_front();
    } else if (token.size() < 4 || token.take_front(4).getAsInteger(16, unit)) {
      return std::nullopt;
    } else {
      token = token.drop_front(4);
    }
    string.text.push_back(unit);
  }
  return Constant::ofUnits(string.text);
}

void Scanner::fail(SourceRange range, const llvm::Twine &message) {
  if (!std::exchange(hasFailed_, true))
    diagnostics_.error(range, message);
  token_ = text_.take_back(0);
}

void Scanner::failExpecting(const llvm::Twine &what) { fail(range(), "expected " + what); }

} // namespace rock::rir
