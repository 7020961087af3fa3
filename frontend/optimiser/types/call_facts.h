// How types pass through calls.
//
// A call that cannot name its function may reach any that is anonymous. Each side sees only a
// summary of the other, so that the work is their sum and not their product.
#pragma once

#include "frontend/optimiser/types/solver.h"

#include "llvm/ADT/SmallVectorExtras.h"

namespace rock::rir {

class CallFacts {
public:
  CallFacts(Solver &solver, const Module &module)
      : solver_(solver), module_(module), results_(module.functions.size()),
        escapes_(module.functions.size()) {}

  const Type &resultOf(const Function &function) const { return results_[function.index].type; }
  bool escapes(const Function &function) const { return escapes_.test(function.index); }

  /// Passes arguments to a function, and gives what it returns.
  Type call(const Function &function, llvm::ArrayRef<Value *> arguments) {
    const auto types =
        llvm::map_to_vector(arguments, [&](Value *value) { return solver_.typeOf(*value); });
    return enter(function, types, types.size()) ? solver_.read(results_[function.index]) : Type();
  }

  Type call(const Type &callee, llvm::ArrayRef<Value *> arguments) {
    if (callee.namesOneFunction())
      return call(*module_.functions[callee.function - 1], arguments);
    if (callee.function == Type::kNoFunction)
      return {};
    bool hasGrown = arguments.size() < fewestArguments_ || arguments.size() > arguments_.size();
    fewestArguments_ = std::min(fewestArguments_, arguments.size());
    arguments_.resize(std::max(arguments_.size(), arguments.size()));
    for (auto [known, argument] : llvm::zip(arguments_, arguments))
      hasGrown |= solver_.widen(known, solver_.typeOf(*argument));
    if (hasGrown)
      entered_ = 0;
    return solver_.read(anonymousResult_);
  }

  void giveBack(const Function &function, const Type &result) {
    solver_.feed(results_[function.index], result);
    if (escapes(function))
      solver_.feed(anonymousResult_, result);
  }

  /// Starts the next anonymous function that has not seen the arguments as they are now, if any.
  bool enterAnonymous() {
    if (entered_ == solver_.anonymous.size())
      return false;
    const Function &function = *module_.functions[solver_.anonymous[entered_++]];
    if (fewestArguments_ != SIZE_MAX && enter(function, arguments_, fewestArguments_)) {
      escapes_.set(function.index);
      solver_.feed(anonymousResult_, resultOf(function));
    }
    return true;
  }

private:
  /// Starts a function with at least `fewest` of the `arguments`. Says whether it can start.
  bool enter(const Function &function, llvm::ArrayRef<Type> arguments, size_t fewest) {
    const bool needsAll = module_.edition.missingArgumentsFail;
    if (arguments.size() < function.arity() && needsAll)
      return false;
    llvm::ArrayRef<Value *> parameters = function.entry()->parameters;
    if (function.takesScope) {
      solver_.feed(*parameters.front(), Tag::Array);
      parameters = parameters.drop_front();
    }
    for (auto [index, parameter] : llvm::enumerate(parameters)) {
      if (index < arguments.size())
        solver_.offer(*parameter, arguments[index]);
      if (index >= fewest && !needsAll)
        solver_.feed(*parameter, Tag::Mysterious);
    }
    solver_.reach(function.entry());
    return true;
  }

  Solver &solver_;
  const Module &module_;
  std::vector<Fact> results_;
  llvm::BitVector escapes_;
  // The summary of the calls that cannot name their function.
  std::vector<Type> arguments_;
  size_t fewestArguments_ = SIZE_MAX;
  Fact anonymousResult_;
  size_t entered_ = 0;
};

} // namespace rock::rir
