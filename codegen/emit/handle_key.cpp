// Finding the entry of a string that has no slot known beforehand, over the layout in
// runtime/abi.h.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"
#include "codegen/emit/list_access.h"

namespace rock::codegen {
namespace {

using Operands = llvm::ArrayRef<Boxed>;
/// Ends a path, given a slot or the address of a value.
using Finish = llvm::function_ref<void(llvm::Value *)>;

bool mayBeRecord(const FunctionContext &builder, const rir::Value &access) {
  return access.operands[0]->type.sites.overlaps(builder.context.records);
}

/// The likely strings that an access can find without a call.
Tags keysOf(const FunctionContext &builder, const rir::Value &access) {
  const Tags found = mayBeRecord(builder, access) ? rir::kText : Tag::Char | Tag::Word;
  return access.field ? Tags() : access.operands[1]->expectedTags() & found;
}

class KeySearch {
public:
  KeySearch(FunctionContext &builder, FastPaths &paths, Operands operands)
      : builder_(builder), paths_(paths), array_(builder.pointer(operands[0])), key_(operands[1]) {}

  /// Goes on if the key is no field. The access remembers where it last found a key with such a
  /// hash, as a search would be a branch that no processor can predict.
  void searchFields(Finish withSlot) {
    if (!mayBeRecord(builder_, paths_.instruction()))
      return;
    llvm::Value *index = load(builder_.getInt16Ty(), array_, offsetof(rt::Array, shape));
    llvm::Value *shape = at(builder_.context.shapeTable(), index, sizeof(rt::Shape));
    llvm::Value *count = load(builder_.getInt8Ty(), shape, offsetof(rt::Shape, fieldCount));
    llvm::BasicBlock *done = builder_.newBlock("no.field");
    builder_.continueIf(builder_.CreateIsNotNull(count), done, Odds::Usual);
    llvm::Value *note = rememberedSlot();
    llvm::Value *guess = load(builder_.getInt8Ty(), note, 0, Memory::Variable);
    llvm::BasicBlock *found = builder_.newBlock("field");
    auto *slot = llvm::PHINode::Create(builder_.getInt64Ty(), 2, "slot", found);
    builder_.ifThen(builder_.CreateICmpULT(guess, count), "guess", Odds::Likely, [&] {
      llvm::Value *keys = loadPointer(shape, offsetof(rt::Shape, keys), "keys");
      ifKeyIsAt(at(keys, guess, sizeof(rt::Value)), [&] { bring(guess, slot); });
    });
    llvm::CallInst *search = builder_.callRuntime("slot_of", builder_.getInt64Ty(),
                                                  {builder_.box(Tag::Array, array_), key_});
    search->setOnlyReadsMemory();
    builder_.continueIf(builder_.CreateICmpULT(search, count), done, Odds::Usual);
    builder_.storeField(builder_.CreateTrunc(search, builder_.getInt8Ty()), note, 0,
                        Memory::Variable);
    bring(search, slot);
    builder_.SetInsertPoint(found);
    withSlot(slot);
    builder_.SetInsertPoint(done);
  }

  llvm::Value *hasNoTable() {
    return builder_.CreateIsNull(loadPointer(array_, offsetof(rt::Array, keyed), "table"));
  }

  /// Goes on if the array has no table, or the key has no entry there.
  void searchTable(Finish withValue) {
    llvm::BasicBlock *done = builder_.newBlock("no.entry");
    llvm::Value *table = loadPointer(array_, offsetof(rt::Array, keyed), "table");
    builder_.continueIf(builder_.CreateIsNotNull(table), done, Odds::Usual);
    paths_.require(builder_.hasTag(key_, Tag::Char | Tag::Word), Odds::Usual);
    llvm::Value *layout = load(builder_.getInt8Ty(), array_, offsetof(rt::Array, layout));
    paths_.require(builder_.CreateICmpNE(layout, builder_.getInt64(rt::kPatchedLayout)));
    llvm::BasicBlock *found = builder_.newBlock("entry");
    auto *entry = llvm::PHINode::Create(builder_.getPtrTy(), 2, "entry", found);
    const auto take = [&](llvm::Value *address) { bring(address, entry); };
    if (key_.tags == Tag::Char)
      searchByUnit(table, take);
    probe(table, done, take);
    builder_.SetInsertPoint(found);
    withValue(
        builder_.CreateInBoundsPtrAdd(entry, builder_.getInt32(offsetof(rt::KeyedEntry, value))));
    builder_.SetInsertPoint(done);
  }

  /// In Rockstar 1 the text of a number stands for that number, and so is never found as it is.
  void requireNoNumber() {
    if (builder_.edition().operators != OperatorRules::Rockstar1)
      return;
    paths_.require(builder_.hasTag(key_, Tag::Char | Tag::Word), Odds::Usual);
    llvm::Value *first = builder_.CreateTrunc(builder_.word(key_), builder_.getInt8Ty());
    llvm::Value *digit = builder_.CreateSub(first, builder_.getInt8('0'));
    paths_.require(builder_.CreateICmpUGT(digit, builder_.getInt8(9)));
    paths_.require(builder_.CreateICmpNE(first, builder_.getInt8('-')));
  }

private:
  llvm::Value *load(llvm::Type *type, llvm::Value *base, size_t offset,
                    Memory memory = Memory::Header) {
    return builder_.CreateZExt(builder_.loadField(type, base, offset, memory),
                               builder_.getInt64Ty());
  }

  llvm::Value *loadPointer(llvm::Value *base, size_t offset, const llvm::Twine &name) {
    return builder_.loadField(builder_.getPtrTy(), base, offset, Memory::Header, name);
  }

  llvm::Value *at(llvm::Value *start, llvm::Value *index, size_t size) {
    // LLVM's quick back end for WebAssembly would add a wider offset to a global as it is.
    llvm::Type *offsetType = builder_.getIntPtrTy(builder_.context.module.getDataLayout());
    llvm::Value *offset = builder_.CreateMul(index, builder_.getInt64(size));
    return builder_.CreateInBoundsPtrAdd(start, builder_.CreateTrunc(offset, offsetType));
  }

  /// A position counts from one.
  llvm::Value *entryAt(llvm::Value *table, llvm::Value *position) {
    return at(loadPointer(table, offsetof(rt::Entries, inOrder), "entries"),
              builder_.CreateSub(position, builder_.getInt64(1)), sizeof(rt::KeyedEntry));
  }

  void bring(llvm::Value *value, llvm::PHINode *join) {
    join->addIncoming(value, builder_.GetInsertBlock());
    builder_.CreateBr(join->getParent());
  }

  void ifKeyIsAt(llvm::Value *address, llvm::function_ref<void()> body) {
    const Boxed other = builder_.loadValue(address, Tags::all(), Memory::Header);
    builder_.ifThen(
        builder_.CreateICmpEQ(other.bits, builder_.word(key_)), "like", Odds::Likely, [&] {
          builder_.ifThen(builder_.CreateICmpEQ(other.head, key_.head), "same", Odds::Likely, body);
        });
  }

  /// The address of a byte that this access keeps for keys like its own.
  llvm::Value *rememberedSlot() {
    const unsigned hashBits = paths_.instruction().operands[1]->isConstant() ? 0 : 6;
    llvm::Type *type = llvm::ArrayType::get(builder_.getInt8Ty(), 1U << hashBits);
    llvm::Value *slots = builder_.context.scratch("slots", type);
    if (hashBits == 0)
      return slots;
    llvm::Value *product =
        builder_.CreateMul(builder_.word(key_), builder_.getInt64(rt::kHashFactor));
    return at(slots, builder_.CreateLShr(product, 64 - hashBits), 1);
  }

  void searchByUnit(llvm::Value *table, Finish withEntry) {
    llvm::BasicBlock *done = builder_.newBlock("probe");
    llvm::Value *unit = builder_.word(key_);
    llvm::Value *byUnit = loadPointer(table, offsetof(rt::Entries, byUnit), "by.unit");
    builder_.continueIf(builder_.CreateIsNotNull(byUnit), done);
    builder_.continueIf(builder_.CreateICmpULT(unit, builder_.getInt64(rt::kIndexedUnits)), done);
    llvm::Value *position = load(builder_.getInt8Ty(), at(byUnit, unit, 1), 0);
    builder_.continueIf(builder_.CreateIsNotNull(position), done);
    withEntry(entryAt(table, position));
    builder_.SetInsertPoint(done);
  }

  llvm::Value *hash() {
    llvm::Value *head =
        builder_.CreateXor(builder_.CreateShl(key_.head, rt::kHeadShift), key_.head);
    llvm::Value *word =
        builder_.CreateXor(builder_.CreateAdd(builder_.word(key_), head), rt::kHashSeed);
    llvm::Value *product = builder_.CreateMul(builder_.CreateZExt(word, builder_.getInt128Ty()),
                                              builder_.getIntN(128, rt::kHashFactor));
    llvm::Value *folded = builder_.CreateXor(product, builder_.CreateLShr(product, 64));
    return builder_.CreateAnd(builder_.CreateTrunc(folded, builder_.getInt64Ty()), UINT32_MAX,
                              "hash");
  }

  void probe(llvm::Value *table, llvm::BasicBlock *absent, Finish withEntry) {
    llvm::Value *slots = loadPointer(table, offsetof(rt::Entries, slots), "slots");
    builder_.continueIf(builder_.CreateIsNotNull(slots), absent);
    llvm::Value *mask = load(builder_.getInt32Ty(), table, offsetof(rt::Entries, mask));
    llvm::Value *wanted = hash();
    auto *position =
        llvm::PHINode::Create(builder_.getInt64Ty(), 2, "position", builder_.newBlock("search"));
    bring(wanted, position);
    builder_.SetInsertPoint(position->getParent());
    llvm::Value *address = at(slots, builder_.CreateAnd(position, mask), sizeof(uint32_t));
    llvm::Value *slot = load(builder_.getInt32Ty(), address, 0);
    builder_.continueIf(builder_.CreateIsNotNull(slot), absent, Odds::Usual);
    llvm::Value *hasHash = builder_.CreateICmpULE(builder_.CreateXor(slot, wanted), mask);
    builder_.ifThen(hasHash, "hashed", Odds::Usual, [&] {
      llvm::Value *entry = entryAt(table, builder_.CreateAnd(slot, mask));
      ifKeyIsAt(entry, [&] { withEntry(entry); });
    });
    bring(builder_.CreateAdd(position, builder_.getInt64(1)), position);
  }

  FunctionContext &builder_;
  FastPaths &paths_;
  llvm::Value *array_;
  Boxed key_;
};

} // namespace

void offerKeyedRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read) {
  if (read.sideExit)
    return;
  paths.offer({Tag::Array, keysOf(builder, read)}, [&](Operands operands) {
    KeySearch search(builder, paths, operands);
    search.searchTable([&](llvm::Value *address) {
      const Boxed value = builder.loadValue(address, Tags::all(), Memory::Item);
      paths.require(builder.hasTag(value, rir::kDefined));
      paths.give(value);
    });
    search.searchFields([&](llvm::Value *slot) {
      llvm::Value *address = fieldAddress(builder, builder.pointer(operands[0]), slot);
      paths.give(builder.defined(builder.loadValue(address, Tags::all(), Memory::AnyField)));
    });
    search.requireNoNumber();
    paths.give(builder.box(Tag::Mysterious, builder.getInt64(0)));
  });
}

void offerKeyedWrite(FunctionContext &builder, FastPaths &paths, const rir::Value &store) {
  paths.offer({Tag::Array, keysOf(builder, store)}, [&](Operands operands) {
    KeySearch search(builder, paths, operands);
    if (store.operands.back()->expectedTags() == Tag::Array)
      paths.require(search.hasNoTable(), Odds::Even);
    else
      search.searchTable([&](llvm::Value *address) {
        paths.require(builder.hasTag(operands[2], rir::kDefined - Tag::Array));
        paths.require(ListHeader(builder, operands[0]).isUnlocked());
        const Boxed old = builder.loadValue(address, store.replaced | Tag::Unset, Memory::Item);
        paths.require(builder.hasTag(old, rir::kDefined));
        builder.storeValue(operands[2], address, Memory::Item);
        builder.release(old, store.likely | Tag::Unset);
        paths.give();
      });
    search.searchFields([&](llvm::Value *slot) { giveFieldWrite(builder, paths, operands, slot); });
  });
}

} // namespace rock::codegen
