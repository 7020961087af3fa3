// In Rockstar 1 a product that passes 2^53 goes on as a double, and so does all that is computed
// from it. A loop that multiplies its own result would then never see its hot version again.
#pragma once

#include "frontend/optimiser/analysis/loops.h"
#include "frontend/optimiser/analysis/uses.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace rock::rir {

/// For as long as it lives, the values of a loop that can grow so are likely to be doubles.
class SecondGuess {
public:
  SecondGuess(const Loop &loop, const ControlFlow &flow, const Uses &uses);
  SecondGuess(const SecondGuess &) = delete;
  ~SecondGuess();

  /// The parameters of the header that grow. If there is none, no guess has changed.
  llvm::ArrayRef<Value *> growing() const { return growing_; }

private:
  using Values = llvm::SmallSetVector<Value *, 8>;

  Values computedFrom(Value *start, llvm::function_ref<bool(const Value &)> carries) const;
  void guessDouble(Value &value);
  bool grows(Value *parameter, const ControlFlow &flow) const;

  const Loop &loop_;

  const Uses &uses_;
  llvm::SmallVector<Value *, 2> growing_;
  llvm::MapVector<Value *, Tags> firstGuesses_;
};

} // namespace rock::rir
