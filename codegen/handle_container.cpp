// The fast paths of arrays, over the layout in runtime/abi.h.

#include "codegen/fast_paths.h"
#include "codegen/handle.h"
#include "frontend/rir/semantics.h"
#include "runtime/core/limits.h"

#include "llvm/IR/MDBuilder.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;

/// Inline access to the list of one Array. Whatever it cannot do it leaves to the runtime.
class List {
public:
  /// Builds code for one layout, given the LLVM type of a stored item.
  using Access = llvm::function_ref<void(llvm::Type *itemType)>;

  List(FunctionContext &builder, FastPaths &paths, const Boxed &array)
      : length(listLength(builder, array)), builder_(builder), paths_(paths),
        array_(builder.pointer(array)) {}

  llvm::Value *const length;

  /// Reads the item at `index`, which is in range, and passes it to `use` in each likely layout.
  void read(llvm::Value *index, size_t layoutField, Tags likely,
            llvm::function_ref<void(const Boxed &, llvm::Type *itemType)> use) {
    llvm::Value *layout = loadLayout(layoutField);
    const std::optional<Tag> tag = rir::packedTag(likely);
    if (!tag)
      ifMixed(layout, [&](llvm::Type *itemType) {
        const Boxed item = builder_.loadValue(slot(itemType, index), Tags::all(), Memory::Item);
        paths_.require(builder_.hasTag(item, rir::kDefined));
        use(item, itemType);
      });
    paths_.require(tag ? builder_.CreateICmpEQ(layout, builder_.headOf(*tag))
                       : builder_.CreateICmpULT(layout, builder_.getInt64(rt::kSparseLayout)));
    llvm::Value *bits = loadPacked(index);
    paths_.require(isNoHole(bits));
    use(tag ? builder_.box(*tag, bits) : Boxed{layout, bits}, builder_.getInt64Ty());
  }

  /// Builds `access` for each likely layout that can take `item`.
  void write(const Boxed &item, Tags likely, Access access) {
    llvm::Value *layout = loadLayout(offsetof(rt::Array, writeLayout));
    if (!rir::packedTag(likely))
      ifMixed(layout, access);
    paths_.require(builder_.CreateICmpEQ(layout, item.head));
    const bool isExact = builder_.edition().numbers == NumberKind::Double;
    if (item.tags.overlaps(isExact ? Tag::Double : Tag::Int))
      paths_.require(isNoHole(builder_.word(item)));
    access(builder_.getInt64Ty());
  }

  /// Overwrites the item or hole at `index`, which is in range.
  void replace(llvm::Type *itemType, llvm::Value *index, const Boxed &item, Tags likely) {
    if (itemType->isStructTy()) {
      const Boxed old = builder_.loadValue(slot(itemType, index), Tags::all(), Memory::Item);
      store(itemType, index, item);
      builder_.release(old, likely | Tag::Unset);
    } else if (item.tags.overlaps(rir::kHeap)) {
      const Boxed old{item.head, loadPacked(index), item.tags};
      store(itemType, index, item);
      builder_.ifThen(isNoHole(old.bits), "replaced", Odds::Likely,
                      [&] { builder_.release(old, likely | Tag::Unset); });
    } else {
      store(itemType, index, item);
    }
  }

  void append(llvm::Type *itemType, const Boxed &item) {
    paths_.require(builder_.CreateICmpULT(length, loadCapacity()));
    store(itemType, length, item);
    storeHeader(builder_.CreateNUWAdd(length, one()), offsetof(rt::Array, length));
  }

  llvm::Value *lastIndex() { return builder_.CreateSub(length, one()); }
  void dropLast() { storeHeader(lastIndex(), offsetof(rt::Array, length)); }

  void dropFirst(llvm::Type *itemType) {
    storeHeader(slot(itemType, one()), offsetof(rt::Array, items));
    storeHeader(builder_.CreateSub(loadCapacity(), one()), offsetof(rt::Array, capacity));
    dropLast();
  }

private:
  llvm::Value *one() { return builder_.getInt64(1); }

  llvm::Value *isNoHole(llvm::Value *bits) {
    return builder_.CreateICmpNE(bits, builder_.getInt64(rt::kHoleBits));
  }

  void ifMixed(llvm::Value *layout, Access access) {
    builder_.ifThen(builder_.CreateICmpEQ(layout, builder_.getInt64(rt::kMixedLayout)), "mixed",
                    Odds::Even, [&] { access(builder_.context.valueType); });
  }

  llvm::Value *loadLayout(size_t field) {
    llvm::Value *layout =
        builder_.loadField(builder_.getInt32Ty(), array_, field, Memory::Header, "layout");
    return builder_.CreateZExt(layout, builder_.getInt64Ty());
  }

  llvm::Value *loadCapacity() {
    return builder_.loadField(builder_.getInt64Ty(), array_, offsetof(rt::Array, capacity),
                              Memory::Header, "capacity");
  }

  void storeHeader(llvm::Value *value, size_t field) {
    builder_.storeField(value, array_, field, Memory::Header);
  }

  llvm::Value *slot(llvm::Type *itemType, llvm::Value *index) {
    llvm::Value *items = builder_.loadField(builder_.getPtrTy(), array_, offsetof(rt::Array, items),
                                            Memory::Header, "items");
    return builder_.CreateInBoundsGEP(itemType, items, index);
  }

  llvm::Value *loadPacked(llvm::Value *index) {
    llvm::Type *word = builder_.getInt64Ty();
    return builder_.loadField(word, slot(word, index), 0, Memory::Item, "item");
  }

  void store(llvm::Type *itemType, llvm::Value *index, const Boxed &item) {
    llvm::Value *address = slot(itemType, index);
    if (itemType->isStructTy())
      builder_.storeValue(item, address, Memory::Item);
    else
      builder_.storeField(builder_.word(item), address, 0, Memory::Item);
  }

  FunctionContext &builder_;
  FastPaths &paths_;
  llvm::Value *array_;
};

} // namespace

llvm::Value *listLength(ValueBuilder &builder, const Boxed &array) {
  auto *length = llvm::cast<llvm::LoadInst>(
      builder.loadField(builder.getInt64Ty(), builder.pointer(array), offsetof(rt::Array, length),
                        Memory::Header, "length"));
  // So that arithmetic on an index that is in range needs no check of its own.
  length->setMetadata(llvm::LLVMContext::MD_range,
                      llvm::MDBuilder(builder.getContext())
                          .createRange(llvm::APInt(64, 0), llvm::APInt(64, rt::kIndexLimit + 1)));
  return length;
}

llvm::Value *integerOf(ValueBuilder &builder, const Boxed &value) {
  return value.tags == Tag::Array ? listLength(builder, value) : builder.word(value);
}

void handleGet(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offer({Tag::Array, Tag::Int}, [&](Operands operands) {
    List list(builder, paths, operands[0]);
    llvm::Value *index = builder.word(operands[1]);
    paths.require(builder.CreateICmpULT(index, list.length));
    list.read(index, offsetof(rt::Array, layout), instruction.expectedTags(),
              [&](const Boxed &item, llvm::Type *) { paths.give(item); });
  });
  paths.offer({Tag::String, Tag::Int}, [&](Operands operands) {
    giveUnit(builder, paths, operands[0], builder.word(operands[1]));
  });
  if (instruction.op == Op::ItemAt)
    paths.offerTotal({Tag::Int, Tag::Int}, [](Operands operands) { return operands[1]; });
  paths.finish();
}

void handleItemCount(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offerTotal({Tag::Array}, [&](Operands operands) {
    return builder.box(Tag::Int, listLength(builder, operands[0]));
  });
  paths.offerTotal({Tag::String}, [&](Operands operands) {
    return builder.box(Tag::Int, textLength(builder, operands[0]));
  });
  paths.offer({Tag::Int}, [&](Operands operands) {
    paths.require(builder.CreateIsNotNeg(builder.word(operands[0])));
    paths.give(operands[0]);
  });
  paths.finish();
}

void handleArrayPut(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  const bool hasIndex = instruction.op == Op::ArraySet;
  paths.offer({Tag::Array, hasIndex ? Tag::Int : rir::kDefined}, [&](Operands operands) {
    List list(builder, paths, operands[0]);
    const Boxed &item = operands.back();
    list.write(item, instruction.likely, [&](llvm::Type *itemType) {
      if (hasIndex) {
        llvm::Value *index = builder.word(operands[1]);
        builder.ifThen(builder.CreateICmpULT(index, list.length), "replace", Odds::Even, [&] {
          list.replace(itemType, index, item, instruction.likely);
          paths.give();
        });
        paths.require(builder.CreateICmpEQ(index, list.length));
      }
      list.append(itemType, item);
      paths.give();
    });
  });
  paths.finish();
}

void handleUnshare(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offer({Tag::Array}, [&](Operands operands) {
    paths.require(builder.isUnique(operands[0]));
    paths.give(operands[0]);
  });
  paths.finish();
}

void handleArrayTake(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  const bool takesFirst = instruction.op == Op::ArrayRoll;
  paths.offer({Tag::Array}, [&](Operands operands) {
    List list(builder, paths, operands[0]);
    paths.require(builder.CreateIsNotNull(list.length));
    list.read(takesFirst ? builder.getInt64(0) : list.lastIndex(), offsetof(rt::Array, writeLayout),
              instruction.expectedTags(), [&](const Boxed &item, llvm::Type *itemType) {
                if (takesFirst)
                  list.dropFirst(itemType);
                else
                  list.dropLast();
                paths.give(item);
              });
  });
  paths.finish();
}

} // namespace rock::codegen
