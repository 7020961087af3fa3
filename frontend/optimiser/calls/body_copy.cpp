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

void BodyCopy::markInlined(const Value &call) const {
  Module &module = target_.module;
  std::vector<InlinedCall> &calls = module.inlinedCalls;
  calls.push_back({call.location, module.save(call.function->name), call.function->location});
  // Calls that were inlined into the callee now lie within this one too.
  llvm::DenseMap<uint32_t, uint32_t> copies{{0, calls.size()}};
  const auto copyOf = [&](uint32_t number, const auto &recurse) -> uint32_t {
    if (const uint32_t known = copies.lookup(number))
      return known;
    InlinedCall copy = calls[number - 1];
    copy.location.inlinedCall = recurse(copy.location.inlinedCall, recurse);
    calls.push_back(copy);
    return copies[number] = calls.size();
  };
  for (const Block *block : copies_)
    for (Value *instruction : block->instructions)
      instruction->location.inlinedCall = copyOf(instruction->location.inlinedCall, copyOf);
}

} // namespace rock::rir
