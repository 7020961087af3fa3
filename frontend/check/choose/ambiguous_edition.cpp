#include "frontend/check/choose/ambiguous_edition.h"

#include "frontend/check/choose/differences.h"

namespace rock {

void warnIfAmbiguous(Interpretation &chosen, llvm::ArrayRef<Interpretation *> rivals,
                     Diagnostics &diagnostics) {
  if (rivals.empty() || !chosen.types())
    return;
  std::optional<Difference> best;
  const Edition *bestRival = nullptr;
  for (Interpretation *rival : rivals) {
    const auto consider = [&](Difference found) {
      if (found.chosen == found.rival || (best && std::pair(found.weight, best->range.begin) <=
                                                      std::pair(best->weight, found.range.begin)))
        return;
      best = std::move(found);
      bestRival = &rival->edition;
    };
    findReadingDifferences(chosen, *rival, consider);
    findOperationDifferences(chosen, rival->edition, consider);
    findGapDifferences(chosen, rival->edition, consider);
    findScopeDifferences(chosen, rival->edition, consider);
  }
  if (!best)
    return;
  diagnostics
      .warn(Warning::AmbiguousEdition, best->range,
            "read as " + chosen.edition.title + ", this " + best->chosen + "; in " +
                bestRival->title + " it " + best->rival)
      .note("to pin the edition, start the song with (rockstar " + chosen.edition.name +
            ") or (rockstar " + bestRival->name + "), or pass --std");
}

} // namespace rock
