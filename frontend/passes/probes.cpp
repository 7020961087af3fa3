#include "frontend/passes/probes.h"

#include "frontend/rir/control_flow.h"

namespace rock::rir {

void markProbes(Function &function) {
  const ControlFlow flow(function);
  llvm::SmallVector<Value *> pending;
  function.forEachInstruction([&](const Value &test) {
    if (test.op == Op::Equal || test.op == Op::Identical || test.op == Op::Truthy)
      pending.append(test.operands);
  });
  while (!pending.empty()) {
    Value *value = pending.pop_back_val();
    if (std::exchange(value->isProbe, true))
      continue;
    if (value->op == Op::Narrow || value->op == Op::Defined)
      pending.push_back(value->operands.front());
    else if (value->op == Op::Parameter)
      pending.append(flow.argumentsOf(*value));
  }
}

} // namespace rock::rir
