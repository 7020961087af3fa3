#include "frontend/lint/ambiguous_edition.h"

#include "frontend/edition/edition.h"
#include "frontend/lint/name_facts.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include <charconv>

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;

namespace rock {
namespace {

/// A place where the chosen edition and Rockstar 2 part ways, and what each does there.
struct Difference {
  SourceRange range;
  std::string chosen;
  std::string released;
};

using MaybeDifference = std::optional<Difference>;

MaybeDifference earlier(MaybeDifference a, MaybeDifference b) {
  return !a || (b && b->range.begin < a->range.begin) ? b : a;
}

void warn(const MaybeDifference &difference, const Edition &chosen, Diagnostics &diagnostics) {
  if (!difference)
    return;
  diagnostics
      .warn(Warning::AmbiguousEdition, difference->range,
            "read as " + chosen.title + ", this " + difference->chosen + "; in " +
                kRockstar2.title + " it " + difference->released)
      .note("to pin the edition, start the song with (rockstar " + chosen.name + ") or (rockstar " +
            kRockstar2.name + "), or pass --std");
}

std::string describe(const Chain &chain) {
  BinaryOp op = chain.steps.front().op;
  if (isArithmetic(op))
    return "is arithmetic on " + countOf(chain.steps.size() + 1, "value");
  if (isComparison(op))
    return op == BinaryOp::NotEqual ? "tests for inequality"
           : op == BinaryOp::Equal  ? "tests for equality"
                                    : "compares by order";
  return op == BinaryOp::And ? "is an 'and'" : op == BinaryOp::Or ? "is an 'or'" : "is a 'nor'";
}

/// What `node` is or does, apart from its children, in enough detail to tell the readings apart.
std::string describe(const Node &node) {
  if (const auto *number = dyn_cast<NumberLiteral>(&node))
    return "is the number " + number->text.str();
  if (const auto *variable = dyn_cast<Variable>(&node))
    return "is the variable '" + variable->name->canonical.str() + "'";
  if (const auto *chain = dyn_cast<Chain>(&node))
    return describe(*chain);
  if (const auto *call = dyn_cast<Call>(&node))
    return "is a call with " + countOf(call->arguments.size(), "argument");
  if (const auto *remove = dyn_cast<Remove>(&node))
    return remove->end == End::Front ? "takes the first element" : "takes the last element";
  if (const auto *push = dyn_cast<Push>(&node))
    return "pushes " + countOf(push->values.size(), "value");
  if (const auto *mutation = dyn_cast<Mutation>(&node))
    return mutation->parameter ? "has a 'with' parameter" : "has no parameter";
  if (llvm::isa<Pronoun>(node))
    return "is a pronoun";
  if (llvm::isa<Not>(node))
    return "is a negation";
  if (llvm::isa<Evaluate>(node))
    return "is a value that is not used";
  return llvm::isa<Expr>(node) ? "is a value" : "is a statement";
}

/// A node and the number of blocks around it.
struct PlacedNode {
  const Node *node;
  unsigned depth;
};

void flatten(const Node &node, unsigned depth, std::vector<PlacedNode> &nodes) {
  nodes.push_back({&node, depth});
  forEachChild(node,
               [&](const Node &child) { flatten(child, depth + llvm::isa<Stmt>(child), nodes); });
}

std::vector<PlacedNode> flatten(const Program &program) {
  std::vector<PlacedNode> nodes;
  for (const Stmt *stmt : program.body)
    if (stmt->range.begin != stmt->range.end) // Skips the binding of command-line arguments.
      flatten(*stmt, 0, nodes);
  return nodes;
}

MaybeDifference firstDifferentNode(const Program &classic, const Program &released) {
  for (auto [ours, theirs] : llvm::zip(flatten(classic), flatten(released))) {
    Difference difference{ours.node->range, describe(*ours.node), describe(*theirs.node)};
    if (difference.chosen != difference.released)
      return difference;
    if (ours.depth != theirs.depth)
      return {{ours.node->range, "is inside " + countOf(ours.depth, "block"),
               "is inside " + countOf(theirs.depth, "block")}};
  }
  return std::nullopt;
}

/// The shortest digits that give back the double nearest to `number`, without an exponent.
std::string throughDouble(StringRef number) {
  double value = 0;
  std::from_chars(number.begin(), number.end(), value);
  char digits[64];
  char *end = std::to_chars(digits, std::end(digits), value, std::chars_format::fixed).ptr;
  return {digits, end};
}

MaybeDifference firstLostDigits(const Program &released) {
  MaybeDifference first;
  forEachNode(released.body, [&](const Node &node) {
    const auto *number = dyn_cast<NumberLiteral>(&node);
    if (first || !number)
      return;
    if (std::string rounded = throughDouble(number->text); rounded != number->text)
      first = {node.range, "number is " + rounded, "is " + number->text.str()};
  });
  return first;
}

MaybeDifference differenceInOperation(const Node &node, const NameFacts &names,
                                      const SourceFile &source) {
  if (const auto *output = dyn_cast<Output>(&node)) {
    unsigned holdings = names.holdings(*output->value);
    if (holdings & kHoldsArray && !(holdings & (kHoldsText | kHoldsNumeral)))
      return {{output->value->range, "prints the array's length", "prints its contents"}};
  } else if (const auto *mutation = dyn_cast<Mutation>(&node)) {
    if (mutation->op == MutationOp::Cast && !mutation->parameter &&
        names.holdings(*mutation->source) & kHoldsNumeral)
      return {{node.range, "parses a number", "gives character codes"}};
  } else if (llvm::isa<Remove>(node) && source.text(node.range).starts_with_insensitive("pop")) {
    return {{node.range, "takes the first element", "takes the last element"}};
  }
  return std::nullopt;
}

/// Finds an assignment in a function that the two rules of scope send to different variables.
class ScopeComparer {
public:
  MaybeDifference compare(const Program &program) {
    for (const Stmt *stmt : program.body)
      visit(*stmt, nullptr);
    for (auto [assign, function] : firstAssignments_) {
      const Name *name = llvm::cast<Variable>(assign->target)->name;
      bool isLet = assign->form == AssignForm::Let;
      bool isGlobal = bound_.contains({nullptr, name});
      if (isLet && isGlobal)
        return {{assign->range, "writes the global variable", "makes a local one"}};
      if (!isLet && !isGlobal && (shared_.contains(name) || recursive_.contains(function)))
        return {{assign->range, "makes a local variable", "makes a global one"}};
    }
    return std::nullopt;
  }

private:
  void visit(const Node &node, const Function *owner) {
    const auto *function = dyn_cast<Function>(&node);
    forEachBinding(node, [&](const Variable &variable) {
      const Function *scope = function && &variable != function->name ? function : owner;
      if (bound_.insert({scope, variable.name}).second && scope && llvm::isa<Assign>(node))
        firstAssignments_.emplace_back(llvm::cast<Assign>(&node), scope);
    });
    if (const auto *variable = dyn_cast<Variable>(&node)) {
      if (firstUser_.try_emplace(variable->name, owner).first->second != owner)
        shared_.insert(variable->name);
      if (owner && variable != owner->name && variable->name == owner->name->name)
        recursive_.insert(owner);
    }
    forEachChild(node, [&](const Node &child) { visit(child, function ? function : owner); });
  }

  std::vector<std::pair<const Assign *, const Function *>> firstAssignments_;
  llvm::DenseSet<std::pair<const Function *, const Name *>> bound_; ///< Null is the top level.
  llvm::DenseMap<const Name *, const Function *> firstUser_;
  llvm::DenseSet<const Name *> shared_; ///< Mentioned in more than one scope.
  llvm::DenseSet<const Function *> recursive_;
};

} // namespace

void warnIfRockstar1IsAmbiguous(const Program &classic, const Program &released,
                                Diagnostics &diagnostics) {
  if (diagnostics.isEnabled(Warning::AmbiguousEdition))
    warn(earlier(firstDifferentNode(classic, released), firstLostDigits(released)), kRockstar1,
         diagnostics);
}

void warnIfPreviewIsAmbiguous(const Program &program, const SourceFile &source,
                              Diagnostics &diagnostics) {
  NameFacts names(program);
  MaybeDifference first;
  forEachNode(program.body, [&](const Node &node) {
    if (!first)
      first = differenceInOperation(node, names, source);
  });
  warn(earlier(first, ScopeComparer().compare(program)), kRockstar2Preview, diagnostics);
}

} // namespace rock
