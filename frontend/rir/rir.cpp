#include "frontend/rir/rir.h"

#include "frontend/rir/analysis_cache.h"

#include "llvm/ADT/STLExtras.h"

#include <utility>

namespace rock::rir {

std::optional<int64_t> Value::intValue() const {
  if (isConstant() && constant->tag == Tag::Int)
    return static_cast<int64_t>(constant->bits);
  return std::nullopt;
}

bool Value::isJoin() const { return op == Op::Parameter && block != block->function->entry(); }

bool Value::consumes(unsigned index) const {
  if (op == Op::CallDirect)
    return !function->entry()->parameters[index]->isBorrowed;
  return record(op).operand(index).ownership != Ownership::Borrowed;
}

Type Contents::all() const {
  Tags tags = keys.tags | items.tags | looseEntries.tags;
  Sites sites = keys.sites | items.sites | looseEntries.sites;
  for (const auto &[key, type] : fields) {
    tags |= type.tags;
    sites |= type.sites;
  }
  Type type = Type::unknown().narrowedTo(tags);
  type.sites = sites;
  return type;
}

Value *resolved(Value *value) {
  Value *last = value;
  while (last->replacement)
    last = last->replacement;
  while (value != last)
    value = std::exchange(value->replacement, last);
  return last;
}

Function::Function(Module &module) : module(module) {}

Function::~Function() = default;

size_t Function::size() const {
  size_t total = 0;
  for (const Block *block : blocks)
    total += block->instructions.size();
  return total;
}

bool Function::hasLocals() const {
  bool found = false;
  forEachInstruction([&](const Value &instruction) {
    found |= instruction.variable && instruction.variable->storage == Storage::Local;
  });
  return found;
}

Block *Function::addBlock(llvm::StringRef name, Heat heat) {
  Block &block = blocks_.emplace_back();
  block.function = this;
  block.name = name;
  block.id = blocks_.size() - 1;
  block.heat = heat;
  blocks.push_back(&block);
  return &block;
}

Value *Function::addParameter(Block *block, llvm::StringRef name) {
  assert(block->function == this && "a block of its own");
  Value *parameter = makeValue(Op::Parameter);
  parameter->block = block;
  parameter->name = name;
  block->parameters.push_back(parameter);
  return parameter;
}

Value *Function::makeValue(Op op) {
  Value &value = values_.emplace_back();
  value.op = op;
  value.type = value.type.narrowedTo(record(op).result);
  value.id = values_.size() - 1;
  return &value;
}

Value *Function::copyValue(const Value &original) {
  if (original.isConstant())
    return makeConstant(*original.constant);
  Value &copy = values_.emplace_back(original);
  copy.id = values_.size() - 1;
  copy.block = nullptr;
  return &copy;
}

Value *Function::makeConstant(Constant constant) {
  Value *value = makeValue(Op::Constant);
  value->type = constant.tag;
  value->likely = constant.tag;
  value->constant = &constants_.emplace_back(std::move(constant));
  return value;
}

void Function::moveTail(Block *block, size_t position, Block *rest) {
  assert(rest->instructions.empty() && position <= block->instructions.size());
  rest->instructions.assign(block->instructions.begin() + static_cast<ptrdiff_t>(position),
                            block->instructions.end());
  block->instructions.resize(position);
  for (Value *instruction : rest->instructions)
    instruction->block = rest;
}

Block *Function::splitBefore(const Value &instruction, llvm::StringRef name) {
  Block *block = instruction.block;
  Block *rest = addBlock(name, block->heat);
  moveTail(block, llvm::find(block->instructions, &instruction) - block->instructions.begin(),
           rest);
  return rest;
}

Block *Function::splitEdge(Edge &edge, Heat heat) {
  Block *middle = addBlock("to." + edge.target->name, heat);
  Value *jump = makeValue(Op::Jump);
  jump->block = middle;
  jump->edges.push_back(std::exchange(edge, Edge{middle, {}}));
  middle->instructions.push_back(jump);
  return middle;
}

void Function::applyReplacements() {
  for (Block *block : blocks) {
    llvm::erase_if(block->instructions, [](const Value *value) { return value->replacement; });
    for (Value *instruction : block->instructions)
      instruction->forEachUse([](Value *&use) { use = resolved(use); });
  }
}

Module::Module(const Edition &edition, Budgets budgets) : edition(edition), budgets(budgets) {}

Module::~Module() = default;

std::vector<const Variable *> Module::usedVariables() const {
  std::vector<const Variable *> used(variables.size());
  forEachInstruction([&](const Value &instruction) {
    if (instruction.variable)
      used[instruction.variable->index] = instruction.variable;
  });
  llvm::erase(used, nullptr);
  return used;
}

Function *Module::addFunction(llvm::StringRef name, SourceLocation location) {
  Function &function = *functions.emplace_back(std::make_unique<Function>(*this));
  function.name = name;
  function.location = location;
  function.index = functions.size() - 1;
  function.addBlock("entry");
  return &function;
}

Variable *Module::addVariable(llvm::StringRef name, Storage storage, Function *owner,
                              SourceLocation location) {
  Variable &variable = variables.emplace_back();
  variable.name = name;
  variable.storage = storage;
  variable.owner = owner;
  variable.location = location;
  variable.index = variables.size() - 1;
  return &variable;
}

} // namespace rock::rir
