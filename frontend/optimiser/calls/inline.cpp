// Inlining, which lets a callee's arithmetic join the integer program of its caller.

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/optimiser/calls/body_copy.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

/// Puts `body` in the place of `call`, whose uses are redirected by the next applyReplacements.
void splice(Function &caller, Value &call, const BodyCopy &body) {
  body.markInlined(call);
  Block *before = call.block;
  Block *after = caller.addBlock(call.function->name + ".return");
  call.replacement = caller.addParameter(after, call.name);
  Function::moveTail(before, llvm::find(before->instructions, &call) - before->instructions.begin(),
                     after);
  Builder builder(caller, before);
  builder.setLocation(call.location);
  builder.jump(body.entry(), call.operands);

  for (const Block *block : body.blocks())
    for (Value *instruction : block->instructions)
      if (instruction->op == Op::Return) {
        instruction->op = Op::Jump;
        instruction->edges.push_back({after, std::exchange(instruction->operands, {})});
      } else if (instruction->cause.kind != CopyCause::None && !instruction->cause.call) {
        instruction->cause.call = call.location;
      }
}

/// What seldom runs counts for little.
size_t weightOf(const Function &function) {
  constexpr size_t kSeldomPerInstruction = 8;
  const llvm::BitVector seldom = findSeldomBlocks(function);
  size_t inSeldom = 0;
  for (const Block *block : function.blocks)
    inSeldom += seldom[block->id] ? block->instructions.size() : 0;
  return function.size() - inSeldom + inSeldom / kSeldomPerInstruction;
}

/// The largest weight at which a function is worth copying into another.
size_t sizeLimit(const Function &callee, const CallGraph &calls, const llvm::BitVector &frequent) {
  if (calls.isRecursive(callee) || callee.isPiece)
    return 0;
  const Budgets &budgets = callee.module.budgets;
  const auto isHot = [&](const Value *call) {
    const Function &caller = *call->block->function;
    return frequent.test(caller.index) || loopsOf(caller).around(call->block);
  };
  return llvm::count_if(calls.directCalls(callee), isHot) <= 1 ? budgets.inlineOnlyCall
                                                               : budgets.inlineAnywhere;
}

/// Whether a function is small, makes an array and gives one back. Each copy of it is a site
/// of its own, which keeps the types and the changes of unrelated arrays apart.
bool isConstructor(const Function &function) {
  if (function.isTopLevel || !function.resultType.mayBe(Tag::Array) ||
      weightOf(function) > function.module.budgets.inlineAnywhere)
    return false;
  bool makesArray = false;
  function.forEachInstruction([&](const Value &each) { makesArray |= each.op == Op::NewArray; });
  return makesArray;
}

using IsSmall = llvm::function_ref<bool(const Function &callee)>;

/// The deepest calls choose first. Only code that will be hot counts against the budget.
std::vector<Value *> chooseCalls(const Function &caller, bool isFrequent, IsSmall isSmall) {
  const Loops &loops = loopsOf(caller);
  const Budgets &budgets = caller.module.budgets;
  std::multimap<unsigned, Value *, std::greater<>> candidates;
  caller.forEachInstruction([&](Value &call) {
    if (call.op != Op::CallDirect || !isSmall(*call.function) || call.function->hasLocals())
      return;
    if (const Loop *loop = loops.around(call.block);
        loop || isFrequent || isConstructor(*call.function))
      candidates.emplace(loop ? loop->depth() : 0, &call);
  });
  std::vector<Value *> chosen;
  size_t size = isFrequent ? caller.size() : loops.size();
  size_t growth = 0;
  for (auto [depth, call] : candidates) {
    const size_t more = call->function->size();
    const bool isInnermost = depth > 0 && loops.around(call->block)->children.empty();
    if (growth <= budgets.inlineCaller &&
        (size + growth <= budgets.inlineCaller ||
         (isInnermost && size + growth + more <= budgets.hotRegion))) {
      chosen.push_back(call);
      growth += more;
    }
  }
  return chosen;
}

bool inlineInto(Function &caller, bool isFrequent, IsSmall isSmall) {
  const std::vector<Value *> chosen = chooseCalls(caller, isFrequent, isSmall);
  if (chosen.empty())
    return false;
  // All copies are made before any is spliced in, since the callee may be the caller.
  const std::vector<Block *> ownBlocks = caller.blocks;
  std::deque<BodyCopy> bodies;
  for (const Value *call : chosen)
    bodies
        .emplace_back(caller, call->function == &caller ? ownBlocks : call->function->blocks,
                      call->function->name + ".")
        .connect();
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
  // Before any has moved. A callee's weight is final once it has been a caller.
  std::vector<size_t> limits;
  for (const auto &function : module.functions)
    limits.push_back(sizeLimit(*function, calls, frequent));
  llvm::BitVector isSmall(module.functions.size());
  bool changed = false;
  for (Function *caller : calls.calleesFirst()) {
    const bool isFrequent = frequent.test(caller->index);
    changed |= inlineInto(*caller, isFrequent,
                          [&](const Function &callee) { return isSmall.test(callee.index); });
    const size_t weight = weightOf(*caller);
    isSmall[caller->index] = weight <= limits[caller->index];
    if (calls.isRecursive(*caller) && !caller->isPiece && weight <= module.budgets.inlineRecursive)
      changed |= inlineInto(*caller, isFrequent,
                            [&](const Function &callee) { return &callee == caller; });
  }
  return changed;
}

} // namespace rock::rir
