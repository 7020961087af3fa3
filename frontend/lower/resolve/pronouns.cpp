#include "frontend/lower/resolve/pronouns.h"

#include "frontend/syntax/limits.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/STLExtras.h"

#include <utility>

namespace rock::resolve {
namespace {

bool isPronoun(const Event &event) { return llvm::isa_and_present<ast::Pronoun>(event.use); }

void reportNoSubject(const ast::Expr &pronoun, Diagnostics &diagnostics) {
  diagnostics
      .warn(Warning::PronounWithoutSubject, pronoun.range, "this pronoun has nothing to refer to")
      .note("assign a variable first, or name the one that you mean");
}

/// What a pronoun stands for while it has no subject, in editions where that is no error.
const ast::Name *loneMeaning(const ast::Pronoun &pronoun, const Scope &scope,
                             const ast::Program &program) {
  const ast::Name *arguments = program.findName(parse::kArgumentNames[0]);
  return scope.isTopLevel() && arguments ? arguments : pronoun.word;
}

void reportLoneMeaning(const ast::Pronoun &pronoun, const ast::Name &meaning,
                       Diagnostics &diagnostics) {
  diagnostics
      .warn(Warning::PronounWithoutSubject, pronoun.range, "this pronoun has nothing to refer to")
      .note("'" + pronoun.word->spelling + "' " +
            (&meaning == pronoun.word ? "is a variable of its own" : "stands for 'arguments'") +
            " until a variable is assigned, and then means that one");
}

/// The subject of a scope in SSA form: a state is either set by one variable, or is the merge of
/// other states where paths meet. Nothing is visited twice, however deeply loops nest.
class SubjectGraph {
public:
  using StateId = unsigned;

  /// A pronoun, and the state in which it is evaluated.
  struct Use {
    Event *event;
    StateId state;
  };

  SubjectGraph(Timeline &timeline, const ast::Name *firstSubject) {
    current_ = addState();
    spread_.push_back({current_, firstSubject});
    for (Event &event : timeline.events)
      follow(event);
    spreadNames();
  }

  llvm::ArrayRef<Use> uses() const { return uses_; }

  /// The names that the subject can be in a state. It stops growing just past the limit.
  llvm::ArrayRef<const ast::Name *> names(StateId state) const { return states_[state].names; }

  /// Adds to `setters` the variables that can be the subject in a state.
  void collectSetters(StateId start, llvm::DenseSet<const ast::Expr *> &setters) {
    llvm::SmallVector<StateId> pending{start};
    while (!pending.empty()) {
      State &state = states_[pending.pop_back_val()];
      if (std::exchange(state.isCollected, true))
        continue;
      if (state.setter)
        setters.insert(state.setter);
      pending.append(state.sources);
    }
  }

private:
  struct State {
    const ast::Expr *setter = nullptr;
    llvm::SmallVector<StateId, 2> sources;
    llvm::SmallVector<StateId, 2> targets;
    llvm::SmallVector<const ast::Name *, 1> names;
    bool isCollected = false;
  };

  struct OpenLoop {
    StateId test;
    StateId end;
  };

  /// A state with no setter and no sources stands for code that never runs.
  StateId addState() {
    states_.emplace_back();
    return states_.size() - 1;
  }

  void flow(StateId from, StateId to) {
    states_[from].targets.push_back(to);
    states_[to].sources.push_back(from);
  }

  void continueIn(StateId state) { flow(std::exchange(current_, state), state); }

  void jumpTo(StateId state) { flow(std::exchange(current_, addState()), state); }

  void follow(Event &event) {
    switch (event.kind) {
    case Event::Read:
    case Event::Call:
    case Event::Write:
      if (isPronoun(event))
        uses_.push_back({&event, current_});
      break;
    case Event::Subject:
      current_ = addState();
      states_[current_].setter = event.use;
      spread_.push_back({current_, event.names.front()});
      break;
    case Event::If:
      otherArms_.push_back(current_);
      break;
    case Event::Else:
      std::swap(current_, otherArms_.back());
      break;
    case Event::EndIf:
      continueIn(addState());
      flow(otherArms_.pop_back_val(), current_);
      break;
    case Event::Loop:
      continueIn(addState());
      loops_.push_back({current_, addState()});
      break;
    case Event::LoopBody:
      flow(current_, loops_.back().end);
      break;
    case Event::EndLoop:
      flow(current_, loops_.back().test);
      current_ = loops_.pop_back_val().end;
      break;
    case Event::Break:
      jumpTo(loops_.back().end);
      break;
    case Event::Continue:
      jumpTo(loops_.back().test);
      break;
    case Event::Leave:
      current_ = addState();
      break;
    }
  }

  void spreadNames() {
    while (!spread_.empty()) {
      const auto [id, name] = spread_.pop_back_val();
      State &state = states_[id];
      if (state.names.size() > limits::kMaxPronounSubjects || llvm::is_contained(state.names, name))
        continue;
      state.names.push_back(name);
      for (StateId target : state.targets)
        spread_.push_back({target, name});
    }
  }

  std::vector<State> states_;
  std::vector<Use> uses_;
  StateId current_;
  llvm::SmallVector<StateId> otherArms_;
  llvm::SmallVector<OpenLoop> loops_;
  /// Names that have yet to be added to a state.
  llvm::SmallVector<std::pair<StateId, const ast::Name *>> spread_;
};

} // namespace

void resolvePronounsByFlow(Timeline &timeline, const ast::Program &program, const Edition &edition,
                           Resolution &resolution, Diagnostics &diagnostics) {
  if (llvm::none_of(timeline.events, isPronoun))
    return;
  SubjectGraph graph(timeline, timeline.scope->isTopLevel() ? program.firstSubject() : nullptr);
  llvm::DenseSet<const void *> reported;
  for (const auto [event, state] : graph.uses()) {
    const llvm::ArrayRef<const ast::Name *> names = graph.names(state);
    if (names.size() > limits::kMaxPronounSubjects) {
      diagnostics
          .error(event->use->range, "this pronoun could refer to more than " +
                                        llvm::Twine(limits::kMaxPronounSubjects) + " variables")
          .note("name the variable that you mean");
      return;
    }
    const auto &pronoun = llvm::cast<ast::Pronoun>(*event->use);
    const ast::Name *lone = loneMeaning(pronoun, *timeline.scope, program);
    event->names.assign(names.begin(), names.end());
    if (names.empty()) {
      event->names = {nullptr};
    } else if (names.size() > 1) {
      timeline.scope->hasAmbiguousPronoun = true;
      graph.collectSetters(state, resolution.trackedSubjects);
    } else if (!names.front()) {
      if (!edition.lonePronounIsName && reported.insert(&pronoun).second)
        reportNoSubject(pronoun, diagnostics);
      if (edition.lonePronounIsName && reported.insert(pronoun.word).second)
        reportLoneMeaning(pronoun, *lone, diagnostics);
    }
    if (edition.lonePronounIsName && llvm::is_contained(event->names, nullptr)) {
      // It goes last, where lowering puts what holds when no subject matches.
      llvm::erase(event->names, nullptr);
      llvm::erase(event->names, lone);
      event->names.push_back(lone);
    }
  }
}

void resolvePronounsByText(llvm::MutableArrayRef<Timeline> timelines, const ast::Name *firstSubject,
                           Diagnostics &diagnostics) {
  std::vector<Event *> uses;
  for (Timeline &timeline : timelines)
    for (Event &event : timeline.events)
      if (event.use)
        uses.push_back(&event);
  llvm::sort(uses, [](const Event *left, const Event *right) {
    return left->use->range.begin < right->use->range.begin;
  });

  const ast::Name *lastNamed = firstSubject;
  const ast::Expr *lastReported = nullptr;
  for (Event *event : uses) {
    if (!isPronoun(*event)) {
      lastNamed = event->names.front();
      continue;
    }
    event->names = {lastNamed};
    if (!lastNamed && std::exchange(lastReported, event->use) != event->use)
      reportNoSubject(*event->use, diagnostics);
  }
}

} // namespace rock::resolve
