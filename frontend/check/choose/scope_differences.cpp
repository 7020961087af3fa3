// Where `let` makes a local and other forms a global, an assignment in a function can go to another
// variable than where all forms write the outer one or else make a local.

#include "frontend/check/choose/differences.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock {
namespace {

class ScopeComparer {
public:
  explicit ScopeComparer(Interpretation &song) : song_(song) {
    for (const Stmt *stmt : song.program().body)
      visit(*stmt, nullptr);
  }

  void compare(const Edition &rival, DifferenceSink sink) const {
    for (auto [assign, function] : firstAssignments_) {
      const Name *name = llvm::cast<Variable>(assign->target)->name;
      const bool isLet = assign->form == AssignForm::Let;
      const bool isGlobal = bound_.contains({nullptr, name});
      const auto report = [&, range = assign->range](const char *plain, const char *byLet) {
        const auto describe = [&](const Edition &edition) {
          return edition.assignmentScope == AssignmentScope::OuterElseLocal ? plain : byLet;
        };
        sink({range, Weight::Possible, describe(song_.edition), describe(rival)});
      };
      if (isLet && isGlobal)
        report("writes the global variable", "makes a local one");
      if (!isLet && !isGlobal &&
          (readUnassigned_.contains(name) || mayBeOverwritten(*function, name)))
        report("makes a local variable", "makes a global one");
    }
  }

private:
  /// Whether a call in `function` can lead to a function that assigns `name`.
  bool mayBeOverwritten(const Function &function, const Name *name) const {
    constexpr size_t kMostFunctions = 64;
    llvm::SmallSetVector<const Function *, 8> reached;
    const auto addCalleesOf = [&](const Function *caller) {
      if (const auto found = callees_.find(caller); found != callees_.end())
        for (const Name *callee : found->second)
          if (const Function *definition = definitions_.lookup(callee))
            reached.insert(definition);
    };
    addCalleesOf(&function);
    for (size_t index = 0; index < reached.size(); ++index) {
      if (index == kMostFunctions || assigned_.contains({reached[index], name}))
        return true;
      addCalleesOf(reached[index]);
    }
    return false;
  }

  void visit(const Node &node, const Function *owner) {
    const auto *function = dyn_cast<Function>(&node);
    forEachBinding(node, [&](const Variable &variable) {
      const Function *scope = function && &variable != function->name ? function : owner;
      if (bound_.insert({scope, variable.name}).second && scope && llvm::isa<Assign>(node)) {
        firstAssignments_.emplace_back(llvm::cast<Assign>(&node), scope);
        assigned_.insert({scope, variable.name});
      }
    });
    if (function)
      definitions_[function->name->name] = function;
    if (const auto *call = dyn_cast<Call>(&node); call && llvm::isa<Variable>(call->callee))
      callees_[owner].insert(llvm::cast<Variable>(call->callee)->name);
    if (const auto *variable = dyn_cast<Variable>(&node))
      noteRead(*variable);
    forEachChild(node, [&](const Node &child) { visit(child, function ? function : owner); });
  }

  void noteRead(const Variable &variable) {
    const auto &reads = song_.resolution().reads;
    if (const auto found = reads.find(&variable);
        found != reads.end() && !found->second.front().isAssigned)
      readUnassigned_.insert(variable.name);
  }

  Interpretation &song_;
  std::vector<std::pair<const Assign *, const Function *>> firstAssignments_;
  llvm::DenseSet<std::pair<const Function *, const Name *>> bound_; ///< Null is the top level.
  /// The same, less parameters and the like, which are local by any rule.
  llvm::DenseSet<std::pair<const Function *, const Name *>> assigned_;
  /// The names that are somewhere read where another call may have left their value.
  llvm::DenseSet<const Name *> readUnassigned_;
  llvm::DenseMap<const Name *, const Function *> definitions_;
  llvm::DenseMap<const Function *, llvm::SmallSetVector<const Name *, 2>> callees_;
};

} // namespace

void findScopeDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  if (chosen.edition.assignmentScope != rival.assignmentScope)
    ScopeComparer(chosen).compare(rival, sink);
}

} // namespace rock
