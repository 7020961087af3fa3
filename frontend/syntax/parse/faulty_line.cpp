#include "frontend/syntax/parse/faulty_line.h"

#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::parse {

bool makesSense(StringRef line, const Edition &edition) {
  // The line may go on from an `if` before it.
  Reading reading = read(("if true\n" + line).str(), edition);
  bool isBareValue = false;
  ast::forEachNode(reading.program->body, [&](const ast::Node &node) {
    if (const auto *statement = llvm::dyn_cast<ast::Evaluate>(&node))
      isBareValue |= !llvm::isa<ast::Call, ast::Remove>(statement->value);
  });
  return reading.isValid() && !isBareValue;
}

FaultyLine::FaultyLine(Diagnostic &error, const SourceFile &source, const Edition &edition)
    : error_(error), source_(source), edition_(edition),
      line_(source.lineAround(error.range.begin)) {
  Lexer lexer(text(line_), edition);
  for (Token token = lexer.lex({}); !token.is(TokenKind::EndOfFile); token = lexer.after(token)) {
    Token &placed = tokens_.emplace_back(token);
    placed.range.begin.offset += line_.begin.offset;
    placed.range.end.offset += line_.begin.offset;
  }
}

llvm::ArrayRef<Token> FaultyLine::tokensUpToError() const {
  return llvm::ArrayRef(tokens_).take_while(
      [&](const Token &token) { return token.range.begin <= error_.range.begin; });
}

bool FaultyLine::mends(llvm::ArrayRef<SourceRange> ranges, StringRef replacement) const {
  std::string mended;
  SourceLocation copied = line_.begin;
  for (SourceRange range : ranges) {
    mended += (text({copied, range.begin}) + replacement).str();
    copied = range.end;
  }
  return makesSense(mended + text({copied, line_.end}).str(), edition_);
}

unsigned FaultyLine::occurrencesOf(StringRef words) const {
  const std::string song = source_.text().lower();
  const std::string wanted = words.lower();
  unsigned count = 0;
  for (size_t at = song.find(wanted); at != std::string::npos; at = song.find(wanted, at + 1))
    count += (at == 0 || !llvm::isAlnum(song[at - 1])) && !llvm::isAlnum(song[at + wanted.size()]);
  return count;
}

Diagnostic &FaultyLine::reword(SourceRange range, const llvm::Twine &predicate) {
  return rewordAs(range, "'" + text(range) + "' " + predicate);
}

Diagnostic &FaultyLine::rewordAs(SourceRange range, const llvm::Twine &message) {
  return error_ = {Severity::Error, std::nullopt, range, message.str(), {}, {}};
}

} // namespace rock::parse
