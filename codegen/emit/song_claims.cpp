#include "codegen/emit/song_claims.h"

#include "frontend/syntax/source/unicode.h"

#include "llvm/IR/IRBuilder.h"

namespace rock::codegen {

SongClaims::SongClaims(const rir::Module &song, llvm::Module &module) : module_(module) {
  for (const auto &function : song.functions)
    function->forEachInstruction([&](const rir::Value &instruction) {
      emptiesPlaces |= instruction.op == rir::Op::Take;
      hasFrozenShapes |= instruction.shape && instruction.shape->isFrozen;
      hasAcyclicShapes |= instruction.shape && !instruction.shape->mayCycle;
    });
}

llvm::Constant *SongClaims::text(const llvm::Twine &claim) {
  const std::string sentence = printable(claim.str());
  llvm::Constant *&text = texts_[sentence];
  if (!text)
    text = llvm::IRBuilder<>(module_.getContext())
               .CreateGlobalString(sentence, "claim", /*AddressSpace=*/0, &module_);
  return text;
}

} // namespace rock::codegen
