// `say`, `write`, `debug` and `@dump`.

#include "frontend/lower/handle.h"
#include "frontend/lower/variables.h"

#include "llvm/ADT/Twine.h"

namespace rock::lower {
namespace {

using rir::Op;
using rir::Value;

void debug(FunctionContext &context, const ast::Expr &expr, Value *value) {
  std::string label = "DEBUG: ";
  if (const ast::Expr &base = ast::baseOf(expr); llvm::isa<ast::Variable, ast::Pronoun>(base))
    label += (context.song.source.text(base.range) + ": ").str();
  context.emit(Op::Write, context.text(label));
  context.emit(Op::Print, context.emit(Op::Describe, value));
}

/// Prints the variables of the current scope that have been assigned.
void dumpVariables(FunctionContext &context) {
  Value *table = context.emit(Op::NewArray);
  Value *argumentsKey = context.text("__arguments__");
  if (context.scope.isTopLevel())
    context.emit(Op::ArraySet, {table, argumentsKey, context.emit(Op::Arguments)});
  for (const resolve::Variable *variable : context.scope.variables) {
    const llvm::StringRef name = variable->name->canonical;
    Merge done(context, "dump.next");
    context.divert(loadVariable(context, *variable), rir::kDefined, "dump.add", [&](Value *value) {
      context.emit(Op::ArraySet,
                   {table, name == "arguments" ? argumentsKey : context.text(name), value});
      done.arrive();
    });
    done.finish();
  }
  context.emit(Op::Print, context.emit(Op::Dump, table));
}

/// One function serves every `@dump` at the top level, since a song may have many of them and many
/// globals.
rir::Function *dumpGlobalsFunction(SongContext &song, SourceLocation location) {
  if (!song.dumpGlobals) {
    song.dumpGlobals = song.module.addFunction("dump.globals", location);
    FunctionContext context(song, song.resolution.topLevel(), *song.dumpGlobals);
    dumpVariables(context);
    context.emit(Op::Return, context.constantOf(rir::Tag::Null));
  }
  return song.dumpGlobals;
}

} // namespace

void handle(FunctionContext &context, const ast::Output &node) {
  Value *value = lowerExpr(context, *node.value);
  context.setLocation(node.range.begin);
  if (node.style == ast::OutputStyle::Debug)
    debug(context, *node.value, value);
  else
    context.emit(node.style == ast::OutputStyle::Line ? Op::Print : Op::Write, value);
  context.yield(node, value);
}

void handle(FunctionContext &context, const ast::Dump &node) {
  if (context.scope.isTopLevel())
    context.callDirect(dumpGlobalsFunction(context.song, node.range.begin));
  else
    dumpVariables(context);
}

} // namespace rock::lower
