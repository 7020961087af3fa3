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
  if (llvm::isa<ast::Variable>(expr))
    label += (context.song.source.text(expr.range) + ": ").str();
  else if (const ast::Name *subject = context.resolution.onlyName(expr))
    label += (subject->spelling + ": ").str();
  context.emit(Op::Write, context.text(label));
  context.emit(Op::Print, context.emit(Op::Describe, value));
}

/// Prints a line for each variable of the current scope that has been assigned.
void dumpVariables(FunctionContext &context) {
  for (const resolve::Variable *variable : context.scope.variables) {
    Merge done(context, "dump.next");
    context.divert(loadVariable(context, *variable), rir::kDefined, "dump.show", [&](Value *value) {
      context.emit(Op::Write, context.text((variable->name->canonical + " : ").str()));
      context.emit(Op::Print, context.emit(Op::Dump, value));
      done.arrive();
    });
    done.finish();
  }
}

/// One function serves every `@dump`, since a song may have many of them and many globals.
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
  context.emit(Op::Print, context.text("======== DUMP ========"));
  context.callDirect(dumpGlobalsFunction(context.song, node.range.begin));
  if (!context.scope.isTopLevel())
    dumpVariables(context);
  context.emit(Op::Print, context.text("======================"));
}

} // namespace rock::lower
