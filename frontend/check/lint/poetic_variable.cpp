#include "frontend/check/lint/checks.h"

#include "frontend/syntax/parse/faulty_line.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;

namespace rock::lint {
namespace {

/// Whether `words` make an expression of variables that have a value by then.
bool readsAsVariables(const LintContext &context, llvm::StringRef words, const Assign &assign) {
  parse::Reading reading = parse::read(("say " + words).str(), context.edition);
  llvm::ArrayRef<const Name *> names = reading.program->names();
  return reading.isValid() && !names.empty() && llvm::all_of(names, [&](const Name *name) {
           const Name *known = context.program.findName(name->canonical);
           return known && context.names.isAssignedBefore(*known, assign);
         });
}

/// `Name is 'Tommy'`. Lyrics that start with 'bout or end with runnin' are not quoted.
void checkQuotedPoetry(const LintContext &context, const NumberLiteral &number) {
  const llvm::StringRef words = context.source.text(number.range);
  if (words.size() < 3 || !words.starts_with("'") || !words.ends_with("'") ||
      words.ends_with_insensitive("in'") || words.contains('"'))
    return;
  context.diagnostics
      .warn(Warning::PoeticVariable, number.range,
            words + " after 'is' is the poetic number " + number.text +
                ": a string needs double quotes")
      .fixIt(number.range, "\"" + words.drop_front().drop_back() + "\"");
}

/// `x is like a wild dog + 1`, where the digits count for nothing.
void checkLostSum(const LintContext &context, const NumberLiteral &number, llvm::StringRef rest) {
  const llvm::StringRef sum = rest.trim();
  if (sum.empty() || !llvm::StringRef("+*/").contains(sum.front()) || !llvm::isDigit(sum.back()))
    return;
  context.diagnostics
      .warn(Warning::PoeticVariable, number.range,
            "'" + sum + "' is ignored, as part of the poetic number " + number.text)
      .note("compute with it in a statement of its own");
}

} // namespace

void checkPoeticVariable(const LintContext &context, const Assign &assign) {
  const auto *number = llvm::dyn_cast<NumberLiteral>(assign.value);
  if (!number || !number->isPoetic || assign.form != AssignForm::Is)
    return;
  // Digits count for nothing in poetry, so those that end `x is y plus 1` lie past its range.
  llvm::StringRef rest = context.source.text().substr(number->range.end.offset);
  size_t digits = std::min(rest.find_first_not_of(" \t+-*/0123456789"), rest.size());
  SourceRange range{number->range.begin,
                    {number->range.end.offset + static_cast<uint32_t>(digits)}};
  llvm::StringRef words = context.source.text(range).rtrim();
  if (!readsAsVariables(context, words, assign)) {
    checkLostSum(context, *number, rest.take_front(digits));
    return checkQuotedPoetry(context, *number);
  }

  Diagnostic &warning =
      context.diagnostics.warn(Warning::PoeticVariable, number->range,
                               "'" + words + "' after 'is' is the poetic number " + number->text +
                                   ": its letters are counted, and no variable is read");
  const std::string put =
      ("put " + words + " into " + context.source.text(assign.target->range)).str();
  warning.note("to assign its value, write '" + put + "'");
  // `now` would be shorter, but could change which edition is guessed.
  const SourceLocation end{range.begin.offset + static_cast<uint32_t>(words.size())};
  const llvm::StringRef after = context.source.text({end, context.source.lineAround(end).end});
  const bool isWhole = after.trim(" \t.,!").empty() || after.starts_with(" (");
  if (isWhole && words.find_first_of("([") == llvm::StringRef::npos &&
      parse::makesSense(put + after.str(), context.edition))
    warning.fixIt({assign.range.begin, end}, put);
}

} // namespace rock::lint
