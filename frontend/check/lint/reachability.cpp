#include "frontend/check/lint/reachability.h"

#include "llvm/ADT/STLExtras.h"

using namespace rock::ast;

namespace rock::lint {
namespace {

using Visit = llvm::function_ref<void(const Stmt &, const Stmt &)>;

/// Says whether control never runs off the end of `block`.
bool alwaysLeaves(Block block, Visit visit) {
  for (auto [position, stmt] : llvm::enumerate(block)) {
    bool leaves = llvm::isa<Break, Continue, Exit, Return, If>(stmt);
    forEachBody(*stmt, [&](Block body) { leaves &= alwaysLeaves(body, visit); });
    if (!leaves)
      continue;
    if (position + 1 < block.size())
      visit(*block[position + 1], *stmt);
    return true;
  }
  return false;
}

} // namespace

void forEachUnreachable(Block block, Visit visit) { alwaysLeaves(block, visit); }

bool alwaysLeaves(Block block) {
  return alwaysLeaves(block, [](const Stmt &, const Stmt &) {});
}

} // namespace rock::lint
