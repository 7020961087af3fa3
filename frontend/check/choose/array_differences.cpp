// In Rockstar 1 `rock` leaves the other holders of an array alone, and a call shares the arrays
// inside its argument. In Rockstar 2 both are the other way round.

#include "frontend/check/choose/differences.h"
#include "frontend/check/choose/name_flow.h"

#include <set>

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::rir::Sites;
using rock::rir::Tag;

namespace rock {
namespace {

/// The canonical name that a variable or pronoun surely has, or else the empty one.
StringRef nameOf(Interpretation &song, const Expr &use) {
  const Name *name = song.resolution().onlyName(use);
  return name ? name->canonical : "";
}

/// Finds a `rock` on a variable whose array has another holder by then.
class SharedPushFinder {
public:
  explicit SharedPushFinder(Interpretation &song) : song_(song) {
    forEachNode(song.program().body, [&](const Node &node) {
      if (const auto *assign = dyn_cast<Assign>(&node))
        stores_.emplace(nameOf(song, *assign->value),
                        song.source.text(assign->target->range).lower());
    });
  }

  std::vector<const Push *> find() {
    for (const resolve::Scope &scope : song_.resolution().scopes) {
      scope_ = &scope;
      const Block body = scope.function ? scope.function->body : song_.program().body;
      if (!followNames(body, [this](const Node &node, NameSet &shared) { step(node, shared); }))
        forEachNode(body, [this](const Node &node) {
          if (const auto *push = dyn_cast<Push>(&node); push && mayBeArray(*push->target))
            found_.push_back(push);
        });
    }
    // A function can run at any time.
    for (const auto &[push, scope] : globalPushes_)
      if (const auto sharers = globalSharers_.find(nameOf(song_, *push->target));
          sharers != globalSharers_.end() &&
          (sharers->second.size() > 1 || !sharers->second.contains(scope)))
        found_.push_back(push);
    return std::move(found_);
  }

private:
  void step(const Node &node, NameSet &shared) {
    forEachBinding(node, [&](const Variable &bound) { shared.erase(bound.name->canonical); });
    if (const auto *assign = dyn_cast<Assign>(&node)) {
      share(*assign->value, shared);
      if (mayBeArray(*assign->value) && hasOtherHolder(*assign))
        add(*assign->target, shared);
    } else if (const auto *push = dyn_cast<Push>(&node)) {
      if (mayBeArray(*push->target) && shared.contains(nameOf(song_, *push->target)))
        found_.push_back(push);
      else if (mayBeArray(*push->target) && mayBeGlobal(*push->target))
        globalPushes_.emplace_back(push, scope_);
      for (const Expr *value : push->values)
        share(*value, shared);
    }
  }

  /// What a call gives, or `roll` takes out, seldom has. An item that the song puts back ends up
  /// the same in either edition.
  bool hasOtherHolder(const Assign &assign) const {
    return llvm::isa<Subscript>(assign.value)
               ? !stores_.contains({nameOf(song_, *assign.target),
                                    song_.source.text(assign.value->range).lower()})
               : !llvm::isa<Call, Remove>(assign.value);
  }

  void share(const Expr &value, NameSet &shared) {
    if (mayBeArray(value))
      add(value, shared);
  }

  void add(const Expr &use, NameSet &shared) {
    const StringRef name = nameOf(song_, use);
    if (name.empty())
      return;
    shared.insert(name);
    if (mayBeGlobal(use))
      globalSharers_[name].insert(scope_);
  }

  bool mayBeArray(const Expr &expr) const { return song_.types()->of(expr).mayBe(Tag::Array); }

  bool mayBeGlobal(const Expr &use) const {
    return llvm::any_of(song_.resolution().meaningsOf(use), [](const resolve::Binding &binding) {
      return !binding.chain.empty() && binding.chain.back()->scope->isTopLevel();
    });
  }

  Interpretation &song_;
  const resolve::Scope *scope_ = nullptr;
  std::set<std::pair<StringRef, std::string>> stores_; ///< Of a name, in the place with this text.
  llvm::DenseMap<StringRef, llvm::SmallDenseSet<const resolve::Scope *>> globalSharers_;
  std::vector<std::pair<const Push *, const resolve::Scope *>> globalPushes_;
  std::vector<const Push *> found_;
};

/// Finds an argument whose inner arrays are changed after being taken out of another.
class ChangedArgumentFinder {
public:
  explicit ChangedArgumentFinder(Interpretation &song) : song_(song), types_(*song.types()) {}

  std::vector<const Expr *> find() {
    for (const Stmt *statement : song_.program().body)
      visit(*statement, nullptr);
    llvm::erase_if(arguments_, [&](const Expr *argument) {
      const Sites inner = innerArraysOf(*argument);
      return !inner.overlaps(changedInFunctions_) &&
             !(inner & returned_).overlaps(changedAfterCalls_);
    });
    return std::move(arguments_);
  }

private:
  Sites arraysOf(const Expr &expr) const {
    const ExpressionType type = types_.of(expr);
    return type.mayBe(Tag::Array) ? type.sites : Sites();
  }

  Sites innerArraysOf(const Expr &expr) const {
    return types_.contentsOf(types_.of(expr)).innerArrays;
  }

  /// Whether `expr` can be an array that is, or was, inside another.
  bool isTakenOut(const Expr &expr, const Function *owner) const {
    const auto *call = dyn_cast<Call>(&expr);
    return llvm::isa<Subscript, Remove>(expr) ||
           (call && getters_.contains(nameOf(song_, *call->callee))) ||
           takenOut_.contains({owner, nameOf(song_, expr)});
  }

  /// The arrays that `node` itself changes, of those that can be inside another.
  Sites changedBy(const Node &node, const Function *owner) const {
    const auto *remove = dyn_cast<Remove>(&node);
    const auto *statement = dyn_cast<Stmt>(&node);
    const Expr *place = remove ? remove->source : statement ? writtenPlace(*statement) : nullptr;
    const auto *subscript = llvm::dyn_cast_or_null<Subscript>(place);
    if (subscript && !llvm::isa<Remove, Push>(node)) {
      if (subscript->indices.size() > 1)
        return innerArraysOf(*subscript->base);
      place = subscript->base;
    } else if (!llvm::isa<Remove, Push>(node)) {
      return {};
    }
    return isTakenOut(*place, owner) ? arraysOf(*place) : Sites();
  }

  void visit(const Node &node, const Function *owner) {
    const auto *function = dyn_cast<Function>(&node);
    forEachChild(node, [&](const Node &child) { visit(child, function ? function : owner); });
    if (const auto *call = dyn_cast<Call>(&node)) {
      llvm::append_range(arguments_, call->arguments);
    } else if (const auto *assign = dyn_cast<Assign>(&node)) {
      if (!llvm::isa<Subscript>(assign->target) && isTakenOut(*assign->value, owner))
        takenOut_.insert({owner, nameOf(song_, *assign->target)});
    } else if (const auto *result = dyn_cast<Return>(&node); result && owner) {
      returned_ |= arraysOf(*result->value) | innerArraysOf(*result->value);
      if (isTakenOut(*result->value, owner))
        getters_.insert(owner->name->name->canonical);
    }
    if (owner)
      changedInFunctions_ |= changedBy(node, owner);
    else if (!arguments_.empty())
      changedAfterCalls_ |= changedBy(node, owner);
  }

  Interpretation &song_;
  const SongTypes &types_;
  std::vector<const Expr *> arguments_;
  llvm::DenseSet<std::pair<const Function *, StringRef>> takenOut_;
  NameSet getters_; ///< The functions that return such an array.
  Sites changedInFunctions_;
  Sites changedAfterCalls_;
  Sites returned_;
};

} // namespace

void findArrayDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  const Edition &ours = chosen.edition;
  if (ours.rockUnshares != rival.rockUnshares)
    for (const Push *push : SharedPushFinder(chosen).find())
      sink(byRule(push->range, Weight::Possible, ours.rockUnshares, rival.rockUnshares,
                  "gives this variable an array of its own",
                  "changes the array for all who hold it"));
  if (ours.callsCopyDeeply != rival.callsCopyDeeply)
    for (const Expr *argument : ChangedArgumentFinder(chosen).find())
      sink(byRule(argument->range, Weight::Possible, ours.callsCopyDeeply, rival.callsCopyDeeply,
                  "passes copies of the inner arrays",
                  "shares the inner arrays with the function"));
}

} // namespace rock
