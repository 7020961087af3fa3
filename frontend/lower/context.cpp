#include "frontend/lower/context.h"

#include "llvm/ADT/Twine.h"

namespace rock::lower {

SongContext::SongContext(const SourceFile &source, const resolve::Resolution &resolution,
                         rir::Module &module)
    : source(source), resolution(resolution), module(module) {
  for (const resolve::Scope &scope : resolution.scopes)
    declare(scope);
}

void SongContext::declare(const resolve::Scope &scope) {
  Frame &frame = frames_[&scope];
  frame.function = scope.isTopLevel() ? module.addFunction("main", {})
                                      : module.addFunction(scope.function->name->name->spelling,
                                                           scope.function->range.begin);
  frame.function->isTopLevel = scope.isTopLevel();
  frame.function->takesScope = scope.isClosure();

  const auto addVariable = [&](llvm::StringRef name, bool isCaptured, SourceLocation location) {
    if (scope.isTopLevel())
      return module.addVariable(name, rir::Storage::Global, nullptr, location);
    rir::Variable *variable = module.addVariable(
        name, isCaptured ? rir::Storage::Captured : rir::Storage::Local, frame.function, location);
    if (isCaptured)
      variable->slot = frame.slotCount++;
    return variable;
  };
  for (const resolve::Variable *variable : scope.variables)
    variables_[variable] =
        addVariable(variable->name->spelling, variable->isCaptured, variable->location);
  if (scope.hasCaptured && scope.isClosure())
    frame.link = addVariable("", true, {});
  if (scope.hasAmbiguousPronoun)
    frame.subject = addVariable("", false, {});
}

FunctionContext::FunctionContext(SongContext &song, const resolve::Scope &scope,
                                 rir::Function &function)
    : Builder(function), song(song), scope(scope), resolution(song.resolution),
      edition(song.module.edition) {
  setLocation(function.location);
}

rir::Block *FunctionContext::makeBlock(llvm::StringRef name) {
  rir::Block *block = function().addBlock(name);
  function().blocks.pop_back();
  return block;
}

void FunctionContext::enter(rir::Block *next) {
  assert(block()->isTerminated() && "control would fall off a block");
  function().blocks.push_back(next);
  setBlock(next);
}

void FunctionContext::fallInto(rir::Block *next, llvm::ArrayRef<rir::Value *> arguments) {
  jump(next, arguments);
  enter(next);
}

void FunctionContext::enterDeadCode() { enter(makeBlock("dead")); }

void FunctionContext::divert(rir::Value *condition, llvm::StringRef name,
                             llvm::function_ref<void()> arm) {
  rir::Block *taken = makeBlock(name);
  rir::Block *other = makeBlock((name + ".else").str());
  branch(condition, taken, other);
  enter(taken);
  arm();
  enter(other);
}

void FunctionContext::divert(rir::Value *value, rir::Tags tags, llvm::StringRef name,
                             llvm::function_ref<void(rir::Value *)> arm) {
  divert(is(value, tags), name, [&] { arm(narrow(value, tags)); });
}

rir::Value *FunctionContext::emitAt(SourceLocation location, rir::Op op,
                                    llvm::ArrayRef<rir::Value *> operands) {
  setLocation(location);
  return emit(op, operands);
}

void FunctionContext::fail(llvm::StringRef message) { emit(rir::Op::Fail, text(message)); }

void FunctionContext::yield(const ast::Stmt &statement, rir::Value *value) {
  if (finalStatements.contains(&statement))
    store(result, value);
}

void Merge::arrive(rir::Value *value) {
  if (!block_) {
    block_ = context_.makeBlock(name_);
    if (value)
      context_.function().addParameter(block_);
  }
  if (value)
    context_.jump(block_, value);
  else
    context_.jump(block_);
}

rir::Value *Merge::finish(rir::Value *value) {
  if (!block_)
    return value;
  arrive(value);
  context_.enter(block_);
  return block_->parameters.empty() ? nullptr : block_->parameters.front();
}

} // namespace rock::lower
