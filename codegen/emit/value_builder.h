// An IRBuilder that knows Rockstar values: their two words, their tags and their references.
#pragma once

#include "codegen/emit/module_context.h"

#include "llvm/IR/IRBuilder.h"

namespace rock::codegen {

/// A Rockstar value in LLVM registers. Where the tag is known `head` is a constant, so that only
/// `bits` costs anything.
struct Boxed {
  llvm::Value *head = nullptr;
  /// An i64, or the i1, double or ptr that it holds.
  llvm::Value *bits = nullptr;
  /// The tags that it can have.
  Tags tags = Tags::all();
};

/// Which way a conditional branch usually goes.
enum class Odds : uint8_t { Even, Usual, Likely, Unlikely };

/// How often a value that is likely to have one of `expected` has one of `wanted`.
inline Odds oddsOf(Tags expected, Tags wanted) {
  if (expected.within(wanted))
    return Odds::Likely;
  // A record is there more often than not.
  return (expected - Tag::Null - Tag::Mysterious - Tag::Unset).within(wanted) ? Odds::Usual
                                                                              : Odds::Even;
}

/// Builds the code of one LLVM function.
class ValueBuilder : public llvm::IRBuilder<> {
public:
  ValueBuilder(ModuleContext &context, llvm::Function &function)
      : IRBuilder(function.getContext()), context(context), function(function) {}

  ModuleContext &context;
  llvm::Function &function;

  llvm::Value *headOf(Tag tag) { return getInt64(static_cast<uint64_t>(tag)); }
  Boxed box(Tag tag, llvm::Value *bits) { return {headOf(tag), bits, tag}; }
  Boxed constant(const rir::Constant &constant);
  /// `value` with what `tags` tells about it.
  Boxed knowing(Boxed value, Tags tags);

  /// `value`, with Unset read as mysterious.
  Boxed defined(const Boxed &value);

  /// The type in which the payload of a value with these tags is best kept.
  llvm::Type *payloadType(Tags tags);
  /// The payload as an i1, double, ptr or i64.
  llvm::Value *payloadAs(const Boxed &value, llvm::Type *type);
  llvm::Value *word(const Boxed &value) { return payloadAs(value, getInt64Ty()); }
  llvm::Value *condition(const Boxed &value) { return payloadAs(value, getInt1Ty()); }
  llvm::Value *real(const Boxed &value) { return payloadAs(value, getDoubleTy()); }
  llvm::Value *pointer(const Boxed &value) { return payloadAs(value, getPtrTy()); }

  /// Converts between a Boxed and the aggregate that functions return.
  llvm::Value *pack(const Boxed &value);
  Boxed unpack(llvm::Value *aggregate, Tags tags);

  /// Tests whether `value` has one of the `wanted` tags.
  llvm::Value *hasTag(const Boxed &value, Tags wanted);

  /// Accesses the field at `offset` bytes from `base`.
  llvm::Value *loadField(llvm::Type *type, llvm::Value *base, size_t offset, Memory memory,
                         const llvm::Twine &name = "");
  void storeField(llvm::Value *value, llvm::Value *base, size_t offset, Memory memory);
  /// Accesses an rt::Value that has one of `tags`.
  Boxed loadValue(llvm::Value *address, Tags tags, Memory memory);
  void storeValue(const Boxed &value, llvm::Value *address, Memory memory);

  /// Makes an empty block just after the current one.
  llvm::BasicBlock *newBlock(const llvm::Twine &name);
  void branch(llvm::Value *condition, llvm::BasicBlock *ifTrue, llvm::BasicBlock *ifFalse,
              Odds odds = Odds::Even);
  /// Goes on in a new block if `condition` holds, else to `otherwise`.
  void continueIf(llvm::Value *condition, llvm::BasicBlock *otherwise, Odds odds = Odds::Likely);
  /// Runs the code that `body` builds if `condition` holds.
  void ifThen(llvm::Value *condition, const llvm::Twine &name, Odds odds,
              llvm::function_ref<void()> body);

  /// Gives what one of two pieces of code computes.
  llvm::Value *choose(llvm::Value *condition, const llvm::Twine &name, Odds odds,
                      llvm::function_ref<llvm::Value *()> ifTrue,
                      llvm::function_ref<llvm::Value *()> ifFalse);

  /// The rt::Place of a location.
  llvm::Value *place(SourceLocation location);
  /// Calls `rock_<name>` with the words of `values`, followed by `others`.
  llvm::CallInst *callRuntime(llvm::StringRef name, llvm::Type *result,
                              llvm::ArrayRef<Boxed> values,
                              llvm::ArrayRef<llvm::Value *> others = {});
  /// Calls a function of the song, which takes over the arguments.
  Boxed callSong(const rir::Function &callee, llvm::ArrayRef<Boxed> arguments);
  /// The same, but gives the call itself.
  llvm::CallInst *startSong(const rir::Function &callee, llvm::ArrayRef<Boxed> arguments);

  /// Tests whether nothing else holds a value that is on the heap.
  llvm::Value *isUnique(const Boxed &value);
  /// Counts a reference. `usual` are the tags that deserve inline code.
  void retain(const Boxed &value, Tags usual);
  void release(const Boxed &value, Tags usual);

private:
  void whenOnHeap(const Boxed &value, Tags usual, llvm::StringRef runtimeName,
                  llvm::function_ref<void()> inlineCode);
};

/// Collects the values that several blocks bring to one.
class Merge {
public:
  /// Makes the phi nodes for a value with `tags` at the start of `block`.
  Merge(ValueBuilder &builder, llvm::BasicBlock *block, Tags tags, const llvm::Twine &name);

  /// Brings `value` from the builder's block, which must end in a branch to this one.
  void add(ValueBuilder &builder, const Boxed &value) const;
  const Boxed &value() const { return value_; }

private:
  Boxed value_;
};

} // namespace rock::codegen
