// The checking build: code that asserts what the RIR claims, where it claims it.
//
// Each check is one call into runtime/claims, in front of the code that would believe the claim.
// So whatever the builder knows of a value has been checked, and needs no second check.
#pragma once

#include "codegen/emit/keepers.h"
#include "codegen/emit/value_builder.h"

namespace rock::codegen {

class FunctionContext;

/// Checks that `value`, which the report calls `subject`, has the type `claimed`.
void checkType(ValueBuilder &builder, const Boxed &value, const rir::Type &claimed,
               const llvm::Twine &subject, SourceLocation location);

/// Builds the checks around the instructions of one function.
class ClaimChecker {
public:
  explicit ClaimChecker(FunctionContext &builder) : builder_(builder) {}

  /// Checks what an instruction assumes of its operands, and of the places that they go to.
  void checkBefore(const rir::Value &instruction);
  /// Checks the result of the instruction in hand, before its type is believed.
  void checkResult(Boxed result);
  /// Tells the runtime what the instruction in hand has emptied or may have freed.
  void noteAfter();

private:
  void checkOperands();
  void checkDestinations();
  void checkEdge(const rir::Edge &edge);
  void checkPassed(const rir::Value &value, const rir::Type &claimed, const llvm::Twine &subject);
  void checkArithmetic();
  void checkShape();
  void checkView();
  void checkChange();
  void checkFrozen();
  void checkLook();

  Boxed operand(unsigned index);
  bool mayBeArray(unsigned index) const;
  /// The opcode in hand, in quotes.
  std::string quotedOp() const;
  void check(llvm::StringRef name, llvm::ArrayRef<Boxed> values,
             llvm::ArrayRef<llvm::Value *> others, const llvm::Twine &claim);
  void require(llvm::Value *condition, const llvm::Twine &claim);
  void note(llvm::StringRef name, llvm::ArrayRef<Boxed> values);

  FunctionContext &builder_;
  const rir::Value *instruction_ = nullptr;
  std::optional<Keepers> keepers_;
};

} // namespace rock::codegen
