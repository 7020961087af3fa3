#include "frontend/rir/builder.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {

Builder Builder::beforeTerminator(Function &function, Block *block) {
  return before(function, *block->terminator());
}

Builder Builder::before(Function &function, const Value &instruction) {
  Builder builder(function, instruction.block);
  const auto backwards = llvm::reverse(instruction.block->instructions);
  builder.following_ = llvm::find(backwards, &instruction) - backwards.begin() + 1;
  builder.location_ = instruction.location;
  return builder;
}

Builder Builder::replacingTerminator(Function &function, Block *block) {
  Builder builder(function, block);
  builder.location_ = block->terminator()->location;
  block->instructions.pop_back();
  return builder;
}

Value *Builder::append(Value *instruction) {
  std::vector<Value *> &instructions = block_->instructions;
  assert(block_->isTerminated() == (following_ > 0) && "a block has one terminator, at its end");
  instruction->block = block_;
  instructions.insert(instructions.end() - static_cast<ptrdiff_t>(following_), instruction);
  return instruction;
}

Value *Builder::emit(Op op, llvm::ArrayRef<Value *> operands) {
  assert(operands.size() >= record(op).arity() && "an operand is missing");
  Value *instruction = function_.makeValue(op);
  instruction->location = location_;
  instruction->operands.assign(operands.begin(), operands.end());
  return append(instruction);
}

Value *Builder::load(Variable *variable, Value *scope) {
  Value *load = scope ? emit(Op::Load, scope) : emit(Op::Load);
  load->variable = variable;
  load->name = variable->name;
  load->tags = Tags::all();
  return load;
}

Value *Builder::loadAssigned(Variable *variable, Value *scope) {
  Value *loaded = load(variable, scope);
  loaded->tags = kDefined;
  loaded->type = loaded->type.narrowedTo(kDefined);
  return loaded;
}

Value *Builder::store(Variable *variable, Value *value, Value *scope) {
  Value *store = scope ? emit(Op::Store, {value, scope}) : emit(Op::Store, value);
  store->variable = variable;
  if (value->name.empty())
    value->name = variable->name;
  return store;
}

void Builder::vacate(Variable *variable, Value *scope) {
  (scope ? emit(Op::Vacate, scope) : emit(Op::Vacate))->variable = variable;
}

Value *Builder::is(Value *value, Tags tags) {
  Value *test = emit(Op::Is, value);
  test->tags = tags;
  return test;
}

Value *Builder::narrow(Value *value, Tags tags) {
  Value *narrowed = emit(Op::Narrow, value);
  narrowed->tags = tags;
  narrowed->type = narrowed->type.narrowedTo(tags);
  narrowed->name = value->name;
  return narrowed;
}

Value *Builder::check(Value *condition, Block *exit) {
  Value *guard = emit(Op::Check, condition);
  guard->sideExit = exit;
  return guard;
}

Value *Builder::closure(Function *function, Value *scope) {
  Value *closure = scope ? emit(Op::Closure, scope) : emit(Op::Closure);
  closure->function = function;
  return closure;
}

Value *Builder::callDirect(Function *function, llvm::ArrayRef<Value *> arguments) {
  Value *call = emit(Op::CallDirect, arguments);
  call->function = function;
  return call;
}

void Builder::jump(Block *target, llvm::ArrayRef<Value *> arguments) {
  emit(Op::Jump)->edges.push_back({target, {arguments.begin(), arguments.end()}});
}

void Builder::branch(Value *condition, Block *whenTrue, Block *whenFalse) {
  emit(Op::Branch, condition)->edges = {{whenTrue, {}}, {whenFalse, {}}};
}

} // namespace rock::rir
