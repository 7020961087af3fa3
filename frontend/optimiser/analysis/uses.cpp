#include "frontend/optimiser/analysis/uses.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {

Uses::Uses(const Function &function)
    : users_(function.valueCount()), positions_(function.valueCount()) {
  for (const Block *block : function.blocks)
    for (auto [position, user] : llvm::enumerate(block->instructions)) {
      positions_[user->id] = position;
      user->forEachUse([&, user = user](const Value *use) { users_[use->id].push_back(user); });
    }
}

} // namespace rock::rir
