// Inlining, which lets a callee's arithmetic join the integer program of its caller.

#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

/// A copy of a function's blocks in a function, which may be the same one.
class BodyCopy {
public:
  BodyCopy(const Value &call, llvm::ArrayRef<Block *> originals)
      : call_(call), target_(*call.block->function) {
    for (const Block *original : originals)
      copyBlock(*original);
    for (const Block *original : originals)
      for (Value *instruction : blocks_[original]->instructions)
        connect(*instruction);
    entry = blocks_[originals.front()];
  }

  Block *entry;
  llvm::SmallVector<Value *, 2> returns;

private:
  void copyBlock(const Block &original) {
    Block *block = target_.addBlock(call_.function->name + "." + original.name);
    blocks_[&original] = block;
    for (const Value *parameter : original.parameters)
      values_[parameter] = target_.addParameter(block, parameter->name);
    Builder builder(target_, block);
    for (const Value *instruction : original.instructions)
      values_[instruction] = builder.append(target_.copyValue(*instruction));
  }

  void connect(Value &instruction) {
    instruction.forEachUse(
        [&](Value *&use) { use = use->isConstant() ? target_.copyValue(*use) : values_[use]; });
    for (Edge &edge : instruction.edges)
      edge.target = blocks_[edge.target];
    if (instruction.op == Op::Return)
      returns.push_back(&instruction);
    if (instruction.cause.kind != CopyCause::None && !instruction.cause.call)
      instruction.cause.call = call_.location;
  }

  const Value &call_;
  Function &target_;
  llvm::DenseMap<const Block *, Block *> blocks_;
  llvm::DenseMap<const Value *, Value *> values_;
};

/// Puts `body` in the place of `call`, whose uses are redirected by the next applyReplacements.
void splice(Function &caller, Value &call, const BodyCopy &body) {
  Block *before = call.block;
  Block *after = caller.addBlock(call.function->name + ".return");
  call.replacement = caller.addParameter(after, call.name);
  Function::moveTail(before, llvm::find(before->instructions, &call) - before->instructions.begin(),
                     after);
  Builder builder(caller, before);
  builder.setLocation(call.location);
  builder.jump(body.entry, call.operands);

  for (Value *exit : body.returns) {
    exit->op = Op::Jump;
    exit->edges.push_back({after, std::exchange(exit->operands, {})});
  }
}

/// The largest size at which a function is worth copying into another.
size_t sizeLimit(const Function &callee, const CallGraph &calls) {
  if (calls.isRecursive(callee))
    return 0;
  const Budgets &budgets = callee.module.budgets;
  const bool isOnlyCall = calls.directCalls(callee).size() == 1 && !callee.escapes;
  return isOnlyCall ? budgets.inlineOnlyCall : budgets.inlineAnywhere;
}

/// Whether a function is small, makes an array and gives one back. Each copy of it is a site
/// of its own, which keeps the types and the changes of unrelated arrays apart.
bool isConstructor(const Function &function) {
  if (function.isTopLevel || !function.resultType.mayBe(Tag::Array) ||
      function.size() > function.module.budgets.inlineAnywhere)
    return false;
  bool makesArray = false;
  function.forEachInstruction([&](const Value &each) { makesArray |= each.op == Op::NewArray; });
  return makesArray;
}

using SizeLimit = llvm::function_ref<size_t(const Function &callee)>;

std::vector<Value *> chooseCalls(const Function &caller, bool isFrequent, SizeLimit limit) {
  const Loops &loops = loopsOf(caller);
  std::vector<Value *> chosen;
  size_t size = caller.size();
  caller.forEachInstruction([&](Value &call) {
    if (call.op != Op::CallDirect || size > caller.module.budgets.inlineCaller ||
        (!isFrequent && !loops.around(call.block) && !isConstructor(*call.function)))
      return;
    const size_t calleeSize = call.function->size();
    if (calleeSize <= limit(*call.function) && !call.function->hasLocals()) {
      chosen.push_back(&call);
      size += calleeSize;
    }
  });
  return chosen;
}

bool inlineInto(Function &caller, bool isFrequent, SizeLimit limit) {
  const std::vector<Value *> chosen = chooseCalls(caller, isFrequent, limit);
  if (chosen.empty())
    return false;
  // All copies are made before any is spliced in, since the callee may be the caller.
  const std::vector<Block *> ownBlocks = caller.blocks;
  std::deque<BodyCopy> bodies;
  for (const Value *call : chosen)
    bodies.emplace_back(*call, call->function == &caller ? ownBlocks : call->function->blocks);
  for (auto [call, body] : llvm::zip_equal(chosen, bodies))
    splice(caller, *call, body);
  caller.applyReplacements();
  forgetAnalyses(caller);
  cleanUp(caller);
  return true;
}

} // namespace

bool inlineCalls(Module &module) {
  const CallGraph &calls = callsOf(module);
  const llvm::BitVector frequent = calls.findFrequentFunctions();
  bool changed = false;
  for (Function *caller : calls.calleesFirst()) {
    const bool isFrequent = frequent.test(caller->index);
    changed |= inlineInto(*caller, isFrequent,
                          [&](const Function &callee) { return sizeLimit(callee, calls); });
    if (calls.isRecursive(*caller))
      changed |= inlineInto(*caller, isFrequent, [&](const Function &callee) {
        return &callee == caller ? module.budgets.inlineRecursive : 0;
      });
  }

  return changed;
}

} // namespace rock::rir
