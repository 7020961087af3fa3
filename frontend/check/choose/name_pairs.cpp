#include "frontend/check/choose/name_pairs.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using llvm::StringRef;

namespace rock {
namespace {

/// The names that a later edition takes for pronouns, or for `arguments`.
constexpr StringRef kLaterNames[] = {"you", "i", "me", "the world", "the outside"};

std::string describe(llvm::ArrayRef<StringRef> names) {
  const bool mayLackSubject = names.empty() || names.front().empty();
  if (names.size() <= 1 && mayLackSubject)
    return "has nothing to refer to";
  return "is the variable '" + llvm::join(names.drop_front(mayLackSubject), "' or '") + "'" +
         (mayLackSubject ? ", or has nothing to refer to" : "");
}

} // namespace

void NamePairs::add(const ast::Expr &ours, const ast::Expr &theirs, const ast::Stmt &statement,
                    bool isStraight) {
  const auto namesOf = [](Interpretation &song, const ast::Expr &use) {
    Names names;
    for (const resolve::Binding &binding : song.resolution().meaningsOf(use))
      names.push_back(binding.name ? binding.name->canonical : "");
    llvm::sort(names);
    return names;
  };
  pairs_.push_back({ours.range,
                    {namesOf(chosen_, ours), namesOf(rival_, theirs)},
                    isStraight,
                    chosen_.resolution().reads.contains(&ours),
                    llvm::isa<ast::Push>(statement) && ast::writtenPlace(statement) == &ours});
}

/// Whether `name` on one side is always one variable on the other, which it starts by assigning and
/// which has no other use from then on.
bool NamePairs::isRenamed(StringRef name, size_t side) const {
  const auto first = llvm::find_if(
      pairs_, [&](const Pair &pair) { return llvm::is_contained(pair.names[side], name); });
  if (first == pairs_.end() || first->names[1 - side].size() != 1)
    return false;
  const StringRef other = first->names[1 - side].front();
  // To `rock`, an empty list of arguments is as good as no value.
  if (first->isRead && !(first->isPushed && other == parse::kArgumentNames[0]))
    return false;
  return llvm::all_of(pairs_, [&](const Pair &pair) {
    if (llvm::is_contained(pair.names[side], name))
      return pair.names[side].size() == 1 && pair.names[1 - side] == first->names[1 - side];
    return !llvm::is_contained(pair.names[1 - side], other) ||
           (&pair < &*first && pair.isStraight && first->isStraight);
  });
}

void NamePairs::findDifferences(DifferenceSink sink) const {
  const size_t older = chosen_.edition.vocabulary < rival_.edition.vocabulary ? 0 : 1;
  llvm::StringSet<> renamed;
  for (const StringRef name : kLaterNames)
    if (isRenamed(name, older))
      renamed.insert(name);
  for (const Pair &pair : pairs_)
    if (pair.names[0] != pair.names[1] &&
        (pair.names[older].size() != 1 || !renamed.contains(pair.names[older].front())))
      sink({pair.range, Weight::Possible, describe(pair.names[0]), describe(pair.names[1])});
}

} // namespace rock
