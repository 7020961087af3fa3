// Songs make a tuple by `rock`ing its parts onto a new array, one after another. Each such push
// becomes a store at its index, which gives the item a type of its own.

#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// The lengths of the new arrays that nothing else has seen yet.
using Lengths = llvm::SmallDenseMap<const Value *, unsigned>;

/// Whether `unshare` is the last to use its operand, so that it can have the array itself.
bool isLastUse(const Value &unshare, const Function &function) {
  const auto isEarlier = [&](const Value *user) {
    return !isAlias(*user) && user->block == unshare.block &&
           flowOf(function).depth(*user) <= flowOf(function).depth(unshare);
  };
  const Value &array = *unshare.operands.front();
  return array.block == unshare.block && llvm::all_of(usesOf(function).of(array), isEarlier);
}

bool numberItem(Function &function, Value &instruction, Lengths &lengths) {
  const auto known =
      instruction.operands.empty() ? lengths.end() : lengths.find(instruction.operands.front());
  const bool isOnNewArray = known != lengths.end();
  unsigned length = isOnNewArray ? known->second : 0;
  instruction.forEachUse([&](const Value *use) { lengths.erase(use); });
  if (instruction.op == Op::NewArray)
    lengths[&instruction] = 0;
  if (!isOnNewArray || llvm::count(instruction.operands, instruction.operands.front()) > 1)
    return false;
  Value *array = instruction.operands.front();
  if (instruction.op == Op::Unshare && isLastUse(instruction, function)) {
    instruction.replacement = array;
    lengths[&instruction] = length;
    return true;
  }
  const bool isNumbered = instruction.op == Op::ArrayPush && length < kMostRoom;
  if (isNumbered) {
    instruction.op = Op::ArraySet;
    instruction.operands.insert(instruction.operands.begin() + 1,
                                function.makeConstant(Constant::ofInt(length)));
  }
  if (const std::optional<unsigned> position = positionOf(instruction))
    lengths[array] = storesItem(instruction) ? std::max(length, *position + 1) : length;
  else if (fieldKeyOf(instruction, function.module.edition))
    lengths[array] = length;
  return isNumbered;
}

} // namespace

bool numberItems(Function &function) {
  const ControlFlow &flow = flowOf(function);
  usesOf(function); // Before anything changes.
  std::vector<Lengths> atEnd(function.blockCount());
  bool changed = false;
  for (const Block *block : flow.order()) {
    Lengths &lengths = atEnd[block->id];
    if (flow.arrivals(block).size() == 1)
      lengths = atEnd[flow.arrivals(block).front().from->id];
    for (Value *instruction : block->instructions)
      changed |= numberItem(function, *instruction, lengths);
  }
  function.applyReplacements();
  return changed;
}

} // namespace rock::rir
