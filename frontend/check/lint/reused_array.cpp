// A bare `rock x` makes an array only if `x` has none. In a loop it looks like a fresh start, and
// from the second round on does nothing.

#include "frontend/check/lint/checks.h"

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock::lint {
namespace {

/// What a loop does with one name.
struct Usage {
  unsigned mentions = 0;
  bool isReplaced = false;
  bool isFilled = false;
  bool isDrained = false;
  bool isStored = false; ///< In another array or variable.
};

using Usages = llvm::DenseMap<const Name *, Usage>;

Usages findUsages(const Stmt &loop, const resolve::Resolution &resolution) {
  Usages usages;
  const auto of = [&](const Expr &expr) -> Usage & { return usages[resolution.onlyName(expr)]; };
  forEachNode(loop, [&](const Node &node) {
    const auto *push = dyn_cast<Push>(&node);
    const Expr *place = llvm::isa<Stmt>(node) ? writtenPlace(llvm::cast<Stmt>(node)) : nullptr;
    if (place && (llvm::isa<Subscript>(place) || (push && !push->values.empty())))
      of(baseOf(*place)).isFilled = true;
    else if (place && !push)
      of(*place).isReplaced = true;
    forEachBinding(node, [&](const Variable &bound) { of(bound).isReplaced = true; });
    for (const Expr *value : push ? push->values : llvm::ArrayRef<Expr *>())
      of(*value).isStored = true;
    if (const auto *assign = dyn_cast<Assign>(&node))
      of(*assign->value).isStored = true;
    else if (const auto *remove = dyn_cast<Remove>(&node))
      of(*remove->source).isDrained = true;
    else if (const auto *variable = dyn_cast<Variable>(&node))
      ++of(*variable).mentions;
  });
  return usages;
}

class ReuseChecker {
public:
  explicit ReuseChecker(const LintContext &context) : context_(context) {}

  /// `loop` is the innermost one around `block` in its function, if there is any.
  void checkBlock(Block block, const Stmt *loop, bool isConditional) {
    for (const Stmt *statement : block) {
      const auto *push = dyn_cast<Push>(statement);
      if (loop && push && push->values.empty() && llvm::isa<Variable>(push->target))
        check(*push, *loop, isConditional);
      const bool isIf = llvm::isa<If>(statement);
      const Stmt *inner = isIf ? loop : llvm::isa<Function>(statement) ? nullptr : statement;
      forEachBody(*statement, [&](Block body) { checkBlock(body, inner, isIf); });
    }
  }

private:
  void check(const Push &push, const Stmt &loop, bool isConditional) {
    const auto [entry, isNew] = usages_.try_emplace(&loop);
    if (isNew)
      entry->second = findUsages(loop, context_.resolution);
    const Name &name = *llvm::cast<Variable>(push.target)->name;
    const Usage usage = entry->second.lookup(&name);
    // One that is read after the loop, or made on some condition, is meant to gather the rounds.
    const bool isScratch =
        !isConditional && !usage.isDrained && usage.mentions == context_.names.mentionsOf(name);
    if (usage.isReplaced || !usage.isFilled || !(usage.isStored || isScratch))
      return;
    const llvm::StringRef written = context_.source.text(push.target->range);
    // Rockstar 1 would make mysterious the first item.
    const bool wrapsAnything = context_.edition.operators == OperatorRules::Rockstar1;
    context_.diagnostics
        .warn(Warning::ReusedArray, push.range,
              "after the first round this makes no new array: '" + written + "' keeps the old one")
        .note(wrapsAnything ? "for a new one, write 'split \"\" into " + written + "'"
                            : "for a new one, write 'let " + written + " be mysterious' before it");
  }

  const LintContext &context_;
  llvm::DenseMap<const Stmt *, Usages> usages_; ///< By loop.
};

} // namespace

void checkReusedArrays(const LintContext &context) {
  ReuseChecker(context).checkBlock(context.program.body, nullptr, /*isConditional=*/false);
}

} // namespace rock::lint
