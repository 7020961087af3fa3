#include "frontend/optimiser/calls/body_copy.h"

#include "frontend/rir/builder.h"

namespace rock::rir {

BodyCopy::BodyCopy(Function &target, llvm::ArrayRef<Block *> originals, llvm::StringRef prefix)
    : target_(target) {
  for (const Block *original : originals) {
    Block *block = copies_.emplace_back(target.addBlock(prefix.str() + original->name));
    blocks_[original] = block;
    for (const Value *parameter : original->parameters) {
      Value *copy = values_[parameter] = target.addParameter(block, parameter->name);
      copy->type = parameter->type;
    }
    Builder builder(target, block);
    for (const Value *instruction : original->instructions)
      values_[instruction] = builder.append(target.copyValue(*instruction));
  }
}

void BodyCopy::connect(llvm::function_ref<Value *(Value *)> outerValue,
                       llvm::function_ref<Block *(Block *)> outerBlock) {
  for (const Block *block : copies_)
    for (Value *instruction : block->instructions) {
      instruction->forEachUse([&](Value *&use) {
        Value *copy = use->isConstant() ? target_.copyValue(*use) : values_.lookup(use);
        use = copy ? copy : outerValue(use);
      });
      for (Edge &edge : instruction->edges) {
        Block *copy = blocks_.lookup(edge.target);
        edge.target = copy ? copy : outerBlock(edge.target);
      }
    }
}

} // namespace rock::rir
