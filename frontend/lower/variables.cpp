#include "frontend/lower/variables.h"

namespace rock::lower {
namespace {

using resolve::Binding;
using rir::Op;
using rir::Value;

/// The heap scope that holds `variable`, or null if it is not captured.
Value *heapScopeOf(FunctionContext &context, const resolve::Variable &variable) {
  if (!variable.isCaptured)
    return nullptr;
  if (variable.scope == &context.scope)
    return context.ownScope;
  Value *heapScope = context.outerScope;
  for (const resolve::Scope *scope = context.scope.parent; scope != variable.scope;
       scope = scope->parent)
    if (scope->hasCaptured)
      heapScope = context.narrow(context.loadAssigned(context.song.frame(*scope).link, heapScope),
                                 rir::Tag::Array);
  return heapScope;
}

void storeVariable(FunctionContext &context, const resolve::Variable &variable, Value *value) {
  context.store(context.song.variable(variable), value, heapScopeOf(context, variable));
}

Value *loadBinding(FunctionContext &context, const Binding &binding, Unassigned unassigned) {
  const bool keepsUnset = unassigned == Unassigned::Unset;
  if (binding.chain.empty())
    return context.constantOf(keepsUnset ? rir::Tag::Unset : rir::Tag::Mysterious);

  Merge loaded(context, "name.loaded");
  for (const resolve::Variable *variable : llvm::ArrayRef(binding.chain).drop_back())
    context.divert(loadVariable(context, *variable), rir::kDefined, "name.found",
                   [&](Value *value) { loaded.arrive(value); });
  const resolve::Variable &last = *binding.chain.back();
  if (binding.isAssigned)
    return loaded.finish(
        context.loadAssigned(context.song.variable(last), heapScopeOf(context, last)));
  Value *value = loadVariable(context, last);
  return loaded.finish(keepsUnset ? value : context.emit(Op::Defined, value));
}

void storeBinding(FunctionContext &context, const Binding &binding, Value *value) {
  llvm::ArrayRef<resolve::Variable *> tested = binding.chain;
  // A binding with no home is stored to only when it is known to be assigned.
  if (!binding.home && tested.empty())
    return;
  const resolve::Variable *lastResort = binding.home ? binding.home : tested.back();
  if (!tested.empty() && tested.back() == lastResort)
    tested = tested.drop_back();

  Merge stored(context, "name.stored");
  for (const resolve::Variable *variable : tested)
    context.divert(context.is(loadVariable(context, *variable), rir::kDefined), "name.found", [&] {
      storeVariable(context, *variable, value);
      stored.arrive();
    });
  storeVariable(context, *lastResort, value);
  stored.finish();
}

/// What Frame::subject holds while `name`, which may be null, is the subject.
Value *subjectCode(FunctionContext &context, const ast::Name *name) {
  return context.integer(name ? name->index + 1 : 0);
}

/// Emits `access` for each meaning, to run when that one is the subject, and merges the results.
Value *forEachMeaning(FunctionContext &context, llvm::ArrayRef<Binding> meanings,
                      llvm::function_ref<Value *(const Binding &)> access) {
  const auto accessOrFail = [&](const Binding &binding) {
    if (!binding.name) {
      context.fail("this pronoun has nothing to refer to");
      context.enterDeadCode();
    }
    return access(binding);
  };

  Merge done(context, "pronoun.done");
  for (const Binding &binding : meanings.drop_back()) {
    Value *subject = context.loadAssigned(context.song.frame(context.scope).subject);
    Value *matches = context.emit(Op::Equal, {subject, subjectCode(context, binding.name)});
    context.divert(matches, "pronoun.case", [&] { done.arrive(accessOrFail(binding)); });
  }
  return done.finish(accessOrFail(meanings.back()));
}

} // namespace

Value *loadVariable(FunctionContext &context, const resolve::Variable &variable) {
  return context.load(context.song.variable(variable), heapScopeOf(context, variable));
}

Value *loadName(FunctionContext &context, const resolve::Meanings &meanings,
                Unassigned unassigned) {
  return forEachMeaning(context, meanings, [&](const Binding &binding) {
    return loadBinding(context, binding, unassigned);
  });
}

void storeName(FunctionContext &context, const resolve::Meanings &meanings, Value *value) {
  forEachMeaning(context, meanings, [&](const Binding &binding) {
    storeBinding(context, binding, value);
    return nullptr;
  });
}

void vacateName(FunctionContext &context, const resolve::Meanings &meanings) {
  forEachMeaning(context, meanings, [&](const Binding &binding) {
    // The store that follows finds its variable among several by which is assigned.
    if (binding.chain.size() != 1 || (binding.home && binding.home != binding.chain.front())) {
      storeBinding(context, binding, context.constantOf(rir::Tag::Null));
    } else {
      const resolve::Variable &variable = *binding.chain.front();
      context.vacate(context.song.variable(variable), heapScopeOf(context, variable));
    }
    return nullptr;
  });
}

void startSubject(FunctionContext &context, const ast::Name *name) {
  if (rir::Variable *subject = context.song.frame(context.scope).subject)
    context.store(subject, subjectCode(context, name));
}

void trackSubject(FunctionContext &context, const ast::Expr &place) {
  const ast::Expr &base = ast::baseOf(place);
  if (context.resolution.trackedSubjects.contains(&base))
    context.store(context.song.frame(context.scope).subject,
                  subjectCode(context, llvm::cast<ast::Variable>(base).name));
}

} // namespace rock::lower
