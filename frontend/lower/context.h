// The state of lowering: one SongContext, and a FunctionContext for each RIR function.

#pragma once

#include "frontend/lower/resolve/resolution.h"
#include "frontend/lower/trace.h"
#include "frontend/rir/builder.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::lower {

/// The RIR that stands for a resolve::Scope.
struct Frame {
  rir::Function *function = nullptr;
  /// The size of the heap scope that holds its captured variables.
  unsigned slotCount = 0;
  /// The slot of that heap scope that holds the next one out, if there is one.
  rir::Variable *link = nullptr;
  /// Which name its pronouns refer to, if that depends on the path taken.
  rir::Variable *subject = nullptr;
};

/// What the functions of a song share.
class SongContext {
public:
  /// Declares a function for each scope of the song, and all their variables.
  SongContext(const SourceFile &source, const resolve::Resolution &resolution, rir::Module &module);

  const SourceFile &source;
  const resolve::Resolution &resolution;
  rir::Module &module;
  Trace trace;
  /// The variables whose array `rock` must copy if something else holds it too.
  llvm::DenseSet<const resolve::Variable *> sharedVariables;
  /// Whether the song has a `debug`, which alone can tell a poetic number from a plain one.
  bool usesDebug = false;
  /// Whether the variables are still used after a run-time error, as they are at the prompt.
  bool outlivesErrors = false;
  /// The expression whose value the prompt shows, if there is one.
  const ast::Stmt *echoed = nullptr;
  /// The function that shows the globals for `@dump`, once the song has used it.
  rir::Function *dumpGlobals = nullptr;

  /// What was declared for a scope, and for a variable.
  const Frame &frame(const resolve::Scope &scope) const { return frames_.find(&scope)->second; }
  rir::Variable *variable(const resolve::Variable &variable) const {
    return variables_.lookup(&variable);
  }

private:
  void declare(const resolve::Scope &scope);

  llvm::DenseMap<const resolve::Scope *, Frame> frames_;
  llvm::DenseMap<const resolve::Variable *, rir::Variable *> variables_;
};

/// Where `continue` and `break` go.
struct LoopTargets {
  rir::Block *next;
  rir::Block *end;
};

/// The item that a `for` loop's variable stands for. If it is a string, the variable has no copy of
/// its own, so `rock`, `roll` and a subscript change the item too.
struct WalkedItem {
  /// Holds the array that has the item, or anything else once the loop's variable is reassigned.
  rir::Variable *owner = nullptr;
  rir::Value *index = nullptr;
};

/// Builds one RIR function from code in one scope.
class FunctionContext : public rir::Builder {
public:
  FunctionContext(SongContext &song, const resolve::Scope &scope, rir::Function &function);

  SongContext &song;
  const resolve::Scope &scope;
  const resolve::Resolution &resolution;
  const Edition &edition;

  /// The enclosing loops, innermost last.
  llvm::SmallVector<LoopTargets> loops;
  /// By the names of the variables of the enclosing `for` loops.
  llvm::DenseMap<const ast::Name *, WalkedItem> walkedItems;
  /// The heap scope that the function was declared in, and the one that it made, where they exist.
  rir::Value *outerScope = nullptr;
  rir::Value *ownScope = nullptr;
  /// The statements whose value is the function's if it ends with them, and where that is kept.
  llvm::DenseSet<const ast::Stmt *> finalStatements;
  rir::Variable *result = nullptr;

  /// Makes a block. It takes its place in the function when it is entered, so blocks come out in
  /// the order of the song.
  rir::Block *makeBlock(llvm::StringRef name);
  /// Goes on in a block from makeBlock. The current one must have its terminator.
  void enter(rir::Block *block);
  /// Ends the current block with a jump to a block from makeBlock, and goes on there.
  void fallInto(rir::Block *block, llvm::ArrayRef<rir::Value *> arguments = {});
  /// Goes on after a terminator, in a block that nothing leads to.
  void enterDeadCode();

  /// Emits `arm`, which must end in a terminator, for when `condition` holds. Goes on where not.
  void divert(rir::Value *condition, llvm::StringRef name, llvm::function_ref<void()> arm);
  /// The same for when `value` has one of `tags`. The arm gets the narrowed value.
  void divert(rir::Value *value, rir::Tags tags, llvm::StringRef name,
              llvm::function_ref<void(rir::Value *)> arm);

  /// Emits an instruction at a new location.
  rir::Value *emitAt(SourceLocation location, rir::Op op, llvm::ArrayRef<rir::Value *> operands);
  /// Ends the block with a run-time error.
  void fail(llvm::StringRef message);

  /// Null, mysterious or Unset.
  rir::Value *constantOf(rir::Tag tag) { return constant(rir::Constant::of(tag)); }
  rir::Value *boolean(bool value) { return constant(rir::Constant::ofBool(value)); }
  rir::Value *text(llvm::StringRef utf8) { return constant(rir::Constant::ofText(utf8)); }

  /// Makes a nameless Local.
  rir::Variable *addTemporary() {
    return song.module.addVariable("", rir::Storage::Local, &function());
  }

  /// Notes that `value` is the value of `statement`, in case the function ends there.
  void yield(const ast::Stmt &statement, rir::Value *value);
};

/// A point where paths meet, all with a value or all without. It has a block only if they do.
class Merge {
public:
  Merge(FunctionContext &context, llvm::StringRef name) : context_(context), name_(name) {}

  /// Ends the current block with a jump to this point.
  void arrive(rir::Value *value = nullptr);
  /// Arrives by the last path, goes on from this point and gives the merged value.
  rir::Value *finish(rir::Value *value = nullptr);

private:
  FunctionContext &context_;
  llvm::StringRef name_;
  rir::Block *block_ = nullptr;
};

} // namespace rock::lower
