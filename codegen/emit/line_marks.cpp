#include "codegen/emit/line_marks.h"

#include "codegen/codegen.h"
#include "frontend/rir/printer.h"

#include "llvm/IR/CFG.h"
#include "llvm/IR/Module.h"

namespace rock::codegen {

LineMarks::LineMarks(const SourceFile &source, llvm::Module &module)
    : source_(source), builder_(module), file_(builder_.createFile("song", "")) {
  builder_.createCompileUnit(llvm::dwarf::DW_LANG_C99, file_, "", /*isOptimized=*/true,
                             /*Flags=*/"", /*RV=*/0, /*SplitName=*/"",
                             llvm::DICompileUnit::DebugDirectivesOnly);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
}

void LineMarks::startFunction(const rir::Function &source, llvm::Function &function) {
  const unsigned line = source.isTopLevel ? 0 : source_.lineColumn(source.location).line;
  llvm::DISubprogram *description =
      builder_.createFunction(file_, function.getName(), "", file_, line,
                              builder_.createSubroutineType(builder_.getOrCreateTypeArray({})),
                              line, llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition);
  function.setSubprogram(description);
  usualScope_ = description;
  fallbackScope_ = builder_.createLexicalBlockFile(description, file_, kFallbackMark);
}

llvm::DebugLoc LineMarks::locationOf(const rir::Value &instruction) const {
  const bool isFallback = instruction.block->heat == rir::Heat::Fallback;
  // The tests on the way into a hot loop belong to neither kind of code.
  const bool isDispatch =
      isFallback && (instruction.op == rir::Op::Is || instruction.sideExit != nullptr);
  const LineColumn place = rir::hasOwnPlace(instruction) && !isDispatch
                               ? source_.lineColumn(instruction.location)
                               : LineColumn{};
  llvm::DIScope *scope = isFallback ? fallbackScope_ : usualScope_;
  return llvm::DILocation::get(scope->getContext(), place.line, place.column, scope);
}

std::set<uint32_t> findVectorisedLines(const llvm::Module &module) {
  const auto usesVector = [](const llvm::Instruction &instruction) {
    return llvm::any_of(instruction.operands(),
                        [](const llvm::Value *each) { return each->getType()->isVectorTy(); });
  };
  std::set<uint32_t> lines;
  for (const llvm::Function &function : module)
    for (const llvm::BasicBlock &block : function)
      if (llvm::is_contained(successors(&block), &block))
        for (const llvm::Instruction &each : llvm::make_filter_range(block, usesVector))
          if (each.getDebugLoc() && each.getDebugLoc().getLine() != 0)
            lines.insert(each.getDebugLoc().getLine());
  return lines;
}

} // namespace rock::codegen
