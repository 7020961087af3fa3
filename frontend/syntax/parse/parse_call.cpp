// Calls. With no parentheses, where an argument list ends can depend on the function called.

#include "frontend/syntax/parse/parser.h"

using namespace rock::ast;

namespace rock::parse {

/// `call f` or `call f with a, b`.
Expr *Parser::parseExplicitCall(Context context) {
  SourceLocation begin = advance().range.begin;
  Expr *callee = parseNameOrPronoun(NameRole::Operand, /*inList=*/false);
  if (accept(With, Taking) || acceptUsing())
    return parseArguments(begin, callee, context, /*takesOperators=*/true);
  return make<ast::Call>(begin, callee, llvm::ArrayRef<Expr *>());
}

Expr *Parser::parseArguments(SourceLocation begin, Expr *callee, Context context,
                             bool takesOperators) {
  Expressions arguments;
  do {
    Context inner{ListKind::Arguments, context.stopsAtWith};
    if (!takesOperators) {
      arguments.push_back(parseOperand(inner));
      continue;
    }
    // No argument follows the last one, so its operators may have the commas.
    if (context.list == ListKind::None && arityOf(*callee) == arguments.size() + 1)
      inner.list = ListKind::Values;
    arguments.push_back(parseExpression(inner));
  } while (acceptArgumentSeparator(*callee, arguments.size(), context));
  if (edition_.expressions == ExpressionGrammar::Rockstar2)
    reclaimSurplus(*callee, arguments);
  return make<ast::Call>(begin, callee, program_.save(arguments));
}

/// Takes the separator after `count` arguments, unless it belongs to something around the call.
bool Parser::acceptArgumentSeparator(const Expr &callee, size_t count, Context context) {
  if (!at(And, Comma, Ampersand))
    return false;
  if (at(And))
    return edition_.andSeparatesArguments && count < arityOf(callee).value_or(0) && accept(And);
  if (edition_.expressions == ExpressionGrammar::Rockstar1)
    return acceptSeparator(/*allowsOxfordComma=*/true);
  if (context.list == ListKind::Arguments && count >= arityOf(callee).value_or(SIZE_MAX))
    return false;
  return acceptSeparator(/*allowsOxfordComma=*/context.list != ListKind::Values ||
                         count < arityOf(callee).value_or(0));
}

/// A call of an unknown function takes every argument after it. If that leaves the enclosing call
/// short, those that it lacks were meant for it.
void Parser::reclaimSurplus(const Expr &callee, Expressions &arguments) {
  auto *inner = llvm::dyn_cast<ast::Call>(arguments.back());
  if (!inner || arityOf(*inner->callee))
    return;
  size_t wanted = arityOf(callee).value_or(0);
  if (wanted <= arguments.size() || wanted - arguments.size() >= inner->arguments.size())
    return;
  size_t lacking = wanted - arguments.size();
  llvm::append_range(arguments, inner->arguments.take_back(lacking));
  inner->arguments = inner->arguments.drop_back(lacking);
  inner->range.end = inner->arguments.back()->range.end;
}

std::optional<size_t> Parser::arityOf(const Expr &callee) {
  const auto *variable = llvm::dyn_cast<Variable>(&callee);
  if (!variable)
    return std::nullopt;
  usedForesight_ = true;
  return foresight_.arities.lookup(variable->name->canonical);
}

} // namespace rock::parse
