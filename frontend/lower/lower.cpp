#include "frontend/lower/lower.h"

#include "frontend/lower/handle.h"
#include "frontend/lower/sharing.h"
#include "frontend/lower/variables.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::lower {
namespace {

/// The statements in `node`, itself included, without the bodies of functions.
unsigned countStatements(const ast::Node &node) {
  if (!llvm::isa<ast::Stmt>(node))
    return 0;
  unsigned count = 1;
  if (!llvm::isa<ast::Function>(node))
    ast::forEachChild(node, [&](const ast::Node &child) { count += countStatements(child); });
  return count;
}

/// LLVM takes more than linear time in the size of a function, so a long song is cut into several.
llvm::SmallVector<ast::Block> cutIntoStretches(ast::Block block, size_t budget) {
  llvm::SmallVector<ast::Block> stretches;
  size_t start = 0;
  unsigned size = 0;
  for (size_t index = 0; index < block.size(); ++index) {
    const unsigned count = countStatements(*block[index]);
    if (size > 0 && size + count > budget) {
      stretches.push_back(block.slice(start, index - start));
      start = index;
      size = 0;
    }
    size += count;
  }
  stretches.push_back(block.drop_front(start));
  return stretches;
}

void finishTopLevel(FunctionContext &context) {
  context.emit(rir::Op::Return, context.constantOf(rir::Tag::Null));
}

rir::Function *lowerStretch(SongContext &song, ast::Block stretch, unsigned number) {
  rir::Function *function =
      song.module.addFunction("main." + std::to_string(number), stretch.front()->range.begin);
  function->isTopLevel = true;
  FunctionContext context(song, song.resolution.topLevel(), *function);
  lowerBlock(context, stretch);
  finishTopLevel(context);
  return function;
}

void lowerTopLevel(SongContext &song, const ast::Program &program) {
  const ast::Block body = program.body;
  FunctionContext context(song, song.resolution.topLevel(), song.module.main());
  startSubject(context, program.firstSubject());
  const llvm::SmallVector<ast::Block> stretches =
      cutIntoStretches(body, song.module.budgets.stretchStatements);
  if (stretches.size() == 1) {
    lowerBlock(context, body);
  } else {
    for (const auto [index, stretch] : llvm::enumerate(stretches)) {
      context.setLocation(stretch.front()->range.begin);
      context.callDirect(lowerStretch(song, stretch, index + 1));
    }
  }
  finishTopLevel(context);
}

/// Other entries may do anything with the globals of this one.
void prepareForPrompt(SongContext &song, const ast::Program &entry) {
  song.usesDebug = song.outlivesErrors = true;
  if (const auto &globals = song.resolution.topLevel().variables; song.module.edition.rockUnshares)
    song.sharedVariables.insert(globals.begin(), globals.end());
  if (entry.prompt->echoes && !entry.body.empty())
    song.echoed = entry.body.back();
}

} // namespace

Trace lowerSong(const SourceFile &source, const ast::Program &program,
                const resolve::Resolution &resolution, rir::Module &module) {
  SongContext song(source, resolution, module);
  if (module.edition.rockUnshares)
    song.sharedVariables = findSharedVariables(program, resolution);
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    const auto *output = llvm::dyn_cast<ast::Output>(&node);
    song.usesDebug |= output && output->style == ast::OutputStyle::Debug;
  });
  if (program.prompt)
    prepareForPrompt(song, program);
  lowerTopLevel(song, program);
  for (const resolve::Scope &scope : llvm::drop_begin(resolution.scopes))
    lowerFunction(song, scope);
  return std::move(song.trace);
}

} // namespace rock::lower
