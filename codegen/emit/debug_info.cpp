#include "codegen/emit/debug_info.h"

#include "codegen/emit/function_context.h"
#include "codegen/llvm_versions.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/BinaryFormat/Dwarf.h"

namespace rock::codegen {
namespace {

/// The position of `variable` among the parameters of `function`, from 1; or 0.
unsigned parameterNumber(const rir::Variable &variable, const rir::Function &function) {
  const auto parameters = llvm::ArrayRef(function.entry()->parameters).take_back(function.arity());
  if (variable.owner == &function)
    for (auto [index, parameter] : llvm::enumerate(parameters))
      if (parameter->name == variable.name)
        return index + 1;
  return 0;
}

/// The place just after the last parameter of `function`.
SourceLocation bodyStart(const rir::Function &function) {
  if (function.isTopLevel)
    return {};
  SourceLocation last = function.location;
  for (const rir::Value *instruction : function.entry()->instructions)
    if (instruction->variable && parameterNumber(*instruction->variable, function))
      last = std::max(last, instruction->variable->location);
  return {last.offset + 1};
}

/// The way to a Captured variable: from a scope that the function holds, through those around it.
struct CellPath {
  const rir::Value *firstScope;
  llvm::SmallVector<uint64_t> steps; ///< DWARF operations, given where that scope's pointer lies.
};

CellPath pathToCell(const rir::Value &access) {
  using namespace llvm::dwarf;
  const rir::Value *scope = access.operands.back();
  while (scope->op == Op::Narrow)
    scope = scope->operands.front();
  CellPath path{scope, {}};
  if (scope->op == Op::Load) {
    path = pathToCell(*scope);
    path.steps.append({DW_OP_plus_uconst, offsetof(rt::Value, bits)});
  }
  path.steps.append({DW_OP_deref, DW_OP_plus_uconst, offsetof(rt::Array, items), DW_OP_deref,
                     DW_OP_plus_uconst, access.variable->slot * sizeof(rt::Value)});
  return path;
}

/// Copies a scope's pointer to the stack as soon as it exists, where a debugger can always find it.
llvm::AllocaInst *keepOnStack(llvm::Value *pointer, llvm::Function &function) {
  llvm::BasicBlock &entry = function.getEntryBlock();
  llvm::IRBuilder<> builder(&entry, entry.begin());
  llvm::AllocaInst *slot = builder.CreateAlloca(pointer->getType(), nullptr, "scope.slot");
  if (auto *definition = llvm::dyn_cast<llvm::Instruction>(pointer))
    builder.SetInsertPoint(*definition->getInsertionPointAfterDef());
  builder.CreateStore(pointer, slot);
  return slot;
}

} // namespace

DebugInfo::DebugInfo(const SourceFile &source, LineMarks &marks)
    : source_(source), marks_(marks), builder_(marks.builder), file_(marks.file), unit_(marks.unit),
      valueType_(describeValueType()) {}

llvm::DIType *DebugInfo::describeValueType() {
  constexpr unsigned kWordBits = 64;
  llvm::DIType *word = builder_.createBasicType("long long", kWordBits, llvm::dwarf::DW_ATE_signed);
  const auto member = [&](llvm::StringRef name, size_t offset) {
    return builder_.createMemberType(unit_, name, nullptr, 0, kWordBits, kWordBits,
                                     offset * CHAR_BIT, llvm::DINode::FlagZero, word);
  };
  const llvm::DINodeArray members = builder_.getOrCreateArray(
      {member("head", offsetof(rt::Value, head)), member("bits", offsetof(rt::Value, bits))});
  return builder_.createStructType(unit_, "rockstar_value", nullptr, 0, 2 * kWordBits, kWordBits,
                                   llvm::DINode::FlagZero, nullptr, members);
}

void DebugInfo::describeFunction(const rir::Function &source, llvm::Function &function) {
  function_ = function.getSubprogram();
  bodyStart_ = bodyStart(source);
  const auto &entry = source.entry()->instructions;
  firstOfBody_ = *std::find_if(entry.begin(), std::prev(entry.end()), [&](const rir::Value *each) {
    return each->location >= bodyStart_;
  });
  function.addFnAttr(llvm::Attribute::OptimizeNone);
  function.addFnAttr(llvm::Attribute::NoInline);
  function.addFnAttr("frame-pointer", "all");
}

llvm::DebugLoc DebugInfo::locationOf(const rir::Value &instruction) const {
  // A breakpoint on a function lands on its first instruction with a line, which must come after
  // the arguments have reached their variables.
  return marks_.locationOf(instruction, /*hasLine=*/instruction.location >= bodyStart_);
}

void DebugInfo::describeVariables(const rir::Function &source, FunctionContext &builder) {
  llvm::DenseSet<const rir::Variable *> seen;
  llvm::DenseMap<const rir::Value *, llvm::AllocaInst *> scopeSlots;
  source.forEachInstruction([&](const rir::Value &access) {
    const rir::Variable *variable = access.variable;
    if (!variable || variable->name.empty() || !seen.insert(variable).second)
      return;
    if (variable->storage == rir::Storage::Global)
      return describeGlobal(*variable, *builder.context.global(*variable));
    if (variable->storage == rir::Storage::Local)
      return describeLocal(*variable, source, *builder.local(*variable), {});
    const CellPath path = pathToCell(access);
    llvm::AllocaInst *&slot = scopeSlots[path.firstScope];
    if (!slot)
      slot = keepOnStack(builder.valueOf(*path.firstScope).bits, builder.function);
    describeLocal(*variable, source, *slot, path.steps);
  });
}

void DebugInfo::describeGlobal(const rir::Variable &variable, llvm::GlobalVariable &global) {
  if (!global.getMetadata(llvm::LLVMContext::MD_dbg))
    global.addDebugInfo(builder_.createGlobalVariableExpression(
        unit_, identifier(variable.name), "", file_, lineOf(variable.location), valueType_,
        /*IsLocalToUnit=*/true));
}

void DebugInfo::describeLocal(const rir::Variable &variable, const rir::Function &user,
                              llvm::AllocaInst &slot, llvm::ArrayRef<uint64_t> stepsFromSlot) {
  const std::string name = identifier(variable.name);
  const unsigned line = lineOf(variable.location);
  const unsigned number = parameterNumber(variable, user);
  llvm::DILocalVariable *description =
      number ? builder_.createParameterVariable(function_, name, number, file_, line, valueType_)
             : builder_.createAutoVariable(function_, name, file_, line, valueType_);
  builder_.insertDeclare(&slot, description, builder_.createExpression(stepsFromSlot),
                         llvm::DILocation::get(slot.getContext(), line, 0, function_),
                         placeAfter(slot));
}

} // namespace rock::codegen
