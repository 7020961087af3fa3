#include "codegen/listing/runtime_words.h"

#include "frontend/rir/tags.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

namespace rock::codegen {
namespace {

constexpr llvm::StringLiteral kPlaceName = "place";

/// Only the wide divisions end in a number that is no place.
bool takesPlace(const llvm::Function &function) { return !function.getName().contains("_wide_"); }

/// The name of what an operand is passed to, stored in, merged into or compared with.
llvm::StringRef counterpartOf(const llvm::Use &operand) {
  const llvm::User *user = operand.getUser();
  if (const auto *call = llvm::dyn_cast<llvm::CallInst>(user)) {
    const llvm::Function *callee = call->getCalledFunction();
    return callee && call->isArgOperand(&operand)
               ? callee->getArg(operand.getOperandNo())->getName()
               : "";
  }
  if (const auto *store = llvm::dyn_cast<llvm::StoreInst>(user))
    return store->getPointerOperand()->getName();
  if (llvm::isa<llvm::ICmpInst, llvm::SwitchInst>(user))
    return user->getOperand(0)->getName();
  return llvm::isa<llvm::PHINode, llvm::SelectInst>(user) ? user->getName() : "";
}

template <typename Visit> void forEachConstant(const llvm::Instruction &instruction, Visit visit) {
  for (const llvm::Use &operand : instruction.operands())
    if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(operand);
        constant && constant->getBitWidth() <= 64)
      visit(constant->getZExtValue(), counterpartOf(operand));
}

} // namespace

void nameParameters(llvm::Function &function, size_t values) {
  for (llvm::Argument &parameter : function.args()) {
    const size_t index = parameter.getArgNo();
    if (index < 2 * values && index % 2 == 0)
      parameter.setName("value" + llvm::Twine(index / 2) + kTagSuffix);
    else if (index >= 2 * values && index + 1 == function.arg_size() && takesPlace(function))
      parameter.setName(kPlaceName);
  }
}

std::string explainConstants(const llvm::Instruction &instruction) {
  llvm::SmallVector<std::string> words;
  forEachConstant(instruction, [&](uint64_t number, llvm::StringRef counterpart) {
    std::string word;
    if (const uint8_t tag = number; counterpart.contains(kTagSuffix) && tag < rir::kTagCount)
      word = std::to_string(number) + " is " + rir::kTagNames[tag];
    else if (counterpart == kPlaceName)
      word = explainPlace(number);
    if (!word.empty() && !llvm::is_contained(words, word))
      words.push_back(word);
  });
  return llvm::join(words, ", ");
}

llvm::DenseSet<uint64_t> findPlaces(const llvm::Module &module) {
  llvm::DenseSet<uint64_t> places;
  for (const llvm::Function &function : module)
    for (const llvm::Instruction &instruction : instructions(function))
      forEachConstant(instruction, [&](uint64_t number, llvm::StringRef counterpart) {
        if (counterpart == kPlaceName)
          places.insert(number);
      });
  return places;
}

std::string explainPlace(uint64_t place) {
  return "at " + std::to_string(llvm::Hi_32(place)) + ":" + std::to_string(llvm::Lo_32(place));
}

} // namespace rock::codegen
