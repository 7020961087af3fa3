#include "frontend/syntax/parse/reading.h"

#include "frontend/syntax/parse/parser.h"

#include "llvm/ADT/DenseSet.h"

namespace rock::parse {
namespace {

Foresight foresee(const ast::Program &program) {
  Foresight foresight{findArities(program), {}};
  for (const ast::Name *name : program.names())
    if (name->canonical.contains(' '))
      foresight.longNames.insert(name->canonical);
  return foresight;
}

/// The first mention of `name`, unless that gives it a value or there is none.
const ast::Variable *firstReadOf(const ast::Program &program, const ast::Name *name) {
  const ast::Variable *first = nullptr;
  llvm::DenseSet<const ast::Variable *> bindings;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    ast::forEachBinding(node, [&](const ast::Variable &bound) { bindings.insert(&bound); });
    const auto *variable = llvm::dyn_cast<ast::Variable>(&node);
    if (!first && variable && variable->name == name)
      first = variable;
  });
  return bindings.contains(first) ? nullptr : first;
}

/// The first pronoun of the top level that may come before there is a subject, or null.
const ast::Pronoun *findEarlyPronoun(const ast::Program &program) {
  const ast::Pronoun *early = nullptr;
  for (const ast::Stmt *statement : program.firstSubject() ? ast::Block() : program.body) {
    SourceLocation inFunctionUpTo;
    ast::forEachNode(*statement, [&](const ast::Node &node) {
      if (llvm::isa<ast::Function>(node))
        inFunctionUpTo = std::max(inFunctionUpTo, wholeRange(node).end);
      if (!early && node.range.begin >= inFunctionUpTo)
        early = llvm::dyn_cast<ast::Pronoun>(&node);
    });
    const ast::Expr *place = ast::writtenPlace(*statement);
    const bool setsSubject = place && llvm::isa<ast::Variable>(ast::baseOf(*place));
    if (early || setsSubject)
      break;
  }
  return early;
}

bool startsByAssigning(const ast::Program &program, const ast::Expr *target) {
  const auto *first = llvm::dyn_cast<ast::Assign>(program.body.front());
  return first && first->target == target;
}

/// Opens the song by assigning the command-line arguments to those of their names that it reads.
/// Older songs use "the world" for their own ends, so these names must stay ordinary variables.
/// A pronoun that has no subject yet stands for the first of the names.
void bindProgramArguments(Reading &reading) {
  ast::Program &program = *reading.program;
  const ast::Pronoun *pronoun = findEarlyPronoun(program);
  if (pronoun)
    program.intern(kArgumentNames[0], kArgumentNames[0]);
  std::vector<ast::Stmt *> body;
  for (llvm::StringRef alias : kArgumentNames) {
    const ast::Name *name = program.findName(alias);
    const bool isNew = name && (!program.prompt || name->index >= program.prompt->names.size());
    const ast::Expr *use = isNew ? firstReadOf(program, name) : nullptr;
    if (use && reading.newest.vocabulary < Vocabulary::Released)
      reading.newest = {Vocabulary::Released, use->range};
    if (isNew && !use && alias == kArgumentNames[0] && !startsByAssigning(program, pronoun))
      use = pronoun;
    if (!use)
      continue;
    SourceRange nowhere = use->range.begin;
    body.push_back(program.make<ast::Assign>(nowhere, ast::AssignForm::Is,
                                             program.make<ast::Variable>(nowhere, name),
                                             program.make<ast::ProgramArguments>(nowhere), false));
  }
  if (body.empty())
    return;
  llvm::append_range(body, program.body);
  program.body = program.save(body);
}

} // namespace

ast::Arities findArities(const ast::Program &program) {
  ast::Arities arities;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    if (const auto *function = llvm::dyn_cast<ast::Function>(&node)) {
      size_t count = function->parameters.size();
      auto entry = arities.try_emplace(function->name->name->canonical, count).first;
      if (entry->second != count)
        entry->second = std::nullopt;
    }
  });
  if (program.prompt)
    for (const auto &[name, arity] : program.prompt->arities)
      arities.try_emplace(name, arity);
  return arities;
}

Reading read(llvm::StringRef text, const Edition &edition, const ast::PromptContext *prompt) {
  // Where a call or a name ends can depend on a line further down, which takes a second pass.
  const Foresight none;
  Parser firstPass(text, edition, none, prompt);
  Reading reading = firstPass.parseSong();
  if (firstPass.usedForesight())
    reading = Parser(text, edition, foresee(*reading.program), prompt).parseSong();
  if (edition.knows(Vocabulary::Released))
    bindProgramArguments(reading);
  return reading;
}

} // namespace rock::parse
