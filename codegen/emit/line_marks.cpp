#include "codegen/emit/line_marks.h"

#include "codegen/emit/module_context.h"
#include "frontend/rir/printer.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/IR/CFG.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Support/FileSystem.h"

namespace rock::codegen {
namespace {

constexpr unsigned kDwarfVersion = 4; // The newest that the tools of every target read.
/// LLVM keeps 16 bits of a column, so the rest is in the discriminator.
constexpr uint32_t kColumns = 1 << 16;
constexpr unsigned kLongLineMark = 2 * kFallbackMark;
constexpr llvm::StringLiteral kVersionFlag = "Debug Info Version";

std::string currentFolder() {
  llvm::SmallString<128> folder;
  return llvm::sys::fs::current_path(folder) ? "" : std::string(folder);
}

llvm::DICompileUnit::DebugEmissionKind emissionFor(const Options &options) {
  using enum llvm::DICompileUnit::DebugEmissionKind;
  if (options.debugInfo != DebugLevel::None)
    return options.debugInfo == DebugLevel::Full ? FullDebug : LineTablesOnly;
  return options.listsLines ? DebugDirectivesOnly : NoDebug;
}

/// A piece counts as the function from which it was cut.
llvm::StringRef nameInSong(const rir::Function &function) {
  llvm::StringRef name = function.name;
  while (function.isPiece && name.consume_back(".piece")) {
  }
  return name;
}

} // namespace

LineMarks::LineMarks(const rir::Module &song, const SourceFile &source, llvm::Module &module,
                     const Options &options)
    : builder(module),
      file(options.debugInfo == DebugLevel::None
               ? builder.createFile("song", "")
               : builder.createFile(source.name(), options.namesFolder ? currentFolder() : "")),
      unit(builder.createCompileUnit(llvm::dwarf::DW_LANG_C99, file, "rockstarc",
                                     /*isOptimized=*/options.debugInfo != DebugLevel::Full,
                                     /*Flags=*/"", /*RV=*/0, /*SplitName=*/"",
                                     emissionFor(options))),
      song_(song), source_(source), options_(options) {
  if (options.debugInfo != DebugLevel::None)
    module.addModuleFlag(llvm::Module::Max, "Dwarf Version", kDwarfVersion);
  module.addModuleFlag(llvm::Module::Warning, kVersionFlag, llvm::DEBUG_METADATA_VERSION);
}

llvm::DISubprogram *LineMarks::describe(llvm::StringRef name, uint32_t line, bool isTopLevel,
                                        bool isMain) {
  llvm::LLVMContext &context = file->getContext();
  llvm::DINodeArray annotations;
  if (options_.keepsLyrics && !isTopLevel)
    annotations = builder.getOrCreateArray(
        llvm::MDNode::get(context, {llvm::MDString::get(context, "spelling"),
                                    llvm::MDString::get(context, printable(name))}));
  return builder.createFunction(
      file, identifier(name), "", file, line,
      builder.createSubroutineType(builder.getOrCreateTypeArray({nullptr})), line,
      llvm::DINode::FlagZero,
      llvm::DISubprogram::toSPFlags(/*IsLocalToUnit=*/!isMain, /*IsDefinition=*/true,
                                    unit->isOptimized(), /*Virtuality=*/0, isMain),
      /*TParams=*/nullptr, /*Decl=*/nullptr, /*ThrownTypes=*/nullptr, annotations);
}

void LineMarks::startFunction(const rir::Function &source, llvm::Function &function) {
  // A listing would quote the first line above code that is not its own.
  const bool hasLine = !source.isTopLevel || options_.debugInfo == DebugLevel::Full;
  function_ = describe(nameInSong(source), hasLine ? source_.lineColumn(source.location).line : 0,
                       source.isTopLevel, &source == &song_.main());
  function.setSubprogram(function_);
  inlinedCalls_.clear();
}

void LineMarks::markEntry(const rir::Function &source, llvm::Function &entry) {
  function_ = describe(source.name, 0, /*isTopLevel=*/false);
  entry.setSubprogram(function_);
  for (llvm::Instruction &instruction : instructions(entry))
    instruction.setDebugLoc(locate({}, 0));
}

llvm::DILocation *LineMarks::locate(LineColumn place, uint32_t inlinedCall, bool isFallback) {
  llvm::DIScope *scope = function_;
  llvm::DILocation *caller = nullptr;
  if (inlinedCall != 0) {
    const rir::InlinedCall &call = song_.inlinedCalls[inlinedCall - 1];
    llvm::DISubprogram *&callee = inlinedFunctions_[call.calleeLocation];
    if (!callee)
      callee = describe(call.calleeName, source_.lineColumn(call.calleeLocation).line,
                        /*isTopLevel=*/false);
    scope = callee;
    caller = inlinedCalls_.lookup(inlinedCall);
    if (!caller) {
      caller = locate(source_.lineColumn(call.location), call.location.inlinedCall);
      inlinedCalls_[inlinedCall] = caller;
    }
  }
  if (const unsigned marks = place.column / kColumns * kLongLineMark + isFallback * kFallbackMark)
    scope = builder.createLexicalBlockFile(scope, file, marks);
  return llvm::DILocation::get(scope->getContext(), place.line, place.column % kColumns, scope,
                               caller);
}

llvm::DebugLoc LineMarks::locationOf(const rir::Value &instruction, bool hasLine) {
  LineColumn place = hasLine ? source_.lineColumn(instruction.location) : LineColumn{};
  if (instruction.op == Op::CallDirect &&
      (instruction.function->isPiece || instruction.function->isTopLevel))
    place.column = 0;
  return locate(place, instruction.location.inlinedCall,
                instruction.block->heat == rir::Heat::Fallback);
}

llvm::DebugLoc LineMarks::locationOf(const rir::Value &instruction) {
  // A profile should charge all of the time to some line.
  if (!options_.listsLines)
    return locationOf(instruction, /*hasLine=*/true);
  // The tests on the way into a hot loop belong to neither kind of code.
  const bool isDispatch = instruction.block->heat == rir::Heat::Fallback &&
                          (instruction.op == Op::Is || instruction.sideExit != nullptr);
  return locationOf(instruction, rir::hasOwnPlace(instruction) && !isDispatch);
}

std::string identifier(llvm::StringRef name) {
  std::string word = symbolName(name);
  llvm::erase_if(word, [](char c) { return c == '\'' || c == '.'; });
  return word;
}

uint32_t columnOf(const llvm::DILocation &location) {
  return location.getDiscriminator() / kLongLineMark * kColumns + location.getColumn();
}

llvm::StringRef reportedName(const llvm::DISubprogram &function) {
  const llvm::MDTuple *annotations = function.getAnnotations().get();
  if (!annotations)
    return "";
  const auto *spelling = llvm::cast<llvm::MDNode>(annotations->getOperand(0));
  return llvm::cast<llvm::MDString>(spelling->getOperand(1))->getString();
}

void removeLineMarks(llvm::Module &module) {
  if (module.getDwarfVersion() != 0)
    return;
  llvm::StripDebugInfo(module);
  llvm::NamedMDNode *flags = module.getModuleFlagsMetadata();
  const auto all = llvm::to_vector(flags->operands());
  flags->clearOperands();
  for (llvm::MDNode *flag : all)
    if (!flag->getOperand(1).equalsStr(kVersionFlag))
      flags->addOperand(flag);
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
