#include "frontend/check/choose/ambiguous_edition.h"

#include "frontend/check/choose/differences.h"

#include <map>
#include <set>

namespace rock {
namespace {

/// The parts of a song that cannot change what it prints.
class IdleParts {
public:
  explicit IdleParts(Interpretation &song) {
    for (const auto &[use, meanings] : song.resolution().reads)
      for (const resolve::Binding &binding : meanings)
        read_.insert(binding.name);
    for (const ast::Stmt *statement : song.program().body)
      visit(*statement);
  }

  bool hide(const Difference &difference) const {
    const auto [begin, end] = difference.range;
    const auto function = uncalled_.upper_bound(begin);
    if (function != uncalled_.end() && function->second < begin)
      return difference.affects != Affects::Layout;
    return difference.affects == Affects::Value && unused_.contains({begin, end});
  }

private:
  void visit(const ast::Stmt &statement) {
    const auto *target = llvm::dyn_cast_or_null<ast::Variable>(ast::writtenPlace(statement));
    const bool isUnread = target && !read_.contains(target->name);
    if (isUnread && llvm::isa<ast::Function>(statement)) {
      uncalled_[ast::wholeRange(statement).end] = statement.range.begin;
      return;
    }
    if (const auto *assign = llvm::dyn_cast<ast::Assign>(&statement); assign && isUnread)
      unused_.emplace(assign->value->range.begin, assign->value->range.end);
    if (const auto *bare = llvm::dyn_cast<ast::Evaluate>(&statement))
      unused_.emplace(bare->value->range.begin, bare->value->range.end);
    ast::forEachBody(statement, [&](ast::Block body) {
      for (const ast::Stmt *inner : body)
        visit(*inner);
    });
  }

  llvm::DenseSet<const ast::Name *> read_;
  std::map<SourceLocation, SourceLocation> uncalled_; ///< The starts of functions, by their ends.
  std::set<std::pair<SourceLocation, SourceLocation>> unused_;
};

} // namespace

void warnIfAmbiguous(Interpretation &chosen, llvm::ArrayRef<Interpretation *> rivals,
                     Diagnostics &diagnostics) {
  if (rivals.empty() || !chosen.types())
    return;
  const IdleParts idle(chosen);
  std::optional<Difference> best;
  const Edition *bestRival = nullptr;
  for (Interpretation *rival : rivals) {
    const auto consider = [&](Difference found) {
      if (idle.hide(found))
        return;
      if (found.chosen == found.rival || (best && std::pair(found.weight, best->range.begin) <=
                                                      std::pair(best->weight, found.range.begin)))
        return;
      best = std::move(found);
      bestRival = &rival->edition;
    };
    findReadingDifferences(chosen, *rival, consider);
    findOperatorDifferences(chosen, rival->edition, consider);
    findOperationDifferences(chosen, rival->edition, consider);
    findArrayDifferences(chosen, rival->edition, consider);
    findGapDifferences(chosen, rival->edition, consider);
    findCallDifferences(chosen, rival->edition, consider);
    findScopeDifferences(chosen, *rival, consider);
  }
  if (!best)
    return;
  // A rival that is no edition cannot be asked for.
  const std::string otherPin = llvm::is_contained(kEditions, bestRival)
                                   ? (" or (rockstar " + bestRival->name + ")").str()
                                   : "";
  diagnostics
      .warn(Warning::AmbiguousEdition, best->range,
            "read as " + chosen.edition.title + ", this " + best->chosen + "; in " +
                bestRival->title + " it " + best->rival)
      .note("to pin the edition, start the song with (rockstar " + chosen.edition.name + ")" +
            otherPin + ", or pass --std");
}

} // namespace rock
