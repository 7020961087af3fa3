// Variables that stay in memory: globals, stack slots and the cells of a scope.

#include "codegen/emit/handle.h"

namespace rock::codegen {
namespace {

struct Address {
  llvm::Value *pointer;
  Memory memory;
};

Address addressOf(FunctionContext &builder, const rir::Value &access) {
  const rir::Variable &variable = *access.variable;
  if (variable.storage == rir::Storage::Global)
    return {builder.context.global(variable), Memory::Variable};
  if (variable.storage == rir::Storage::Local)
    return {builder.local(variable), Memory::Variable};
  llvm::Value *scope = builder.pointer(builder.valueOf(*access.operands.back()));
  llvm::Value *cells = builder.context.hasSmallScopes
                           ? fieldAddress(builder, scope, builder.getInt64(0))
                           : builder.loadField(builder.getPtrTy(), scope,
                                               offsetof(rt::Array, items), Memory::Header, "cells");
  return {builder.CreateConstInBoundsGEP1_32(builder.context.valueType, cells, variable.slot),
          Memory::Cell};
}

} // namespace

void handleLoad(FunctionContext &builder, const rir::Value &load) {
  const auto [pointer, memory] = addressOf(builder, load);
  builder.define(load, builder.loadValue(pointer, builder.resultTags(load), memory));
}

void handleStore(FunctionContext &builder, const rir::Value &store) {
  const auto [pointer, memory] = addressOf(builder, store);
  const Tags held = store.variable->type.tags | Tag::Unset;
  std::optional<Boxed> old;
  if (held.overlaps(rir::kHeap))
    old = builder.loadValue(pointer, held, memory);
  builder.storeValue(builder.operand(store, 0), pointer, memory);
  // What a variable held is probably like what it gets.
  if (old)
    builder.release(*old, FunctionContext::usualTags(*store.operands.front(), store));
}

void handleVacate(FunctionContext &builder, const rir::Value &vacate) {
  const auto [pointer, memory] = addressOf(builder, vacate);
  const Tags held = vacate.variable->type.tags | Tag::Unset;
  const Boxed old = builder.loadValue(pointer, held, memory);
  const uint64_t poison = builder.context.claims ? rt::kVacatedBits : 0;
  builder.storeValue(builder.box(Tag::Unset, builder.getInt64(poison)), pointer, memory);
  builder.release(old, vacate.block->heat == rir::Heat::Hot ? held : Tags());
}

} // namespace rock::codegen
