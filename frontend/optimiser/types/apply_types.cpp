// Inference, and the changes that must go with it. A function that nothing calls loses its body,
// and each call of a known function becomes direct, since only one that escapes has a way in by
// value.

#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/optimiser/types/infer.h"

namespace rock::rir {
namespace {

/// The function that an instruction calls through a value, if it is known and can start.
Function *knownTarget(const Module &module, const Value &call) {
  if (call.op != Op::Call || !call.operands.front()->type.namesOneFunction())
    return nullptr;
  Function &target = *module.functions[call.operands.front()->type.function - 1];
  const bool lacksArguments = call.operands.size() <= target.arity();
  return lacksArguments && module.edition.missingArgumentsFail ? nullptr : &target;
}

void makeDirect(Value &call, Function &target, Builder &builder) {
  Value *callee = call.operands.front();
  if (!callee->type.is(Tag::Function))
    builder.emit(Op::ExpectFunction, callee);
  call.op = Op::CallDirect;
  call.function = &target;
  call.operands.resize(target.arity() + 1, builder.constant(Constant::of(Tag::Mysterious)));
  if (!target.takesScope) {
    call.operands.erase(call.operands.begin());
  } else if (callee->op == Op::Closure) {
    call.operands.front() = callee->operands.front();
  } else {
    call.operands.front() = builder.emit(Op::ScopeOf, callee);
    call.operands.front()->type = Tag::Array;
  }
}

void makeCallsDirect(Function &function) {
  const auto isKnown = [&](const Value *call) { return knownTarget(function.module, *call); };
  for (Block *block : function.blocks) {
    if (llvm::none_of(block->instructions, isKnown))
      continue;
    Builder builder(function, block);
    for (Value *instruction : std::exchange(block->instructions, {})) {
      builder.setLocation(instruction->location);
      if (Function *target = knownTarget(function.module, *instruction))
        makeDirect(*instruction, *target, builder);
      builder.append(instruction);
    }
    forgetAnalyses(function);
  }
}

/// Inference gives no type to what it never reaches, so that code must go before anything reads it.
void cutUnreachedBlocks(Function &function, const llvm::BitVector &reached) {
  for (Block *block : function.blocks)
    if (!reached.test(block->id) && block->instructions.front()->op != Op::Unreachable) {
      const SourceLocation location = block->instructions.front()->location;
      block->instructions.clear();
      Builder(function, block).emit(Op::Unreachable)->location = location;
      forgetAnalyses(function);
    }
  removeUnreachableBlocks(function);
}

} // namespace

bool infer(Module &module) {
  if (module.hasFreshTypes)
    return false;
  const std::vector<llvm::BitVector> reached = inferTypes(module);
  for (const auto &function : module.functions) {
    cutUnreachedBlocks(*function, reached[function->index]);
    makeCallsDirect(*function);
  }
  return true;
}

} // namespace rock::rir
