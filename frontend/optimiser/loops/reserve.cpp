#include "frontend/optimiser/loops/reserve.h"

#include "frontend/optimiser/analysis/induction.h"
#include "frontend/rir/builder.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {

bool reserveBefore(Function &function, const Loop &loop) {
  const auto isOutside = [&](const Value &value) { return !loop.contains(bare(&value)->block); };
  const Induction induction(loop, isOutside);
  const std::optional<Limit> &limit = induction.limit();
  const auto breaks = [&](const Block *block) {
    return block != loop.header && llvm::any_of(block->edges(), [&](const Edge &edge) {
             return !loop.contains(edge.target);
           });
  };
  if (!limit || limit->tested != limit->counter ||
      std::abs(induction.counters().lookup(limit->counter).constant) != 1 ||
      llvm::any_of(loop.blocks(), breaks))
    return false;

  llvm::SmallVector<const Value *> stores;
  Sites shortened;
  loop.forEachInstruction([&](const Value &change) {
    if (!has(change.op, kChangesArray))
      return;
    if (!storesItem(change))
      shortened |= change.operands.front()->type.sites;
    else if (loop.isOnSpine(change.block) && isOutside(*change.operands.front()) &&
             (change.op == Op::ArrayPush || (limit->rises && change.operands[1] == limit->counter)))
      stores.push_back(&change);
  });
  llvm::erase_if(stores, [&](const Value *store) {
    return store->operands.front()->type.sites.overlaps(shortened);
  });
  if (stores.empty())
    return false;

  Edge &entry = *loop.entries.front().edge;
  const std::vector<Value *> &parameters = loop.header->parameters;
  Value *start = entry.arguments[llvm::find(parameters, limit->counter) - parameters.begin()];
  Builder builder = Builder::beforeTerminator(function, function.splitEdge(entry, Heat::Hot));
  builder.setLocation(stores.front()->location);
  for (const Value *store : stores)
    builder.emit(store->op == Op::ArrayPush ? Op::ReserveMore : Op::ReserveRange,
                 {bare(store->operands.front()), limit->rises ? start : bare(limit->bound),
                  limit->rises ? bare(limit->bound) : start});
  return true;
}

} // namespace rock::rir
