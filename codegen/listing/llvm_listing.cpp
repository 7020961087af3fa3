#include "codegen/emit/line_marks.h"
#include "codegen/listing/listing.h"
#include "codegen/listing/runtime_words.h"
#include "frontend/syntax/source/quotes.h"

#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormattedStream.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace rock::codegen {
namespace {

bool isFallback(const llvm::BasicBlock &block) {
  const auto isUsual = [](const llvm::Instruction &instruction) {
    const llvm::DebugLoc &place = instruction.getDebugLoc();
    return place && place.getLine() != 0 && place->getDiscriminator() != kFallbackMark;
  };
  const auto isMarked = [](const llvm::Instruction &instruction) {
    return instruction.getDebugLoc() && instruction.getDebugLoc()->getDiscriminator() != 0;
  };
  return !block.isEntryBlock() && llvm::any_of(block, isMarked) && llvm::none_of(block, isUsual);
}

/// Remembers the marks of a module, which can then go.
class Annotator : public llvm::AssemblyAnnotationWriter {
public:
  Annotator(llvm::Module &module, const SourceFile &source) : quoter_(source, ";") {
    for (llvm::Function &function : module) {
      for (const llvm::Instruction &instruction : instructions(function))
        if (instruction.getDebugLoc() && !llvm::isa<llvm::PHINode>(instruction))
          lines_[&instruction] = instruction.getDebugLoc().getLine();
      llvm::SmallVector<llvm::BasicBlock *> late;
      llvm::copy_if(llvm::make_pointer_range(function), std::back_inserter(late),
                    [](const llvm::BasicBlock *block) { return isFallback(*block); });
      for (llvm::BasicBlock *block : late)
        if (block != &function.back())
          block->moveAfter(&function.back());
      if (!late.empty())
        lastUsual_.insert(late.front()->getPrevNode());
    }
  }

  void emitFunctionAnnot(const llvm::Function *, llvm::formatted_raw_ostream &) override {
    quoter_.startFunction();
  }

  void emitBasicBlockEndAnnot(const llvm::BasicBlock *block,
                              llvm::formatted_raw_ostream &out) override {
    if (lastUsual_.contains(block))
      quoter_.announce(/*isFallback=*/true, out);
  }

  void emitInstructionAnnot(const llvm::Instruction *instruction,
                            llvm::formatted_raw_ostream &out) override {
    quoter_.quote(lines_.lookup(instruction), "  ", out);
  }

  void printInfoComment(const llvm::Value &value, llvm::formatted_raw_ostream &out) override {
    if (const auto *instruction = llvm::dyn_cast<llvm::Instruction>(&value))
      if (const std::string words = explainConstants(*instruction); !words.empty())
        out << " ; " << words;
  }

private:
  Quoter quoter_;
  llvm::DenseMap<const llvm::Instruction *, uint32_t> lines_;
  llvm::DenseSet<const llvm::BasicBlock *> lastUsual_;
};

} // namespace

void listLlvm(const llvm::Module &module, const SourceFile &source, llvm::raw_ostream &out) {
  const std::unique_ptr<llvm::Module> copy = llvm::CloneModule(module);
  for (auto [original, clone] : llvm::zip_equal(module, *copy))
    if (original.isDeclaration())
      for (auto [named, unnamed] : llvm::zip_equal(original.args(), clone.args()))
        unnamed.setName(named.getName());
  Annotator annotator(*copy, source);
  removeLineMarks(*copy);
  copy->print(out, &annotator);
}

} // namespace rock::codegen
