// An item that an assignment has skipped is mysterious in Rockstar 1, and null in Rockstar 2. Any
// array may have gaps, so this reports only those that the song's constant subscripts show.

#include "frontend/check/choose/differences.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock {
namespace {

std::optional<uint64_t> constantIndex(const Subscript &subscript, const SongTypes &types) {
  const std::optional<rir::Constant> index = types.of(*subscript.indices.front()).constant;
  const bool isIndex =
      index && index->tag == rir::Tag::Int && static_cast<int64_t>(index->bits) >= 0;
  return isIndex ? std::optional(index->bits) : std::nullopt;
}

/// How a song fills one array.
struct Filling {
  std::set<uint64_t> indices;
  bool hasOtherWrites = false;

  /// Whether a read at `index`, or at one that is not known, is likely to meet a gap.
  bool hasGapAt(std::optional<uint64_t> index) const {
    if (hasOtherWrites || indices.empty())
      return false;
    const uint64_t last = *indices.rbegin();
    // A song that counts from 1 does not read the gap at 0.
    return index ? *index < last && !indices.contains(*index)
                 : last > indices.size() - indices.count(0);
  }
};

llvm::StringRef gapIn(const Edition &edition) {
  return edition.operators == OperatorRules::Rockstar1
             ? "gives mysterious for an item that was skipped"
             : "gives null";
}

} // namespace

void findGapDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  llvm::DenseMap<const Name *, Filling> fillings;
  llvm::DenseSet<const Node *> written;
  forEachNode(chosen.program().body, [&](const Node &node) {
    const auto *stmt = dyn_cast<Stmt>(&node);
    const Expr *place = stmt ? writtenPlace(*stmt) : nullptr;
    const auto *array = place ? dyn_cast<Variable>(&baseOf(*place)) : nullptr;
    const auto *push = dyn_cast<Push>(&node);
    if (!array || (push && push->values.empty()))
      return;
    written.insert(place);
    const auto *subscript = dyn_cast<Subscript>(place);
    if (const std::optional<uint64_t> index =
            subscript ? constantIndex(*subscript, *chosen.types()) : std::nullopt)
      fillings[array->name].indices.insert(*index);
    else if (!subscript || !llvm::isa<StringLiteral>(subscript->indices.front()))
      fillings[array->name].hasOtherWrites = true;
  });
  forEachNode(chosen.program().body, [&](const Node &node) {
    const auto *read = dyn_cast<Subscript>(&node);
    const auto *array = read ? dyn_cast<Variable>(read->base) : nullptr;
    if (array && !written.contains(read) &&
        chosen.types()->of(*read->indices.front()).mayBe(rir::kNumber) &&
        fillings[array->name].hasGapAt(constantIndex(*read, *chosen.types())))
      sink({read->range, Weight::Possible, gapIn(chosen.edition).str(), gapIn(rival).str()});
  });
}

} // namespace rock
