#include "frontend/optimiser/analysis/uses.h"

namespace rock::rir {

Uses::Uses(const Function &function) : users_(function.valueCount()) {
  function.forEachInstruction([&](Value &user) {
    user.forEachUse([&](const Value *use) { users_[use->id].push_back(&user); });
  });
}

} // namespace rock::rir
