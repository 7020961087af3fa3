// Functions as values, and calls through them.

#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"

namespace rock::codegen {
namespace {

llvm::Value *closureField(ValueBuilder &builder, const Boxed &closure, size_t offset,
                          const llvm::Twine &name) {
  return builder.loadField(builder.getPtrTy(), builder.pointer(closure), offset, Memory::Header,
                           name);
}

llvm::CallInst *callAnyValue(FunctionContext &builder, const rir::Value &instruction,
                             llvm::Value *arguments, size_t count) {
  llvm::CallInst *call = builder.callRuntime(
      "call", builder.context.valueType, builder.operand(instruction, 0),
      {arguments, builder.getInt64(count), builder.place(instruction.location)});
  // Unlike the rest of the runtime, it runs code that uses the song's variables.
  call->setMetadata(llvm::LLVMContext::MD_tbaa, nullptr);
  return call;
}

} // namespace

void handleClosure(FunctionContext &builder, const rir::Value &instruction) {
  Boxed closure = builder.box(Tag::Function, builder.context.closure(*instruction.function));
  if (!instruction.operands.empty())
    closure = builder.unpack(builder.callRuntime("new_closure", builder.context.valueType,
                                                 {closure, builder.operand(instruction, 0)},
                                                 builder.place(instruction.location)),
                             Tag::Function);
  builder.define(instruction, closure);
}

void handleScopeOf(FunctionContext &builder, const rir::Value &instruction) {
  llvm::Value *scope =
      closureField(builder, builder.operand(instruction, 0), offsetof(rt::Closure, scope), "scope");
  builder.define(instruction, builder.box(Tag::Array, scope));
}

void handleExpectFunction(FunctionContext &builder, const rir::Value &instruction) {
  llvm::Value *isOther =
      builder.hasTag(builder.operand(instruction, 0), Tags::all() - Tag::Function);
  builder.ifThen(isOther, "no.function", Odds::Unlikely, [&] {
    callAnyValue(builder, instruction, llvm::ConstantPointerNull::get(builder.getPtrTy()), 0);
    builder.CreateUnreachable();
  });
}

void handleCall(FunctionContext &builder, const rir::Value &call) {
  const auto arguments = builder.valuesOf(llvm::ArrayRef(call.operands).drop_front());
  llvm::Value *space = builder.argumentSpace(arguments.size());
  for (auto [index, argument] : llvm::enumerate(arguments))
    builder.storeValue(argument,
                       builder.CreateConstInBoundsGEP1_32(builder.context.valueType, space, index),
                       Memory::Variable);

  FastPaths paths(builder, call);
  paths.offer({Tag::Function}, [&](llvm::ArrayRef<Boxed> operands) {
    const Boxed &callee = operands.front();
    llvm::Value *arity = builder.loadField(builder.getInt64Ty(), builder.pointer(callee),
                                           offsetof(rt::Closure, arity), Memory::Header, "arity");
    paths.require(builder.CreateICmpULE(arity, builder.getInt64(arguments.size())));
    llvm::Value *entry = closureField(builder, callee, offsetof(rt::Closure, entry), "entry");
    llvm::Value *scope = closureField(builder, callee, offsetof(rt::Closure, scope), "scope");
    llvm::CallInst *result = builder.CreateCall(builder.context.entryType(), entry, {scope, space});
    result->setCallingConv(builder.context.runtimeConvention());
    result->setCannotMerge();
    paths.give(builder.unpack(result, builder.resultTags(call)));
  });
  paths.finish([&] {
    return builder.unpack(callAnyValue(builder, call, space, arguments.size()),
                          builder.resultTags(call));
  });
}

void emitEntry(ModuleContext &context, const rir::Function &function) {
  llvm::Function &entry = *context.entry(function);
  ValueBuilder builder(context, entry);
  builder.SetInsertPoint(llvm::BasicBlock::Create(entry.getContext(), "entry", &entry));
  entry.getArg(0)->setName("scope");
  entry.getArg(1)->setName("arguments");

  llvm::SmallVector<Boxed> arguments;
  if (function.takesScope)
    arguments.push_back(builder.box(Tag::Array, entry.getArg(0)));
  const auto parameters = llvm::ArrayRef(function.entry()->parameters).take_back(function.arity());
  for (auto [index, parameter] : llvm::enumerate(parameters)) {
    llvm::Value *address =
        builder.CreateConstInBoundsGEP1_32(context.valueType, entry.getArg(1), index);
    if (context.claims)
      checkType(builder, builder.loadValue(address, rir::kDefined, Memory::Variable),
                parameter->type,
                "parameter " + llvm::Twine(arguments.size() + 1) + " of '" + function.name + "'",
                function.location);
    arguments.push_back(builder.loadValue(address, parameter->type.tags, Memory::Variable));
  }
  for (auto [parameter, argument] : llvm::zip_equal(function.entry()->parameters, arguments))
    if (!parameter->isBorrowed)
      builder.retain(argument, argument.tags);
  llvm::CallInst *call = builder.startSong(function, arguments);
  // This call alone may become a jump: an error is reported by the return addresses of the others.
  call->setIsNoInline();
  call->setTailCall();
  entry.removeFnAttr("disable-tail-calls");
  builder.CreateRet(call);
}

} // namespace rock::codegen
