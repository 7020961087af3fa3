// The fast paths of `at`, `rock`, `roll` and `pop`.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;

/// Ends a path by building `build` for whichever likely layout the list has, of those that are
/// `kept`.
void forEachLayout(FunctionContext &builder, FastPaths &paths, const ListHeader &list, Tags kept,
                   bool writes, llvm::function_ref<void(const Items &)> build) {
  constexpr size_t kMostLayouts = 3;
  const rir::Value &access = paths.instruction();
  llvm::SmallVector<Tag, 4> layouts;
  for (const Tags group : {access.layouts & kept, (access.otherLayouts & kept) - access.layouts}) {
    if (group.overlaps(rir::kMixed))
      layouts.push_back(rir::kMixed);
    for (const Tag layout : group - rir::kMixed)
      layouts.push_back(layout);
  }
  layouts.truncate(std::min(layouts.size(), kMostLayouts));
  for (const Tag layout : layouts) {
    llvm::Value *matches = writes ? list.isWritableAs(layout) : list.isReadableAs(layout);
    const auto inLayout = [&] { build(Items(builder, list.start(), layout)); };
    if (layout == layouts.back()) {
      paths.require(matches);
      return inLayout();
    }
    const bool isUsual = access.layouts.isSingle() && access.layouts == layout;
    builder.ifThen(matches, "layout", isUsual ? Odds::Usual : Odds::Even, inLayout);
  }
}

void offerListRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read) {
  if (read.layouts.empty())
    return;
  paths.offer({Tag::Array, Tag::Int}, [&](Operands operands) {
    const ListHeader list(builder, operands[0]);
    llvm::Value *index = builder.word(operands[1]);
    if (!read.sideExit && read.expectedTags().overlaps(Tag::Mysterious))
      builder.ifThen(builder.CreateICmpUGE(index, list.length()), "beyond", Odds::Unlikely, [&] {
        // Any other Int is the key of an entry.
        paths.require(builder.CreateICmpULT(index, builder.getInt64(UINT32_MAX)));
        paths.give(builder.box(Tag::Mysterious, builder.getInt64(0)));
      });
    else
      paths.require(builder.CreateICmpULT(index, list.length()));
    forEachLayout(builder, paths, list, rir::kAnything, /*writes=*/false, [&](const Items &items) {
      const Boxed item = items.load(index);
      llvm::Value *isPresent = items.isPresent(item);
      if (!read.sideExit && read.expectedTags().overlaps(Tag::Mysterious)) {
        const bool isTotal = builder.edition().operators == OperatorRules::Rockstar2;
        builder.ifThen(builder.CreateNot(isPresent), "hole", Odds::Unlikely, [&] {
          paths.give(builder.box(isTotal ? Tag::Null : Tag::Mysterious, builder.getInt64(0)));
        });
      } else {
        paths.require(isPresent);
      }
      paths.give(item);
    });
  });
}

} // namespace

llvm::Value *listLength(ValueBuilder &builder, const Boxed &array) {
  return ListHeader(builder, array).length();
}

llvm::Value *integerOf(ValueBuilder &builder, const Boxed &value) {
  return value.tags == Tag::Array ? listLength(builder, value) : builder.word(value);
}

void handleGet(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  offerFieldRead(builder, paths, instruction);
  offerTupleRead(builder, paths, instruction);
  offerListRead(builder, paths, instruction);
  offerUnitRead(builder, paths,
                [&](const Boxed &) { return builder.word(builder.operand(instruction, 1)); });
  if (instruction.op == Op::ItemAt) {
    paths.offerTotal({Tag::Int, Tag::Int}, [](Operands operands) { return operands[1]; });
  } else {
    offerKeyedRead(builder, paths, instruction);
    paths.offerTotal({Tag::Null}, [](Operands operands) { return operands[0]; });
  }
  paths.finish();
}

void handleItemCount(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offerTotal({Tag::Array}, [&](Operands operands) {
    return builder.box(Tag::Int, listLength(builder, operands[0]));
  });
  for (const Tag tag : rir::kText)
    paths.offerTotal({tag}, [&](Operands operands) {
      return builder.box(Tag::Int, textLength(builder, operands[0]));
    });
  paths.offer({Tag::Int}, [&](Operands operands) {
    paths.require(builder.CreateIsNotNeg(builder.word(operands[0])));
    paths.give(operands[0]);
  });
  paths.finish();
}

void handleArrayPut(FunctionContext &builder, const rir::Value &put) {
  FastPaths paths(builder, put);
  const bool hasIndex = put.op == Op::ArraySet;
  const Tags stored = put.operands.back()->expectedTags();
  const bool converts = put.operands.back()->type.is(Tag::Int) && put.otherLayouts == Tag::Double;
  const Tags layouts = stored | rir::kMixed | (converts ? Tag::Double : Tags());
  if (layouts.overlaps(put.layouts | put.otherLayouts))
    paths.offer({Tag::Array, hasIndex ? Tag::Int : rir::kDefined}, [&](Operands operands) {
      const ListHeader list(builder, operands[0]);
      forEachLayout(builder, paths, list, layouts, /*writes=*/true, [&](const Items &items) {
        const Boxed item = converts ? items.converted(operands.back()) : operands.back();
        paths.require(items.suits(item));
        llvm::Value *length = list.length();
        if (hasIndex) {
          llvm::Value *index = builder.word(operands[1]);
          builder.ifThen(builder.CreateICmpULT(index, length), "replace", Odds::Even, [&] {
            items.replace(index, item, put.replaced, put.likely);
            paths.give();
          });
          paths.require(builder.CreateICmpEQ(index, length));
        }
        paths.require(builder.CreateICmpULT(length, list.capacity()));
        items.store(length, item);
        list.setLength(builder.CreateNUWAdd(length, builder.getInt64(1)));
        paths.give();
      });
    });
  if (hasIndex) {
    offerFieldWrite(builder, paths, put);
    offerKeyedWrite(builder, paths, put);
  }
  paths.finish();
}

void handleTake(FunctionContext &builder, const rir::Value &take) {
  FastPaths paths(builder, take);
  offerFieldTake(builder, paths, take);
  if (const Tags layouts = Tag::Array | rir::kMixed; layouts.overlaps(take.layouts))
    paths.offer({Tag::Array, Tag::Int}, [&](Operands operands) {
      const ListHeader list(builder, operands[0]);
      llvm::Value *index = builder.word(operands[1]);
      paths.require(builder.CreateICmpULT(index, list.length()));
      forEachLayout(builder, paths, list, layouts, /*writes=*/true, [&](const Items &items) {
        const Boxed item = items.load(index);
        paths.require(items.isPresent(item));
        items.store(index, items.hole());
        paths.give(item);
      });
    });
  paths.finish();
}

void handleArrayRemove(FunctionContext &builder, const rir::Value &take) {
  FastPaths paths(builder, take);
  const bool takesFirst = take.op == Op::ArrayRoll;
  if (!take.layouts.empty())
    paths.offer({Tag::Array}, [&](Operands operands) {
      const ListHeader list(builder, operands[0]);
      llvm::Value *length = list.length();
      paths.require(builder.CreateIsNotNull(length));
      llvm::Value *last = builder.CreateSub(length, builder.getInt64(1));
      const auto remove = [&](bool isOwn) {
        forEachLayout(builder, paths, list, rir::kAnything, /*writes=*/isOwn,
                      [&](const Items &items) {
                        const Boxed item = items.load(takesFirst ? builder.getInt64(0) : last);
                        paths.require(items.isPresent(item));
                        if (!isOwn)
                          builder.retain(item, take.expectedTags());
                        if (takesFirst)
                          list.dropFirst(items.address(builder.getInt64(1)), isOwn);
                        list.setLength(last);
                        paths.give(item);
                      });
      };
      // A function that goes through its argument by rolling has a copy that shares its items.
      if (!take.isWatched && take.operands[0]->type.sites.overlaps(builder.context.patchable))
        builder.ifThen(list.hasFlag(rt::kSharingFlag), "shared", Odds::Even,
                       [&] { remove(false); });
      remove(true);
    });
  paths.finish();
}

} // namespace rock::codegen
