#include "frontend/check/choose/differences.h"
#include "frontend/syntax/parse/lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <charconv>

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;

namespace rock {
namespace {

/// `X is not nothing` asks the same whether `not` goes with `is` or with the constant.
const Expr *negatedConstant(const Chain &chain) {
  const auto *negation = dyn_cast<Not>(chain.steps.front().operand);
  if (!negation || chain.steps.size() != 1 || chain.steps.front().op != BinaryOp::Equal)
    return nullptr;
  const auto *number = dyn_cast<NumberLiteral>(negation->operand);
  const auto *string = dyn_cast<StringLiteral>(negation->operand);
  const bool isPlain = llvm::isa<ConstantLiteral>(negation->operand) ||
                       (number && number->text == "0") || (string && string->value.empty());
  return isPlain ? negation->operand : nullptr;
}

std::string describe(const Chain &chain) {
  const BinaryOp op = negatedConstant(chain) ? BinaryOp::NotEqual : chain.steps.front().op;
  if (isArithmetic(op))
    return "is arithmetic on " + countOf(chain.steps.size() + 1, "value");
  if (chain.steps.size() > 1 && (isComparison(op) || op == BinaryOp::Nor))
    return "groups from the left";
  const auto *right = dyn_cast<Chain>(chain.steps.front().operand);
  if (right && (right->steps.front().op == op ||
                (isComparison(op) && isComparison(right->steps.front().op))))
    return "groups from the right";
  if (isComparison(op))
    return isOrdering(op)  ? "compares by order"
           : isNegated(op) ? "tests for inequality"
                           : "tests for equality";
  return op == BinaryOp::And ? "is an 'and'" : op == BinaryOp::Or ? "is an 'or'" : "is a 'nor'";
}

/// A name and a pronoun that mean the same variable get the same words.
std::string describeName(const Expr &use, const resolve::Resolution &resolution) {
  const auto *pronoun = dyn_cast<Pronoun>(&use);
  if (const Name *only = resolution.onlyName(use);
      pronoun && only && only->canonical == parse::kArgumentNames[0])
    return ("is the variable '" + pronoun->word->canonical + "'").str();
  std::vector<std::string> names;
  for (const auto *table : {&resolution.reads, &resolution.writes})
    if (const auto found = table->find(&use); found != table->end() && names.empty())
      for (const resolve::Binding &binding : found->second)
        if (binding.name)
          names.push_back("'" + parse::foldWord(binding.name->spelling) + "'");
  llvm::sort(names);
  return names.empty() ? "has nothing to refer to" : "is the variable " + llvm::join(names, " or ");
}

/// What `node` is or does, apart from its children, in enough detail to tell the readings apart.
std::string describe(const Node &node, const resolve::Resolution &resolution) {
  if (const auto *number = dyn_cast<NumberLiteral>(&node))
    return "is the number " + number->text.str();
  if (llvm::isa<Variable, Pronoun>(node))
    return describeName(llvm::cast<Expr>(node), resolution);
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
  const auto *chain = dyn_cast<Chain>(&node);
  if (const Expr *constant = chain ? negatedConstant(*chain) : nullptr) {
    flatten(*chain->first, depth, nodes);
    return flatten(*constant, depth, nodes);
  }
  forEachChild(node,
               [&](const Node &child) { flatten(child, depth + llvm::isa<Stmt>(child), nodes); });
}

std::vector<PlacedNode> flatten(const Program &program) {
  std::vector<PlacedNode> nodes;
  for (const Stmt *stmt : program.body)
    if (const auto *assign = dyn_cast<Assign>(stmt); !assign || !assign->isImplied())
      flatten(*stmt, 0, nodes);
  return nodes;
}

/// The digits that an edition keeps of a number.
std::string digitsKept(StringRef number, const Edition &edition) {
  if (edition.numbers == NumberKind::Decimal)
    return number.str();
  double value = 0;
  std::from_chars(number.begin(), number.end(), value);
  char digits[64];
  const auto [end, error] =
      std::to_chars(digits, std::end(digits), value, std::chars_format::fixed);
  return error == std::errc() ? std::string(digits, end) : number.str();
}

} // namespace

void findReadingDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink) {
  if (rival.resolutionDiagnostics().hasErrors())
    return;
  for (auto [ours, theirs] : llvm::zip(flatten(chosen.program()), flatten(rival.program()))) {
    const SourceRange range = ours.node->range;
    Difference difference{range, Weight::Likely, describe(*ours.node, chosen.resolution()),
                          describe(*theirs.node, rival.resolution())};
    const bool areNames = llvm::isa<Variable, Pronoun>(ours.node) &&
                          llvm::isa<Variable, Pronoun>(theirs.node) && range == theirs.node->range;
    if (difference.chosen != difference.rival && !areNames)
      return sink(difference); // From here on the two trees are out of step.
    if (ours.depth != theirs.depth)
      return sink({range, Weight::Likely, "is inside " + countOf(ours.depth, "block"),
                   "is inside " + countOf(theirs.depth, "block")});
    difference.weight = Weight::Possible;
    sink(difference);
    if (const auto *number = dyn_cast<NumberLiteral>(ours.node))
      sink({range, Weight::Possible, "is the number " + digitsKept(number->text, chosen.edition),
            "is the number " + digitsKept(number->text, rival.edition)});
  }
}

} // namespace rock
