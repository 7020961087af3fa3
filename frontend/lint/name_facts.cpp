#include "frontend/lint/name_facts.h"

#include <numeric>

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock {
namespace {

bool spellsNumber(llvm::StringRef text) {
  double ignored = 0;
  return !text.empty() && !text.trim().getAsDouble(ignored);
}

/// Arithmetic may take an array for its length.
unsigned afterArithmetic(unsigned holdings) {
  return holdings & kHoldsArray ? (holdings & ~kHoldsArray) | kHoldsAnything : holdings;
}

} // namespace

NameFacts::NameFacts(const Program &program) : facts_(program.names().size()) {
  forEachNode(program.body, [&](const Node &node) {
    forEachBinding(node, [&](const Variable &bound) {
      facts_[bound.name->index].isAssigned = true;
      ++facts_[bound.name->index].bindings;
    });
    if (const auto *stmt = dyn_cast<Stmt>(&node))
      gather(*stmt);
  });
  propagate();
}

const Function *NameFacts::onlyFunction(const Name &name) const {
  return facts_[name.index].bindings == 1 ? facts_[name.index].function : nullptr;
}

unsigned NameFacts::holdings(const Expr &expr) const {
  if (const auto *variable = dyn_cast<Variable>(&expr))
    return facts_[variable->name->index].holdings;
  if (const auto *string = dyn_cast<StringLiteral>(&expr))
    return spellsNumber(string->value) ? kHoldsNumeral : kHoldsText;
  return llvm::isa<NumberLiteral, ConstantLiteral>(expr) ? kHoldsNumber : kHoldsAnything;
}

void NameFacts::gather(const Stmt &stmt) {
  const Expr *place = writtenPlace(stmt);
  if (place && (llvm::isa<Push>(stmt) || llvm::isa<Subscript>(place))) {
    // Either makes an array of a variable that has no value.
    if (const auto *array = dyn_cast<Variable>(&baseOf(*place))) {
      Facts &facts = facts_[array->name->index];
      bool maySetBit = llvm::isa<Subscript>(place) && facts.bindings != 0;
      facts.holdings |= maySetBit ? kHoldsAnything : kHoldsArray;
      facts.isAssigned = true;
    }
  } else if (const auto *assign = dyn_cast<Assign>(&stmt)) {
    if (const auto *target = dyn_cast<Variable>(place))
      addFlow(*assign->value, *target, /*isCopy=*/true);
  } else if (const auto *mutation = dyn_cast<Mutation>(&stmt)) {
    addHoldings(place, mutation->op == MutationOp::Split ? kHoldsArray : kHoldsAnything);
  } else if (llvm::isa<Listen>(stmt)) {
    addHoldings(place, kHoldsNumeral);
  } else if (const auto *loop = dyn_cast<ForEach>(&stmt)) {
    addFlow(*loop->collection, *loop->value, /*isCopy=*/false);
    addHoldings(loop->key, loop->overKeyedPart ? kHoldsAnything : kHoldsNumber);
  } else if (const auto *function = dyn_cast<Function>(&stmt)) {
    facts_[function->name->name->index].function = function;
    for (const Variable *parameter : function->parameters)
      addHoldings(parameter, kHoldsAnything);
  }
}

void NameFacts::addHoldings(const Expr *place, unsigned holdings) {
  if (const auto *variable = llvm::dyn_cast_or_null<Variable>(place))
    facts_[variable->name->index].holdings |= holdings;
}

void NameFacts::addFlow(const Expr &value, const Variable &target, bool isCopy) {
  if (const auto *source = dyn_cast<Variable>(&value))
    facts_[source->name->index].flows.push_back({target.name->index, isCopy});
  else if (llvm::isa<Chain>(value))
    forEachChild(value, [&](const Node &operand) {
      addFlow(llvm::cast<Expr>(operand), target, /*isCopy=*/false);
    });
  else
    addHoldings(&target, holdings(value));
}

void NameFacts::propagate() {
  std::vector<unsigned> changed(facts_.size());
  std::iota(changed.begin(), changed.end(), 0);
  while (!changed.empty()) {
    const Facts &source = facts_[changed.back()];
    changed.pop_back();
    for (Flow flow : source.flows) {
      unsigned arriving = flow.isCopy ? source.holdings : afterArithmetic(source.holdings);
      if (arriving & ~facts_[flow.target].holdings) {
        facts_[flow.target].holdings |= arriving;
        changed.push_back(flow.target);
      }
    }
  }
}

} // namespace rock
