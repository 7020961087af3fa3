#include "codegen/emit/module_context.h"

#include "frontend/rir/aliases.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Target/TargetMachine.h"

namespace rock::codegen {
namespace {

rir::Sites findPatchable(const rir::Module &song) {
  const rir::Nesting nesting(song);
  // The runtime copies an array that is a key.
  rir::Sites copied = nesting.inKeys();
  song.forEachInstruction([&](const rir::Value &each) {
    if (has(each.op, rir::kGivesCopy) || each.op == Op::Add)
      copied |= nesting.withNested(each.type.sites);
  });
  rir::Sites patchable;
  for (const unsigned site : rir::Sites::all())
    if (nesting.withNested(rir::Sites::only(site)).overlaps(copied))
      patchable |= rir::Sites::only(site);
  return patchable;
}

/// WebAssembly hides its return addresses.
bool wantsCallTable(const rir::Module &song, const llvm::TargetMachine &machine,
                    const Options &options) {
  const auto isSongs = [](const auto &each) { return !each->isTopLevel && !each->isPiece; };
  return !machine.getTargetTriple().isWasm() &&
         (options.isEntry || llvm::any_of(song.functions, isSongs));
}

rir::Sites findRecords(const rir::Module &song) {
  rir::Sites records;
  song.forEachInstruction([&](const rir::Value &each) {
    if (each.op == Op::NewArray && each.shape &&
        (!each.shape->fields.empty() || each.shape->learnsKeys))
      records |= each.type.sites;
  });
  return records;
}

bool areScopesSmall(const rir::Module &song) {
  bool areSmall = true;
  song.forEachInstruction([&](const rir::Value &each) {
    if (each.op == Op::NewScope)
      areSmall &= each.operands.front()->intValue().value_or(INT64_MAX) <= rt::kLargestSmallScope;
  });
  return areSmall;
}

} // namespace

std::string symbolName(llvm::StringRef name) {
  std::string symbol = name.str();
  std::replace(symbol.begin(), symbol.end(), ' ', '_');
  return symbol;
}

std::string linkName(llvm::StringRef name) {
  std::string symbol;
  for (size_t offset = 0; offset < name.size();) {
    const auto [code, size] = characterAt(name, offset);
    offset += size;
    if (code == ' ')
      symbol += '_';
    else if (size == 1 && (llvm::isAlnum(static_cast<char>(code)) || code == '.' || code == '_'))
      symbol += static_cast<char>(code);
    else
      symbol += "_u" + llvm::utohexstr(code, /*LowerCase=*/true, /*Width=*/4);
  }
  return symbol;
}

ModuleContext::ModuleContext(const rir::Module &song, const SourceFile &source,
                             llvm::Module &module, const llvm::TargetMachine &machine,
                             const Options &options)
    : song(song), source(source), module(module), options(options),
      wordType(llvm::Type::getInt64Ty(module.getContext())),
      pointerType(llvm::PointerType::getUnqual(module.getContext())),
      valueType(llvm::StructType::create({wordType, wordType}, "Value")),
      patchable(findPatchable(song)), records(findRecords(song)),
      hasSmallScopes(areScopesSmall(song)), reportsCalls(wantsCallTable(song, machine, options)),
      lineMarks(song, source, module, options), machine_(machine),
      functions_(song.functions.size()), entries_(song.functions.size()),
      closures_(song.functions.size()), globals_(song.variables.size()) {
  if (options.debugInfo == DebugLevel::Full)
    debugInfo.emplace(source, lineMarks);
  if (options.checksClaims)
    claims.emplace(song, module);
  llvm::MDBuilder metadata(module.getContext());
  const auto describe = [&](Memory memory, llvm::StringRef name, llvm::MDNode *parent) {
    llvm::MDNode *type = metadata.createTBAAScalarTypeNode(name, parent);
    accessTags_[static_cast<size_t>(memory)] = metadata.createTBAAStructTagNode(type, type, 0);
    return type;
  };
  llvm::MDNode *root = metadata.createTBAARoot("rockstar");
  llvm::MDNode *heap = describe(Memory::Runtime, "heap", root);
  describe(Memory::Variable, "variable", root);
  describe(Memory::Count, "count", heap);
  describe(Memory::Header, "header", heap);
  describe(Memory::Length, "length", heap);
  describe(Memory::Flags, "flags", heap);
  describe(Memory::Item, "item", heap);
  describe(Memory::Unit, "unit", heap);
  describe(Memory::Cell, "cell", heap);
  llvm::MDNode *field = describe(Memory::AnyField, "field", heap);
  for (size_t slot = 0; slot < rir::kMostFields; ++slot)
    describe(fieldMemory(slot), "field " + std::to_string(slot), field);
}

bool ModuleContext::isWasm() const { return machine_.getTargetTriple().isWasm(); }

llvm::CallingConv::ID ModuleContext::runtimeConvention() const {
  const llvm::Triple &triple = machine_.getTargetTriple();
  if (triple.isWasm())
    return llvm::CallingConv::Swift;
  return triple.isOSWindows() ? llvm::CallingConv::X86_64_SysV : llvm::CallingConv::C;
}

llvm::Function *ModuleContext::runtimeFunction(llvm::StringRef name, llvm::FunctionType *type) {
  auto *function = llvm::cast<llvm::Function>(
      module.getOrInsertFunction(("rock_" + name).str(), type).getCallee());
  function->setCallingConv(runtimeConvention());
  function->setDoesNotThrow();
  function->setDSOLocal(true);
  // Two calls that became one would have one row in the call table. These three cannot fail.
  if (reportsCalls && !llvm::is_contained<llvm::StringRef>({"retain", "release", "free"}, name))
    function->addFnAttr(llvm::Attribute::NoMerge);
  return function;
}

llvm::Function *ModuleContext::declare(const llvm::Twine &name, llvm::FunctionType *type,
                                       llvm::CallingConv::ID convention) {
  auto *function = llvm::Function::Create(type, llvm::Function::InternalLinkage, name, module);
  function->setCallingConv(convention);
  function->setDoesNotThrow();
  // Endless recursion must stay an error, and not become an endless loop.
  function->addFnAttr("disable-tail-calls", "true");
  function->addFnAttr("no-builtins");
  if (reportsCalls)
    function->addFnAttr(llvm::Attribute::NoMerge);
  // Their runtimes find the calls by these: see runtime/os/frame_pointers.h.
  if (options.isEntry || machine_.getTargetTriple().isMacOSX())
    function->addFnAttr("frame-pointer", "non-leaf");
  // These let other tools go on from the emitted IR.
  function->addFnAttr("target-cpu", machine_.getTargetCPU());
  if (!machine_.getTargetFeatureString().empty())
    function->addFnAttr("target-features", machine_.getTargetFeatureString());
  if (!isWasm())
    function->setUWTableKind(llvm::UWTableKind::Async);
  if (machine_.getTargetTriple().isOSWindows())
    function->addFnAttr(llvm::Attribute::NoRedZone);
  return function;
}

llvm::Function *ModuleContext::function(const rir::Function &function) {
  llvm::Function *&declared = functions_[function.index];
  if (declared)
    return declared;
  llvm::SmallVector<llvm::Type *> words;
  for (const rir::Value *parameter : function.entry()->parameters)
    words.append(hasKnownHead(parameter->type) ? 1 : 2, wordType);
  llvm::Type *result = valueType;
  if (function.isTopLevel)
    result = llvm::Type::getVoidTy(module.getContext());
  else if (returnsPayload(function))
    result = wordType;
  auto *type = llvm::FunctionType::get(result, words, /*isVarArg=*/false);

  if (&function != &song.main())
    return declared = declare("fn." + linkName(function.name), type, llvm::CallingConv::Fast);
  declared = declare("rock_main", type, runtimeConvention());
  declared->setLinkage(llvm::Function::ExternalLinkage);
  return declared;
}

llvm::FunctionType *ModuleContext::entryType() const {
  return llvm::FunctionType::get(valueType, {pointerType, pointerType}, /*isVarArg=*/false);
}

llvm::Function *ModuleContext::entry(const rir::Function &function) {
  llvm::Function *&declared = entries_[function.index];
  if (!declared)
    declared = declare("entry." + linkName(function.name), entryType(), runtimeConvention());
  return declared;
}

} // namespace rock::codegen
