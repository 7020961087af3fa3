#include "frontend/check/choose/name_flow.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetOperations.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace rock::ast;

namespace rock {
namespace {

constexpr size_t kMostWork = 1'000'000;

class Follower {
public:
  explicit Follower(llvm::function_ref<void(const Node &, NameSet &)> step) : step_(step) {}

  void follow(Block block, NameSet &names) {
    for (const Stmt *statement : block) {
      // Each body costs a copy of the names.
      work_ += 1 + (extentOf(*statement) ? names.size() : 0);
      if (isExhausted())
        return;
      if (llvm::isa<Loop, ForEach>(statement))
        followLoop(*statement, names);
      else
        followStatement(*statement, names);
    }
  }

  bool isExhausted() const { return work_ > kMostWork; }

private:
  void followHeading(const Node &node, NameSet &names) {
    forEachChild(node, [&](const Node &child) {
      if (llvm::isa<Expr>(child))
        followHeading(child, names);
    });
    step_(node, names);
  }

  void followStatement(const Stmt &statement, NameSet &names) {
    if (llvm::isa<Function>(statement))
      return;
    followHeading(statement, names);
    if (llvm::isa<Break, Continue>(statement) && jumping_)
      llvm::set_union(*jumping_, names);
    if (llvm::isa<Break, Continue, Return, Exit>(statement))
      names.clear();
    if (!llvm::isa<If>(statement))
      return;
    NameSet after;
    forEachBody(statement, [&](Block body) {
      NameSet inside = names;
      follow(body, inside);
      llvm::set_union(after, inside);
    });
    names = std::move(after);
  }

  /// A round adds the same names whatever it starts with. Those are found once, so that nested
  /// loops do not take exponential time.
  void followLoop(const Stmt &loop, NameSet &names) {
    if (!addedBy_.contains(&loop)) {
      NameSet added = followRound(loop, {});
      addedBy_[&loop] = std::move(added);
    }
    llvm::set_union(names, addedBy_[&loop]);
    if (!names.empty())
      followRound(loop, names);
  }

  NameSet followRound(const Stmt &loop, NameSet names) {
    followHeading(loop, names);
    NameSet ends = names;
    const llvm::SaveAndRestore restore(jumping_, &ends);
    forEachBody(loop, [&](Block body) { follow(body, names); });
    llvm::set_union(ends, names);
    return ends;
  }

  llvm::function_ref<void(const Node &, NameSet &)> step_;
  llvm::DenseMap<const Stmt *, NameSet> addedBy_;
  size_t work_ = 0;
  NameSet *jumping_ = nullptr; ///< What holds at the jumps of the innermost loop.
};

} // namespace

bool followNames(Block body, llvm::function_ref<void(const Node &, NameSet &)> step) {
  NameSet names;
  Follower follower(step);
  follower.follow(body, names);
  return !follower.isExhausted();
}

} // namespace rock
