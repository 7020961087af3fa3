#include "frontend/passes/elide_copies.h"

namespace rock::rir {

void elideArgumentCopies(const Module &module, const CallGraph &calls) {
  for (Function *function : calls.calleesFirst()) {
    const Effects &effects = calls.effects(*function);
    const Sites observed =
        effects.changed | effects.kept | withNestedSites(module, function->resultType.sites);
    function->forEachInstruction([&](Value &copy) {
      if (copy.op != Op::CopyArgument)
        return;
      Value *argument = copy.operands.front();
      const Sites copied = module.edition.callsCopyDeeply
                               ? withNestedSites(module, argument->type.sites)
                               : argument->type.sites;
      if ((copied & observed) == 0)
        copy.replacement = argument;
    });
    function->applyReplacements();
  }
}

} // namespace rock::rir
