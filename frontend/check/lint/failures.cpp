// Operations that fail whenever they run, with their usual causes.

#include "frontend/check/lint/checks.h"

#include <map>

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock::lint {
namespace {

/// The definition that a call comes before, if it does.
const Function *laterDefinition(const LintContext &context, const Call &call) {
  const auto *callee = dyn_cast<Variable>(call.callee);
  const Function *function = callee ? context.names.onlyFunction(*callee->name) : nullptr;
  return function && call.range.begin < function->range.begin ? function : nullptr;
}

} // namespace

void checkFailures(const LintContext &context, const SongTypes &types) {
  std::map<SourceLocation, llvm::StringRef> reasons;
  for (const DoomedOperation &operation : types.doomedOperations())
    if (!operation.reason.empty())
      reasons[operation.location] = operation.reason;

  forEachNode(context.program.body, [&](const Node &node) {
    // In a loop the types show a number too, which only an empty line could have given.
    const auto *increment = dyn_cast<Increment>(&node);
    const Name *counter = increment ? context.resolution.onlyName(*increment->target) : nullptr;
    if (counter && context.names.holdsOnlyInput(*counter))
      reasons[node.range.begin] = kUncastText;

    const auto *call = dyn_cast<Call>(&node);
    const Function *function = call ? laterDefinition(context, *call) : nullptr;
    if (function && reasons.erase(call->range.begin))
      context.diagnostics
          .warn(Warning::AlwaysFails, call->callee->range,
                "this call always fails: '" + function->name->name->spelling +
                    "' is not defined yet")
          .note(function->range, "move this definition up, so that it runs before the call");
  });
  for (const auto &[location, reason] : reasons)
    context.diagnostics.warn(Warning::AlwaysFails, location,
                             "this operation always fails: " + reason);
}

} // namespace rock::lint
