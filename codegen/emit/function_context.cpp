#include "codegen/emit/function_context.h"

#include "codegen/emit/handle.h"
#include "codegen/listing/runtime_words.h"

#include "llvm/ADT/BitVector.h"

namespace rock::codegen {
namespace {

/// Gives the words of `boxed` the name that `value` has in the song.
Boxed named(const rir::Value &value, Boxed boxed) {
  const auto name = [&](llvm::Value *word, llvm::StringRef suffix) {
    if (!value.name.empty() && !llvm::isa<llvm::Constant>(word) && !word->hasName())
      word->setName(symbolName(value.name) + suffix);
  };
  name(boxed.head, kTagSuffix);
  name(boxed.bits, "");
  return boxed;
}

} // namespace

FunctionContext::FunctionContext(ModuleContext &context, const rir::Function &source)
    : ValueBuilder(context, *context.function(source)),
      inlinesDecimals(affordsShortDecimals(source)), source_(source), values_(source.valueCount()),
      blocks_(source.blockCount()), fallbackSlots_(assignFallbackSlots(source)),
      fallbackWords_(size_t{2} * fallbackSlots_.count) {
  if (context.claims)
    claims_.emplace(*this);
}

void FunctionContext::emit() {
  std::optional<DebugInfo> &debugInfo = context.debugInfo;
  context.lineMarks.startFunction(source_, function);
  if (debugInfo)
    debugInfo->describeFunction(source_, function);
  const auto isHot = [](const rir::Block *block) { return block->heat == rir::Heat::Hot; };
  if (!isWithinBudget(source_) || (source_.isPiece && llvm::none_of(source_.blocks, isHot))) {
    function.addFnAttr(llvm::Attribute::OptimizeNone);
    function.addFnAttr(llvm::Attribute::NoInline);
  }
  createBlocks();
  llvm::BitVector isEmitted(source_.blockCount());
  const auto leadsBack = [&](const rir::Edge &edge) { return isEmitted[edge.target->id]; };
  const bool checksStack = source_.mayRecurse && !source_.isTopLevel;
  const bool checksOnEntry = checksStack && !context.isWasm();
  // WebAssembly cannot find out afterwards which call has filled the stack.
  const auto checksBefore = [&](const rir::Value &instruction) {
    return (checksStack && context.isWasm() && has(instruction.op, rir::kCalls)) ||
           (context.options.isEntry && llvm::any_of(instruction.edges, leadsBack));
  };
  for (const rir::Block *block : source_.blocks) {
    SetInsertPoint(blocks_[block->id]);
    if (block == source_.entry()) {
      defineParameters();
      if (checksOnEntry && !debugInfo)
        checkStackDepth(source_.location);
    }
    isEmitted.set(block->id);
    for (auto [position, instruction] : llvm::enumerate(block->instructions)) {
      if ((position + 1) % context.song.budgets.longestBlock == 0)
        SetInsertPoint(CreateBr(newBlock("more"))->getSuccessor(0));
      SetCurrentDebugLocation(debugInfo ? debugInfo->locationOf(*instruction)
                                        : context.lineMarks.locationOf(*instruction));
      if (checksOnEntry && debugInfo && instruction == debugInfo->firstOfBody())
        checkStackDepth(source_.location);
      if (checksBefore(*instruction))
        checkStackDepth(instruction->location);
      if (claims_)
        claims_->checkBefore(*instruction);
      handleInstruction(*this, *instruction);
      if (instruction->isWatched && !has(instruction->op, rir::kGivesCopy))
        handleWatched(*this, *instruction);
      if (claims_)
        claims_->noteAfter();
    }
  }
  emitEpilogue();
  // LLVM would keep them.
  for (llvm::LoadInst *load : slotLoads_)
    if (load->use_empty())
      load->eraseFromParent();
  if (debugInfo)
    debugInfo->describeVariables(source_, *this);
}

void FunctionContext::createBlocks() {
  const auto comesLast = std::bind_front(&rir::Function::comesLast, &source_);
  std::vector<rir::Block *> order;
  llvm::copy_if(source_.blocks, std::back_inserter(order), std::not_fn(comesLast));
  llvm::copy_if(source_.blocks, std::back_inserter(order), comesLast);
  for (const rir::Block *block : order) {
    blocks_[block->id] = llvm::BasicBlock::Create(getContext(), symbolName(block->name), &function);
    if (block == source_.entry() || block->heat == rir::Heat::Fallback)
      continue;
    for (const rir::Value *parameter : block->parameters) {
      const Merge merge(*this, blocks_[block->id], parameter->type.tags,
                        symbolName(parameter->name));
      parameters_.try_emplace(parameter, merge);
      values_[parameter->id] = merge.value();
    }
  }
}

void FunctionContext::defineParameters() {
  llvm::Argument *next = function.arg_begin();
  for (const rir::Value *parameter : source_.entry()->parameters) {
    llvm::Value *head = hasKnownHead(parameter->type) ? nullptr : next++;
    define(*parameter, {head, next++});
  }
}

void FunctionContext::checkStackDepth(SourceLocation location) {
  // WebAssembly hides its own stack, so each call takes a little of the one in memory.
  if (context.isWasm() && !frame_)
    frame_ = allocate(context.valueType, "frame");
  llvm::Value *top = frame_ ? frame_ : CreateStackSave("stack");
  auto *variable = llvm::cast<llvm::GlobalVariable>(
      context.module.getOrInsertGlobal("rock_stack_limit", getPtrTy()));
  variable->setDSOLocal(true);
  llvm::Value *limit = CreateLoad(getPtrTy(), variable, "stack.limit");
  ifThen(CreateICmpULT(top, limit), "overflow", Odds::Unlikely, [&] {
    callRuntime("stack_overflow", getVoidTy(), {}, place(location))->setDoesNotReturn();
    CreateUnreachable();
  });
}

void FunctionContext::leave(const Boxed &result) {
  if (!epilogue_) {
    epilogue_ = llvm::BasicBlock::Create(getContext(), "return", &function);
    result_.emplace(*this, epilogue_, source_.resultType.tags, "result");
  }
  result_->add(*this, result);
  CreateBr(epilogue_);
}

void FunctionContext::emitEpilogue() {
  if (!result_)
    return;
  SetInsertPoint(epilogue_);
  for (auto [variable, slot] : locals_)
    release(loadValue(slot, variable->type.tags | Tag::Unset, Memory::Variable), {});
  if (source_.isTopLevel)
    CreateRetVoid();
  else
    CreateRet(returnsPayload(source_) ? word(result_->value()) : pack(result_->value()));
}

llvm::Value *FunctionContext::fallbackWord(const rir::Value &parameter, unsigned word) {
  llvm::AllocaInst *&slot = fallbackWords_[2 * fallbackSlots_.slotOf.at(&parameter) + word];
  if (!slot)
    slot = allocate(getInt64Ty(), "slot" + llvm::StringRef(word == 0 ? kTagSuffix : ""));
  return slot;
}

Boxed FunctionContext::valueOf(const rir::Value &value) {
  if (value.isConstant())
    return constant(*value.constant);
  if (!fallbackSlots_.slotOf.contains(&value))
    return values_[value.id];
  // Volatile, or LLVM would bring the phi nodes back.
  const auto load = [&](unsigned word) {
    return slotLoads_.emplace_back(
        CreateLoad(getInt64Ty(), fallbackWord(value, word), /*isVolatile=*/true));
  };
  llvm::Value *head = hasKnownHead(value.type) ? headOf(value.type.tags.first()) : load(0);
  return named(value, {head, load(1), value.type.tags});
}

llvm::SmallVector<Boxed, 3> FunctionContext::valuesOf(llvm::ArrayRef<rir::Value *> values) {
  llvm::SmallVector<Boxed, 3> boxed;
  for (const rir::Value *value : values)
    boxed.push_back(valueOf(*value));
  return boxed;
}

void FunctionContext::define(const rir::Value &value, Boxed boxed) {
  // An argument has been checked by its caller.
  if (claims_ && value.op != Op::Parameter)
    claims_->checkResult(boxed);
  values_[value.id] = named(value, knowing(boxed, value.type.tags));
}

llvm::BasicBlock *FunctionContext::follow(const rir::Edge &edge) {
  const auto &slotOf = fallbackSlots_.slotOf;
  llvm::SmallVector<std::pair<const rir::Value *, Boxed>> stores;
  for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments)) {
    if (!storesAlong(edge))
      parameters_.at(parameter).add(*this, valueOf(*argument));
    else if (!slotOf.contains(argument) || slotOf.at(argument) != slotOf.at(parameter))
      stores.emplace_back(parameter, valueOf(*argument));
  }
  // All are loaded before any is stored, since parameters may swap slots.
  for (const auto &[parameter, value] : stores) {
    CreateStore(value.head, fallbackWord(*parameter, 0), /*isVolatile=*/true);
    CreateStore(word(value), fallbackWord(*parameter, 1), /*isVolatile=*/true);
  }
  return blocks_[edge.target->id];
}

void FunctionContext::exitUnless(llvm::Value *condition, const rir::Value &instruction) {
  continueIf(condition, sideExitOf(instruction));
}

llvm::AllocaInst *FunctionContext::allocate(llvm::Type *type, const llvm::Twine &name) {
  llvm::BasicBlock &entry = function.getEntryBlock();
  return llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(type, nullptr, name);
}

llvm::AllocaInst *FunctionContext::local(const rir::Variable &variable) {
  llvm::AllocaInst *&slot = locals_[&variable];
  if (!slot) {
    slot = allocate(context.valueType, symbolName(variable.name));
    const InsertPointGuard guard(*this);
    SetInsertPoint(slot->getParent(), std::next(slot->getIterator()));
    storeValue(constant({}), slot, Memory::Variable);
  }
  return slot;
}

llvm::Value *FunctionContext::argumentSpace(size_t count) {
  llvm::Type *needed = llvm::ArrayType::get(context.valueType, count);
  if (!arguments_)
    arguments_ = allocate(needed, "arguments");
  else if (arguments_->getAllocatedType()->getArrayNumElements() < count)
    arguments_->setAllocatedType(needed);
  return arguments_;
}

} // namespace rock::codegen
