// Whether code that rests on a hope is worth trying. Each failure adds to a debt, and each time
// that the code is passed over pays off a little. So a hope that always fails is tried once in a
// few hundred times, and one that has stopped failing comes back.

#include "codegen/emit/handle.h"

namespace rock::codegen {

void handleHope(FunctionContext &builder, const rir::Value &instruction) {
  constexpr uint32_t kCostOfFailure = 256;
  constexpr uint32_t kMostDebt = 8 * kCostOfFailure;
  llvm::Type *type = builder.getInt32Ty();
  auto *variable = llvm::cast<llvm::GlobalVariable>(builder.context.module.getOrInsertGlobal(
      "debt." + std::to_string(*instruction.operands.front()->intValue()), type));
  variable->setInitializer(builder.getInt32(0));
  variable->setLinkage(llvm::GlobalValue::InternalLinkage);
  llvm::Value *debt = builder.loadField(type, variable, 0, Memory::Variable, "debt");
  const auto add = [&](uint32_t amount) {
    builder.storeField(builder.CreateAdd(debt, builder.getInt32(amount)), variable, 0,
                       Memory::Variable);
  };
  if (instruction.op == Op::HopeFails)
    return add(kCostOfFailure);
  llvm::Value *holds = builder.CreateICmpULT(debt, builder.getInt32(kMostDebt));
  builder.ifThen(builder.CreateNot(holds), "in.debt", Odds::Unlikely, [&] { add(-1U); });
  builder.define(instruction, builder.box(Tag::Bool, holds));
}

} // namespace rock::codegen
