#include "frontend/optimiser/analysis/mutability.h"

#include "frontend/optimiser/analysis/origins.h"

namespace rock::rir {

Mutability::Mutability(const Module &module, const Nesting &nesting) {
  Sites copied;
  module.forEachInstruction([&](const Value &each) {
    copied |= each.op == Op::CopyArgument ? each.type.sites : Sites();
  });
  // Until there is a cycle no copy is inside itself, so what is done to it makes none.
  Sites known;
  do {
    known = cyclic_;
    survey(module, nesting);
  } while (copied.overlaps(cyclic_ - known));
}

void Mutability::survey(const Module &module, const Nesting &nesting) {
  // The last link of a cycle is stored in an array that something already holds.
  Sites linkedLate;
  bool hasScopes = false;
  for (const auto &function : module.functions) {
    hasScopes |= function->takesScope;
    const llvm::BitVector isPrivate = findPrivateChanges(*function, cyclic_);
    function->forEachInstruction([&](const Value &instruction) {
      if (has(instruction.op, kChangesArray) && !isPrivate.test(instruction.id)) {
        changed_ |= instruction.operands.front()->type.sites;
        if (llvm::any_of(llvm::drop_begin(instruction.operands), mayBeArray))
          linkedLate |= instruction.operands.front()->type.sites;
      }
      for (const Value *operand : llvm::make_filter_range(instruction.operands, mayBeArray)) {
        const Sites &sites = operand->type.sites;
        // Where copies are deep there is no not-a-number, and what has a cycle has also changed.
        if (seesIdentity(instruction) ||
            (!module.edition.callsCopyDeeply && sites.overlaps(nesting.telling()) &&
             walksArrays(instruction, module.edition)))
          told_ |= nesting.withNested(sites);
      }
    });
  }

  Sites holdingClosures;
  for (auto [site, contents] : llvm::enumerate(module.contents))
    if (hasScopes && contents.all().mayBe(Tag::Function))
      holdingClosures |= Sites::only(site);
  for (unsigned site = 0; site < kSiteCount; ++site) {
    const Sites self = Sites::only(site);
    const Sites nested = nesting.nestedIn(self);
    if (site >= module.contents.size() || (self | nested).overlaps(holdingClosures) ||
        nesting.nestedIn(nested & linkedLate).contains(site))
      cyclic_ |= self;
  }
}

} // namespace rock::rir
