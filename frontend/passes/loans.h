// Which values can do without a reference of their own.
//
// An item read from an array, or a value loaded from a variable, stays alive as long as nothing
// replaces it there. If nothing can while it is in use, it is borrowed and costs no counting.
#pragma once

#include "frontend/passes/call_graph.h"
#include "frontend/rir/control_flow.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// The borrowed values of a function, each with the owned value that must outlive it, or null.
using Loans = llvm::DenseMap<const Value *, Value *>;

/// Finds the loans of a function whose types are inferred.
Loans findLoans(const Function &function, const ControlFlow &flow, const CallGraph &calls);

/// Whether a value is part of the executable, and so needs no owner.
inline bool isStatic(const Value &value) {
  return value.isConstant() || (value.op == Op::Closure && value.operands.empty());
}

/// Whether an instruction gives its operand under another type.
inline bool isAlias(const Value &value) {
  return value.op == Op::Narrow || value.op == Op::Defined;
}

/// The value whose reference `value` shares: itself, unless it is an alias that may be on the heap.
inline Value *sourceOf(Value *value) {
  while (isAlias(*value) && value->type.mayBe(kHeap))
    value = value->operands.front();
  return value;
}

} // namespace rock::rir
