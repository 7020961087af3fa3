#include "frontend/check/lint/name_facts.h"

using namespace rock::ast;

namespace rock::lint {

NameFacts::NameFacts(const Program &program) : facts_(program.names().size()) {
  for (const Stmt *stmt : program.body)
    gather(*stmt, /*inFunction=*/false);
  bool writesPronoun = false;
  forEachNode(program.body, [&](const Node &node) {
    if (const auto *variable = llvm::dyn_cast<Variable>(&node))
      ++facts_[variable->name->index].mentions;
    const Expr *place = llvm::isa<Stmt>(node) ? writtenPlace(llvm::cast<Stmt>(node)) : nullptr;
    writesPronoun |= llvm::isa_and_present<Pronoun>(place) && !llvm::isa<Increment>(node);
  });
  for (Facts &facts : facts_)
    facts.hasOtherWrites |= writesPronoun || program.prompt;
  if (program.prompt)
    for (auto [name, facts] : llvm::zip_first(program.prompt->names, facts_))
      facts.isAssignedAtPrompt = name.isAssigned;
}

bool NameFacts::isAssignedBefore(const Name &name, const Stmt &statement) const {
  const Facts &facts = facts_[name.index];
  if (facts.isAssignedAtPrompt)
    return true;
  // A function may be called after any line of the top level.
  return isAssigned(name) && (*facts.firstAssigned < statement.range.begin ||
                              (facts.isAssignedAtTopLevel && inFunctions_.contains(&statement)));
}

const Function *NameFacts::onlyFunction(const Name &name) const {
  const Facts &facts = facts_[name.index];
  return facts.bindings == 1 && !facts.isAssignedAtPrompt ? facts.function : nullptr;
}

void NameFacts::gather(const Stmt &stmt, bool inFunction) {
  const auto *function = llvm::dyn_cast<Function>(&stmt);
  const auto noteAssigned = [&](const Variable &variable) {
    Facts &facts = facts_[variable.name->index];
    facts.firstAssigned = facts.firstAssigned.value_or(stmt.range.begin);
    facts.isAssignedAtTopLevel |= !inFunction && (!function || &variable == function->name);
  };
  forEachBinding(stmt, [&](const Variable &bound) {
    noteAssigned(bound);
    ++facts_[bound.name->index].bindings;
    facts_[bound.name->index].hasOtherWrites |= !llvm::isa<Listen>(stmt);
  });
  // Either makes an array of a variable that has no value.
  const Expr *place = writtenPlace(stmt);
  if (place && (llvm::isa<Push>(stmt) || llvm::isa<Subscript>(place)))
    if (const auto *array = llvm::dyn_cast<Variable>(&baseOf(*place)))
      noteAssigned(*array);
  if (const auto *written = llvm::dyn_cast_or_null<Variable>(place)) {
    facts_[written->name->index].isListenedTo |= llvm::isa<Listen>(stmt);
    facts_[written->name->index].hasOtherWrites |= !llvm::isa<Listen, Increment>(stmt);
  }
  if (function)
    facts_[function->name->name->index].function = function;
  if (inFunction)
    inFunctions_.insert(&stmt);
  forEachBody(stmt, [&](Block body) {
    for (const Stmt *inner : body)
      gather(*inner, inFunction || function);
  });
}

} // namespace rock::lint
