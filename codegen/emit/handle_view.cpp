// The steps of an access to a list or a string, which version-loops has taken apart.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"

namespace rock::codegen {
namespace {

Items itemsOf(FunctionContext &builder, const rir::Value &access) {
  return {builder, builder.pointer(builder.operand(access, 2)), access.tags.first()};
}

} // namespace

void handleReach(FunctionContext &builder, const rir::Value &reach) {
  const Boxed container = builder.operand(reach, 0);
  const Tag tag = reach.op == Op::TextReach ? Tag::String : Tag::Array;
  const auto measure = [&] {
    if (tag == Tag::String)
      return narrowLength(builder, container);
    const ListHeader list(builder, container);
    llvm::Value *suits = reach.op == Op::ReadReach ? list.isReadableAs(reach.tags.first())
                                                   : list.isWritableAs(reach.tags.first());
    return builder.CreateSelect(suits, reach.op == Op::PushReach ? list.capacity() : list.length(),
                                builder.getInt64(0));
  };
  builder.define(reach, builder.box(Tag::Int, builder.choose(builder.hasTag(container, tag),
                                                             "reach", Odds::Likely, measure,
                                                             [&] { return builder.getInt64(0); })));
}

void handleStart(FunctionContext &builder, const rir::Value &start) {
  const Boxed container = builder.operand(start, 0);
  builder.define(start, builder.box(Tag::Int, start.op == Op::TextStart
                                                  ? textStart(builder, container)
                                                  : ListHeader(builder, container).start()));
}

void handleReserve(FunctionContext &builder, const rir::Value &reserve) {
  FastPaths paths(builder, reserve);
  paths.offer({Tag::Array}, [&](llvm::ArrayRef<Boxed> operands) {
    const ListHeader list(builder, operands[0]);
    llvm::Value *needed = builder.word(operands[2]);
    if (reserve.op == Op::ReserveMore)
      needed =
          builder.CreateAdd(builder.CreateSub(needed, builder.word(operands[1])), list.length());
    paths.require(builder.CreateICmpSLE(needed, list.capacity()), Odds::Even);
    paths.give();
  });
  paths.finish();
}

void handleIsSolid(FunctionContext &builder, const rir::Value &test) {
  const Boxed array = builder.knowing(builder.operand(test, 0), Tag::Array);
  llvm::Value *index = builder.word(builder.operand(test, 1));
  llvm::Value *holesEnd = builder.CreateZExt(
      builder.loadField(builder.getInt32Ty(), builder.pointer(array), offsetof(rt::Array, holesEnd),
                        Memory::Header, "holes.end"),
      builder.getInt64Ty());
  const auto lookAgain = [&] {
    llvm::CallInst *lowered = builder.callRuntime("holes_end", builder.context.valueType, array,
                                                  {index, builder.place(test.location)});
    // What it changes is only a bound, which stays true.
    lowered->setOnlyReadsMemory();
    return builder.CreateICmpULE(builder.unpack(lowered, Tag::Int).bits, index);
  };
  builder.define(test, builder.box(Tag::Bool, builder.choose(
                                                  builder.CreateICmpULE(holesEnd, index), "solid",
                                                  Odds::Likely, [&] { return builder.getTrue(); },
                                                  lookAgain)));
}

void handleListLoad(FunctionContext &builder, const rir::Value &load) {
  const Items items = itemsOf(builder, load);
  const Boxed item = items.load(builder.word(builder.operand(load, 1)));
  if (load.sideExit)
    builder.exitUnless(items.isPresent(item), load);
  builder.define(load, item);
}

void handleListStore(FunctionContext &builder, const rir::Value &store) {
  const Items items = itemsOf(builder, store);
  const Boxed item = builder.operand(store, 3);
  if (store.sideExit)
    builder.exitUnless(items.suits(item), store);
  llvm::Value *index = builder.word(builder.operand(store, 1));
  if (store.op == Op::ListStore)
    return items.replace(index, item, store.replaced, store.likely);
  items.store(index, item);
  ListHeader(builder, builder.operand(store, 0))
      .setLength(builder.CreateNUWAdd(index, builder.getInt64(1)));
}

void handleTextLoad(FunctionContext &builder, const rir::Value &load) {
  llvm::Value *address = builder.CreateInBoundsPtrAdd(builder.pointer(builder.operand(load, 2)),
                                                      builder.word(builder.operand(load, 1)));
  llvm::Value *unit = builder.loadField(builder.getInt8Ty(), address, 0, Memory::Unit, "unit");
  builder.define(load, builder.box(Tag::Char, builder.CreateZExt(unit, builder.getInt64Ty())));
}

} // namespace rock::codegen
