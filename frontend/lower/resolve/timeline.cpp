#include "frontend/lower/resolve/timeline.h"

#include "frontend/lower/resolve/resolve.h"

using llvm::cast;
using llvm::dyn_cast;
using llvm::isa;

namespace rock::resolve {
namespace {

/// The first ast::Variable of each name in a song.
llvm::DenseSet<const ast::Expr *> findFirstMentions(const ast::Program &program) {
  llvm::DenseSet<const ast::Name *> seen;
  llvm::DenseSet<const ast::Expr *> mentions;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    const auto *variable = dyn_cast<ast::Variable>(&node);
    if (variable && seen.insert(variable->name).second)
      mentions.insert(variable);
  });
  return mentions;
}

/// Lists the events of one scope, and starts a timeline for each function that it declares.
class TimelineBuilder {
public:
  TimelineBuilder(const Edition &edition, Resolution &resolution, std::vector<Timeline> &timelines,
                  unsigned index)
      : edition_(edition), resolution_(resolution), timelines_(timelines), index_(index),
        scope_(*timelines[index].scope) {}

  void build(const ast::Program &program) {
    if (!scope_.isTopLevel())
      for (const ast::Variable *parameter : scope_.function->parameters)
        assign(*parameter, Reach::Local);
    else if (!program.prompt)
      firstMentions_ = findFirstMentions(program);
    visit(scope_.function ? scope_.function->body : program.body);
    timelines_[index_].events = std::move(events_);
  }

private:
  void add(Event::Kind kind) { events_.push_back({kind}); }

  void add(Event::Kind kind, const ast::Expr &use, Reach reach = Reach::Local) {
    events_.push_back({kind, reach, &use});
    if (const auto *variable = dyn_cast<ast::Variable>(&use))
      events_.back().names = {variable->name};
  }

  bool letMakesLocal() const {
    return edition_.assignmentScope == AssignmentScope::LetLocalElseNearest;
  }

  /// The reach of `put`, `is` and most other writes.
  Reach plainReach() const {
    return letMakesLocal() ? Reach::NearestElseGlobal : Reach::NearestElseLocal;
  }

  /// The reach of `let`, and of the writes that behave like it.
  Reach letReach() const { return letMakesLocal() ? Reach::Local : Reach::NearestElseLocal; }

  void write(const ast::Expr &place, Reach reach) {
    if (const auto *subscript = dyn_cast<ast::Subscript>(&place))
      visit(subscript->indices);
    add(Event::Write, ast::baseOf(place), reach);
  }

  void makeSubject(const ast::Expr &place) {
    if (isa<ast::Variable>(ast::baseOf(place)))
      add(Event::Subject, ast::baseOf(place));
  }

  void assign(const ast::Expr &place, Reach reach) {
    write(place, reach);
    makeSubject(place);
  }

  /// A change in place, as by `build` or `turn`.
  void update(const ast::Expr &place) {
    add(Event::Read, ast::baseOf(place));
    write(place, plainReach());
    if (edition_.everyWriteSetsSubject)
      makeSubject(place);
  }

  void makeTestedSubject(const ast::Expr &condition) {
    const ast::Variable *tested = testedVariable(condition);
    if (tested && edition_.pronouns == PronounRule::LastAssignedOrTested)
      makeSubject(*tested);
  }

  template <typename T> void visit(llvm::ArrayRef<T *> nodes) {
    for (const ast::Node *node : nodes)
      visit(*node);
  }

  void visit(const ast::Node &node) {
    switch (node.kind) {
#define NODE(Class)                                                                                \
  case ast::Kind::Class:                                                                           \
    return handle(cast<ast::Class>(node));
#include "frontend/syntax/ast/nodes.def"
    }
  }

  void handle(const ast::Node &node) {
    ast::forEachChild(node, [this](const ast::Node &child) { visit(child); });
  }

  void handle(const ast::Variable &variable) { add(Event::Read, variable); }
  void handle(const ast::Pronoun &pronoun) { add(Event::Read, pronoun); }

  void handle(const ast::Call &call) {
    add(Event::Call, *call.callee);
    visit(call.arguments);
  }

  void handle(const ast::Assign &assignment) {
    if (assignment.isImplied())
      return write(*assignment.target, plainReach());
    visit(*assignment.value);
    assign(*assignment.target, assignment.form == ast::AssignForm::Let ? letReach() : plainReach());
  }

  void handle(const ast::Increment &increment) { update(*increment.target); }
  void handle(const ast::Turn &turn) { update(*turn.target); }

  void handle(const ast::Mutation &mutation) {
    if (mutation.target)
      visit(*mutation.source);
    else
      add(Event::Read, ast::baseOf(*mutation.source));
    if (mutation.parameter)
      visit(*mutation.parameter);
    const ast::Expr &target = *ast::writtenPlace(mutation);
    assign(target, isa<ast::Subscript>(target) ? plainReach() : letReach());
  }

  void handle(const ast::Push &push) {
    visit(push.values);
    const bool isBare = push.values.empty() && !isa<ast::Subscript>(push.target);
    Reach reach = isBare ? letReach() : Reach::NearestElseLocal;
    if (!isBare && letMakesLocal() && !isa<ast::Subscript>(push.target))
      reach = Reach::LocalIfReplaced;
    // The old value may become an item of the array, and so get out.
    if (reach != Reach::Local)
      add(Event::Read, ast::baseOf(*push.target));
    write(*push.target, reach);
    if (!edition_.everyWriteSetsSubject)
      return;
    // Only a `rock` that creates the array assigns it.
    if (isSurelyNew(ast::baseOf(*push.target)))
      return makeSubject(*push.target);
    add(Event::If);
    makeSubject(*push.target);
    add(Event::Else);
    add(Event::EndIf);
  }

  /// Whether nothing can have assigned a variable by the time that `use` is reached.
  bool isSurelyNew(const ast::Expr &use) const {
    return scope_.isTopLevel() && loopDepth_ == 0 && firstMentions_.contains(&use);
  }

  void handle(const ast::Listen &listen) {
    if (listen.target)
      assign(*listen.target, plainReach());
  }

  void handle(const ast::If &statement) {
    for (const ast::Branch &branch : statement.branches) {
      makeTestedSubject(*branch.condition);
      visit(*branch.condition);
      add(Event::If);
      visit(branch.body);
      add(Event::Else);
    }
    visit(statement.otherwise);
    events_.insert(events_.end(), statement.branches.size(), {Event::EndIf});
  }

  void handle(const ast::Loop &loop) {
    add(Event::Loop);
    visit(*loop.condition);
    add(Event::LoopBody);
    makeTestedSubject(*loop.condition);
    visitLoopBody(loop.body);
  }

  void handle(const ast::ForEach &loop) {
    visit(*loop.collection);
    add(Event::Loop);
    add(Event::LoopBody);
    assign(*loop.value, Reach::Local);
    if (loop.key)
      assign(*loop.key, Reach::Local);
    visitLoopBody(loop.body);
  }

  void visitLoopBody(ast::Block body) {
    ++loopDepth_;
    visit(body);
    --loopDepth_;
    add(Event::EndLoop);
  }

  void handle(const ast::Break &) { add(loopDepth_ > 0 ? Event::Break : Event::Leave); }
  void handle(const ast::Continue &) { add(loopDepth_ > 0 ? Event::Continue : Event::Leave); }
  void handle(const ast::Exit &) { add(Event::Leave); }

  void handle(const ast::Return &statement) {
    visit(*statement.value);
    add(Event::Leave);
  }

  void handle(const ast::Function &function) {
    write(*function.name, Reach::Local);
    const unsigned depth = scope_.depth + 1;
    Scope &inner = resolution_.scopes.emplace_back(Scope{&function, &scope_, depth, depth});
    resolution_.scopeOf[&function] = &inner;
    timelines_.push_back({&inner, index_, static_cast<Time>(events_.size())});
    if (edition_.everyWriteSetsSubject)
      makeSubject(*function.name);
  }

  const Edition &edition_;
  Resolution &resolution_;
  std::vector<Timeline> &timelines_;
  const unsigned index_;
  Scope &scope_;
  std::vector<Event> events_;
  llvm::DenseSet<const ast::Expr *> firstMentions_;
  unsigned loopDepth_ = 0;
};

} // namespace

const ast::Variable *testedVariable(const ast::Expr &condition) {
  const auto *chain = dyn_cast<ast::Chain>(&condition);
  if (!chain || chain->steps.size() != 1 || !ast::isComparison(chain->steps.front().op))
    return nullptr;
  return dyn_cast<ast::Variable>(&ast::baseOf(*chain->first));
}

std::vector<Timeline> buildTimelines(const ast::Program &program, const Edition &edition,
                                     Resolution &resolution) {
  std::vector<Timeline> timelines{{&resolution.scopes.emplace_back()}};
  for (unsigned index = 0; index < timelines.size(); ++index)
    TimelineBuilder(edition, resolution, timelines, index).build(program);
  return timelines;
}

} // namespace rock::resolve
