#include "codegen/emit/value_builder.h"

#include "codegen/listing/runtime_words.h"

#include "llvm/IR/MDBuilder.h"

namespace rock::codegen {

Boxed ValueBuilder::constant(const rir::Constant &constant) {
  if (constant.tag == Tag::String)
    return box(Tag::String, context.string(constant.text));
  const uint64_t head = static_cast<uint64_t>(constant.tag) |
                        uint64_t{constant.scale} << rt::kDecimalScaleShift |
                        static_cast<uint64_t>(constant.negative) << rt::kDecimalSignShift |
                        (constant.poetic ? rt::kDecimalPoeticBit : 0) |
                        uint64_t{constant.high} << rt::kDecimalHighShift;
  return {getInt64(head), getInt64(constant.bits), constant.tag};
}

Boxed ValueBuilder::knowing(Boxed value, Tags tags) {
  value.tags = value.tags & tags;
  if (hasKnownHead(value.tags))
    value.head = headOf(value.tags.first());
  return value;
}

Boxed ValueBuilder::defined(const Boxed &value) {
  llvm::Value *head = CreateSelect(hasTag(value, Tag::Unset), headOf(Tag::Mysterious), value.head);
  return {head, value.bits, rir::kDefined};
}

llvm::Type *ValueBuilder::payloadType(Tags tags) {
  if (tags == Tag::Bool)
    return getInt1Ty();
  if (tags == Tag::Double)
    return getDoubleTy();
  return tags.within(rir::kHeap) ? static_cast<llvm::Type *>(getPtrTy()) : getInt64Ty();
}

llvm::Value *ValueBuilder::payloadAs(const Boxed &value, llvm::Type *type) {
  llvm::Value *bits = value.bits;
  if (bits->getType() == type)
    return bits;
  if (bits->getType()->isPointerTy())
    bits = CreatePtrToInt(bits, getInt64Ty());
  else
    bits = CreateZExtOrBitCast(bits, getInt64Ty());
  if (type->isPointerTy())
    return CreateIntToPtr(bits, type);
  return type->isIntegerTy(1) ? CreateIsNotNull(bits) : CreateBitCast(bits, type);
}

llvm::Value *ValueBuilder::pack(const Boxed &value) {
  llvm::Value *half = CreateInsertValue(llvm::PoisonValue::get(context.valueType), value.head, 0);
  return CreateInsertValue(half, word(value), 1);
}

Boxed ValueBuilder::unpack(llvm::Value *aggregate, Tags tags) {
  llvm::Value *head = hasKnownHead(tags) ? headOf(tags.first()) : CreateExtractValue(aggregate, 0);
  return {head, CreateExtractValue(aggregate, 1), tags};
}

llvm::Value *ValueBuilder::hasTag(const Boxed &value, Tags wanted) {
  const Tags passing = value.tags & wanted;
  const Tags failing = value.tags - wanted;
  if (passing.empty() || failing.empty())
    return getInt1(failing.empty());
  if (hasKnownHead(passing))
    return CreateICmpEQ(value.head, headOf(passing.first()));
  if (hasKnownHead(failing))
    return CreateICmpNE(value.head, headOf(failing.first()));
  if (failing.mask() < Tags(passing.first()).mask())
    return CreateICmpUGE(CreateTrunc(value.head, getInt8Ty()),
                         getInt8(static_cast<uint8_t>(passing.first())));
  // The head of a decimal is at least its tag, so it is never mistaken for a lower one.
  if (!passing.overlaps(Tag::Decimal) && passing.mask() < Tags(failing.first()).mask() &&
      failing.first() <= Tag::Decimal)
    return CreateICmpULT(value.head, headOf(failing.first()));
  constexpr uint64_t kShiftMask = 63;
  llvm::Value *bit = CreateShl(getInt64(1), CreateAnd(value.head, kShiftMask));
  return CreateIsNotNull(CreateAnd(bit, passing.mask()));
}

llvm::Value *ValueBuilder::loadField(llvm::Type *type, llvm::Value *base, size_t offset,
                                     Memory memory, const llvm::Twine &name) {
  llvm::Value *address = offset == 0 ? base : CreateInBoundsPtrAdd(base, getInt32(offset));
  llvm::LoadInst *load = CreateLoad(type, address, name);
  load->setMetadata(llvm::LLVMContext::MD_tbaa, context.accessTag(memory));
  return load;
}

void ValueBuilder::storeField(llvm::Value *value, llvm::Value *base, size_t offset, Memory memory) {
  llvm::Value *address = offset == 0 ? base : CreateInBoundsPtrAdd(base, getInt32(offset));
  CreateStore(value, address)->setMetadata(llvm::LLVMContext::MD_tbaa, context.accessTag(memory));
}

Boxed ValueBuilder::loadValue(llvm::Value *address, Tags tags, Memory memory) {
  llvm::Value *head = hasKnownHead(tags)
                          ? headOf(tags.first())
                          : loadField(getInt64Ty(), address, offsetof(rt::Value, head), memory);
  return {head, loadField(getInt64Ty(), address, offsetof(rt::Value, bits), memory), tags};
}

void ValueBuilder::storeValue(const Boxed &value, llvm::Value *address, Memory memory) {
  storeField(value.head, address, offsetof(rt::Value, head), memory);
  storeField(word(value), address, offsetof(rt::Value, bits), memory);
}

llvm::BasicBlock *ValueBuilder::newBlock(const llvm::Twine &name) {
  return llvm::BasicBlock::Create(getContext(), name, &function, GetInsertBlock()->getNextNode());
}

void ValueBuilder::branch(llvm::Value *condition, llvm::BasicBlock *ifTrue,
                          llvm::BasicBlock *ifFalse, Odds odds) {
  constexpr uint32_t kOften = 8;
  constexpr uint32_t kNearlyAlways = 2000;
  llvm::MDBuilder metadata(getContext());
  llvm::MDNode *weights = nullptr;
  if (odds == Odds::Unlikely)
    weights = metadata.createBranchWeights(1, kNearlyAlways);
  else if (odds != Odds::Even)
    weights = metadata.createBranchWeights(odds == Odds::Likely ? kNearlyAlways : kOften, 1);
  CreateCondBr(condition, ifTrue, ifFalse, weights);
}

void ValueBuilder::continueIf(llvm::Value *condition, llvm::BasicBlock *otherwise, Odds odds) {
  if (condition == getTrue())
    return;
  llvm::BasicBlock *rest = newBlock("ok");
  branch(condition, rest, otherwise, odds);
  SetInsertPoint(rest);
}

void ValueBuilder::ifThen(llvm::Value *condition, const llvm::Twine &name, Odds odds,
                          llvm::function_ref<void()> body) {
  llvm::BasicBlock *rest = newBlock(name + ".done");
  llvm::BasicBlock *arm = newBlock(name);
  branch(condition, arm, rest, odds);
  SetInsertPoint(arm);
  body();
  if (!GetInsertBlock()->getTerminator())
    CreateBr(rest);
  SetInsertPoint(rest);
}

llvm::Value *ValueBuilder::choose(llvm::Value *condition, const llvm::Twine &name, Odds odds,
                                  llvm::function_ref<llvm::Value *()> ifTrue,
                                  llvm::function_ref<llvm::Value *()> ifFalse) {
  if (const auto *known = llvm::dyn_cast<llvm::ConstantInt>(condition))
    return known->isOne() ? ifTrue() : ifFalse();
  llvm::BasicBlock *done = newBlock(name + ".done");
  const std::array arms{newBlock(name + ".not"), newBlock(name)};
  branch(condition, arms[1], arms[0], odds);
  llvm::PHINode *result = nullptr;
  for (const bool holds : {true, false}) {
    SetInsertPoint(arms[holds ? 1 : 0]);
    llvm::Value *value = holds ? ifTrue() : ifFalse();
    if (!result)
      result = llvm::PHINode::Create(value->getType(), 2, "", done);
    result->addIncoming(value, GetInsertBlock());
    CreateBr(done);
  }
  SetInsertPoint(done);
  return result;
}

llvm::Value *ValueBuilder::place(SourceLocation location) {
  const auto [line, column] = context.source.lineColumn(location);
  return getInt64(llvm::Make_64(line, column));
}

llvm::CallInst *ValueBuilder::callRuntime(llvm::StringRef name, llvm::Type *result,
                                          llvm::ArrayRef<Boxed> values,
                                          llvm::ArrayRef<llvm::Value *> others) {
  llvm::SmallVector<llvm::Value *, 8> arguments;
  for (const Boxed &value : values)
    arguments.append({value.head, word(value)});
  llvm::append_range(arguments, others);
  llvm::SmallVector<llvm::Type *, 8> types;
  for (const llvm::Value *argument : arguments)
    types.push_back(argument->getType());
  llvm::Function *callee =
      context.runtimeFunction(name, llvm::FunctionType::get(result, types, false));
  if (callee->use_empty())
    nameParameters(*callee, values.size());
  llvm::CallInst *call = CreateCall(callee, arguments);
  call->setCallingConv(context.runtimeConvention());
  call->setMetadata(llvm::LLVMContext::MD_tbaa, context.accessTag(Memory::Runtime));
  return call;
}

llvm::CallInst *ValueBuilder::startSong(const rir::Function &callee,
                                        llvm::ArrayRef<Boxed> arguments) {
  llvm::SmallVector<llvm::Value *, 8> words;
  for (auto [parameter, argument] : llvm::zip_equal(callee.entry()->parameters, arguments)) {
    if (!hasKnownHead(parameter->type))
      words.push_back(argument.head);
    words.push_back(word(argument));
  }
  llvm::Function *target = context.function(callee);
  llvm::CallInst *call = CreateCall(target, words);
  call->setCallingConv(target->getCallingConv());
  return call;
}

Boxed ValueBuilder::callSong(const rir::Function &callee, llvm::ArrayRef<Boxed> arguments) {
  llvm::CallInst *call = startSong(callee, arguments);
  if (callee.isTopLevel)
    return box(Tag::Mysterious, getInt64(0));
  const Tags tags = callee.resultType.tags;
  return returnsPayload(callee) ? box(tags.first(), call) : unpack(call, tags);
}

llvm::Value *ValueBuilder::isUnique(const Boxed &value) {
  return CreateICmpEQ(loadField(getInt32Ty(), pointer(value), 0, Memory::Count, "references"),
                      getInt32(1));
}

void ValueBuilder::whenOnHeap(const Boxed &value, Tags usual, llvm::StringRef runtimeName,
                              llvm::function_ref<void()> inlineCode) {
  if (!value.tags.overlaps(rir::kHeap))
    return;
  const auto call = [&] { callRuntime(runtimeName, getVoidTy(), value); };
  if (usual.empty())
    call();
  else if (value.tags.within(rir::kHeap))
    inlineCode();
  else if (usual.overlaps(rir::kHeap))
    ifThen(hasTag(value, rir::kHeap), runtimeName, oddsOf(usual, rir::kHeap), inlineCode);
  else
    ifThen(hasTag(value, rir::kHeap), runtimeName, Odds::Unlikely, call);
}

void ValueBuilder::retain(const Boxed &value, Tags usual) {
  whenOnHeap(value, usual, "retain", [&] {
    llvm::Value *object = pointer(value);
    llvm::Value *count = loadField(getInt32Ty(), object, 0, Memory::Count, "references");
    storeField(CreateAdd(count, getInt32(1)), object, 0, Memory::Count);
  });
}

void ValueBuilder::release(const Boxed &value, Tags usual) {
  whenOnHeap(value, usual, "release", [&] {
    llvm::Value *object = pointer(value);
    llvm::Value *count =
        CreateSub(loadField(getInt32Ty(), object, 0, Memory::Count, "references"), getInt32(1));
    storeField(count, object, 0, Memory::Count);
    ifThen(CreateIsNull(count), "free", Odds::Unlikely,
           [&] { callRuntime("free", getVoidTy(), {}, object); });
  });
}

Merge::Merge(ValueBuilder &builder, llvm::BasicBlock *block, Tags tags, const llvm::Twine &name) {
  const auto phi = [&](llvm::Type *type, const llvm::Twine &suffix) {
    return llvm::PHINode::Create(type, 2, name + suffix, block);
  };
  llvm::Value *head =
      hasKnownHead(tags) ? builder.headOf(tags.first()) : phi(builder.getInt64Ty(), kTagSuffix);
  value_ = {head, phi(builder.payloadType(tags), ""), tags};
}

void Merge::add(ValueBuilder &builder, const Boxed &value) const {
  if (auto *head = llvm::dyn_cast<llvm::PHINode>(value_.head))
    head->addIncoming(value.head, builder.GetInsertBlock());
  llvm::cast<llvm::PHINode>(value_.bits)
      ->addIncoming(builder.payloadAs(value, value_.bits->getType()), builder.GetInsertBlock());
}

} // namespace rock::codegen
