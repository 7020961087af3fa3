#include "codegen/machine/call_table.h"

#include "codegen/emit/line_marks.h"
#include "runtime/report/source.h"

#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/AsmPrinterHandler.h"
#include "llvm/CodeGen/MachineFunction.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCContext.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/Target/TargetLoweringObjectFile.h"

namespace rock::codegen {
namespace {

constexpr llvm::StringLiteral kTableAttribute = "call-table";

bool needsRow(const llvm::MachineInstr &instruction) {
  const auto isUnreported = [](const llvm::MachineOperand &operand) {
    const auto *callee =
        operand.isGlobal() ? llvm::dyn_cast<llvm::Function>(operand.getGlobal()) : nullptr;
    return callee && !callee->hasFnAttribute(llvm::Attribute::NoMerge);
  };
  return instruction.isCall() && llvm::none_of(instruction.operands(), isUnreported);
}

class TableWriter : public llvm::AsmPrinterHandler {
public:
  TableWriter(const llvm::GlobalVariable &table, llvm::AsmPrinter &printer)
      : table_(table), printer_(printer) {}

  void beginFunction(const llvm::MachineFunction *finished) override {
    auto &function = const_cast<llvm::MachineFunction &>(*finished);
    llvm::DISubprogram *scope = function.getFunction().getSubprogram();
    const llvm::DILocation *nowhere = llvm::DILocation::get(scope->getContext(), 0, 0, scope);
    for (llvm::MachineBasicBlock &block : function)
      for (llvm::MachineInstr &call : llvm::make_filter_range(block, needsRow)) {
        llvm::MCSymbol *label = printer_.createTempSymbol("called");
        call.setPostInstrSymbol(function, label);
        sites_.emplace_back(label, frameFor(call.getDebugLoc() ? *call.getDebugLoc() : *nowhere));
      }
  }

  void endFunction(const llvm::MachineFunction * /*function*/) override {}

  void endModule() override {
    llvm::MCStreamer &out = *printer_.OutStreamer;
    llvm::MCContext &context = printer_.OutContext;
    llvm::MCSymbol *start = printer_.getSymbol(&table_);
    out.switchSection(printer_.getObjFileLowering().getReadOnlySection());
    out.emitValueToAlignment(llvm::Align(alignof(rt::CallTable)));
    out.emitSymbolAttribute(start, llvm::MCSA_Global);
    out.AddComment("For run-time errors: the place in the song of each call");
    out.emitLabel(start);

    const uint32_t framesStart = sizeof(rt::CallTable) + sites_.size() * sizeof(rt::CallSite);
    const auto distanceOf = [&](uint32_t frame) {
      return frame == 0 ? 0 : framesStart + (frame - 1) * sizeof(rt::CallFrame);
    };
    out.emitInt32(sites_.size());
    for (const auto &[label, frame] : sites_) {
      out.emitValue(llvm::MCBinaryExpr::createSub(llvm::MCSymbolRefExpr::create(label, context),
                                                  llvm::MCSymbolRefExpr::create(start, context),
                                                  context),
                    sizeof(rt::CallSite::returnAddress));
      out.emitInt32(distanceOf(frame));
    }
    for (const rt::CallFrame &frame : frames_) {
      out.emitInt32(frame.line);
      out.emitInt32(frame.column);
      out.emitInt32(distanceOf(frames_.size() + 1) + frame.name);
      out.emitInt32(distanceOf(frame.caller));
    }
    out.emitBytes(names_);
  }

private:
  /// Its position in `frames_`, from 1.
  uint32_t frameFor(const llvm::DILocation &location) {
    if (const uint32_t known = numbers_.lookup(&location))
      return known;
    const uint32_t caller = location.getInlinedAt() ? frameFor(*location.getInlinedAt()) : 0;
    const llvm::StringRef name = reportedName(*location.getScope()->getSubprogram());
    const auto [start, isNew] = nameStarts_.try_emplace(name, names_.size());
    if (isNew)
      names_ += name.str() + '\0';
    frames_.push_back({location.getLine(), columnOf(location), start->second, caller});
    return numbers_[&location] = frames_.size();
  }

  const llvm::GlobalVariable &table_;
  llvm::AsmPrinter &printer_;
  std::vector<std::pair<llvm::MCSymbol *, uint32_t>> sites_;
  /// Here a name is counted from the start of `names_`, and a caller by its position.
  std::vector<rt::CallFrame> frames_;
  llvm::DenseMap<const llvm::DILocation *, uint32_t> numbers_;
  std::string names_;
  llvm::StringMap<uint32_t> nameStarts_;
};

} // namespace

llvm::GlobalVariable *defineEmptyCallTable(llvm::Module &module, llvm::StringRef name) {
  llvm::Constant *siteCount =
      llvm::ConstantInt::get(llvm::Type::getInt32Ty(module.getContext()), 0);
  // NOLINTNEXTLINE(cppcoreguidelines-owning-memory): the module owns it.
  auto *table = new llvm::GlobalVariable(module, siteCount->getType(), /*isConstant=*/true,
                                         llvm::GlobalValue::ExternalLinkage, siteCount, name);
  table->setDSOLocal(true);
  table->addAttribute(kTableAttribute);
  return table;
}

void fillCallTable(llvm::Module &module, llvm::AsmPrinter &printer) {
  for (llvm::GlobalVariable &table : module.globals())
    if (table.hasAttribute(kTableAttribute)) {
      table.setInitializer(nullptr);
      printer.addAsmPrinterHandler(std::make_unique<TableWriter>(table, printer));
    }
}

} // namespace rock::codegen
