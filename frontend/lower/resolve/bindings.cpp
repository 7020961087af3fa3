#include "frontend/lower/resolve/bindings.h"

#include "frontend/lower/resolve/assignments.h"
#include "frontend/lower/resolve/call_times.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::resolve {
namespace {

constexpr unsigned kTopLevel = 0;

std::vector<Assignments> traceWrites(llvm::ArrayRef<Timeline> timelines,
                                     llvm::function_ref<bool(const Event &)> counts) {
  std::vector<Assignments> assignments;
  for (const Timeline &timeline : timelines)
    assignments.emplace_back(timeline, counts);
  return assignments;
}

/// Binds the names of a song. Scopes are known by the index of their timeline.
class Binder {
public:
  Binder(llvm::ArrayRef<Timeline> timelines, Resolution &resolution)
      : timelines_(timelines), resolution_(resolution),
        written_(traceWrites(timelines, [](const Event &) { return true; })),
        writtenLocally_(
            traceWrites(timelines, [](const Event &event) { return event.reach == Reach::Local; })),
        callTimes_(timelines, writtenLocally_), tables_(timelines.size()) {}

  /// At the prompt any name may be a global that another entry assigns, and a function can be
  /// called at any time.
  void shareGlobals(llvm::ArrayRef<const ast::Name *> names) {
    sharesGlobals_ = true;
    for (const ast::Name *name : names)
      declare(kTopLevel, name, {}, 0);
  }

  void bindAll() {
    for (unsigned scope = 0; scope < timelines_.size(); ++scope)
      declareGlobals(scope);
    for (unsigned scope = 0; scope < timelines_.size(); ++scope) {
      if (scope != kTopLevel)
        declareLocals(scope);
      bindEvents(scope);
    }
  }

private:
  /// A variable, and a time up to which its own scope has surely not assigned it.
  struct Declaration {
    Variable *variable = nullptr;
    Time earliest = 0;
  };

  struct Table {
    llvm::DenseMap<const ast::Name *, Declaration> declarations;
    /// What names mean just outside the function, whenever it runs.
    llvm::DenseMap<const ast::Name *, Binding> outside;
  };

  void declare(unsigned scope, const ast::Name *name, SourceLocation location, Time earliest) {
    Declaration &declaration = tables_[scope].declarations[name];
    if (declaration.variable)
      return;
    Scope *owner = timelines_[scope].scope;
    declaration = {&resolution_.variables.emplace_back(Variable{name, owner, location}), earliest};
    owner->variables.push_back(declaration.variable);
  }

  Declaration find(unsigned scope, const ast::Name *name) const {
    return tables_[scope].declarations.lookup(name);
  }

  void declareGlobals(unsigned scope) {
    forEachWrite(timelines_[scope], [&](const Event &write, auto name, Time time, Time earliest) {
      if (scope == kTopLevel) {
        declare(kTopLevel, name, write.use->range.begin, earliest);
      } else if (write.reach == Reach::NearestElseGlobal &&
                 !written_[scope].isCertain(name, time)) {
        declare(kTopLevel, name, write.use->range.begin, 0);
        createdByFunctions_.insert(name);
      }
    });
  }

  void declareLocals(unsigned scope) {
    forEachWrite(timelines_[scope], [&](const Event &write, auto name, Time time, Time earliest) {
      if (write.reach == Reach::Local || write.reach == Reach::LocalIfReplaced ||
          (write.reach == Reach::NearestElseLocal && !written_[scope].isCertain(name, time) &&
           !outside(scope, name).isAssigned))
        declare(scope, name, write.use->range.begin, earliest);
    });
  }

  /// What a global's name means to the functions that the top level declares as `function`.
  Binding globalSeenBy(const ast::Name *function, const ast::Name *name) const {
    const Declaration global = find(kTopLevel, name);
    if (!global.variable)
      return {name};
    if (sharesGlobals_)
      return {name, {global.variable}};
    const Span reads = callTimes_.reads(function);
    const bool comesTooLate = global.earliest > reads.last && !callTimes_.outlivesReads(function) &&
                              !createdByFunctions_.contains(name);
    if (comesTooLate)
      return {name};
    return {name, {global.variable}, written_[kTopLevel].isCertain(name, reads)};
  }

  /// What `name` means outside a function, whenever that runs.
  Binding outside(unsigned scope, const ast::Name *name) {
    if (const auto known = tables_[scope].outside.find(name); known != tables_[scope].outside.end())
      return known->second;
    const Timeline *inner = &timelines_[scope];
    while (inner->parent != kTopLevel && !find(inner->parent, name).variable)
      inner = &timelines_[inner->parent];
    const Binding binding =
        inner->parent == kTopLevel
            ? globalSeenBy(inner->scope->function->name->name, name)
            : lookUp(inner->parent, name, {inner->declared, endOf(inner->parent)});
    return tables_[scope].outside[name] = binding;
  }

  Time endOf(unsigned scope) const { return timelines_[scope].events.size(); }

  /// What `name` means in a function once it has been at `span.first`, up to `span.last`.
  Binding lookUp(unsigned scope, const ast::Name *name, Span span) {
    const Declaration local = find(scope, name);
    if (writtenLocally_[scope].isCertain(name, span.first))
      return {name, {local.variable}, true};
    Binding binding = outside(scope, name);
    if (local.variable && local.earliest < span.last)
      binding.chain.insert(binding.chain.begin(), local.variable);
    binding.isAssigned |= written_[scope].isCertain(name, span.first);
    return binding;
  }

  bool isSurelyLocal(unsigned scope, const ast::Name *name, Time time) {
    return writtenLocally_[scope].isCertain(name, time) ||
           (written_[scope].isCertain(name, time) && outside(scope, name).chain.empty());
  }

  Binding bind(unsigned scope, const Event &event, const ast::Name *name, Time time) {
    Variable *const own = find(scope, name).variable;
    const bool isWrite = event.kind == Event::Write;
    if (scope == kTopLevel)
      return own ? Binding{name, {own}, written_[scope].isCertain(name, time), own} : Binding{name};

    if (isWrite && (event.reach == Reach::Local || event.reach == Reach::LocalIfReplaced))
      return {name, {own}, isSurelyLocal(scope, name, time), own};
    Binding binding = lookUp(scope, name, {time, time});
    if (isWrite && !binding.isAssigned)
      binding.home = event.reach == Reach::NearestElseLocal ? own : find(kTopLevel, name).variable;
    return binding;
  }

  /// Notes that code in `user` refers to `variable`.
  static void capture(Variable &variable, Scope *user) {
    Scope *owner = variable.scope;
    if (owner == user || owner->isTopLevel())
      return;
    variable.isCaptured = owner->hasCaptured = true;
    for (; user->outermostUsed > owner->depth; user = user->parent)
      user->outermostUsed = owner->depth;
  }

  void bindEvents(unsigned scope) {
    const Timeline &timeline = timelines_[scope];
    for (Time time = 0; time < timeline.events.size(); ++time) {
      const Event &event = timeline.events[time];
      if (!event.isRead() && event.kind != Event::Write)
        continue;
      Meanings &meanings = (event.isRead() ? resolution_.reads : resolution_.writes)[event.use];
      for (const ast::Name *name : event.names) {
        meanings.push_back(name ? bind(scope, event, name, time) : Binding{});
        for (Variable *variable : meanings.back().chain)
          capture(*variable, timeline.scope);
      }
    }
  }

  llvm::ArrayRef<Timeline> timelines_;
  Resolution &resolution_;
  /// When a name is sure to mean some variable, and when it is sure to mean a local one.
  const std::vector<Assignments> written_;
  const std::vector<Assignments> writtenLocally_;
  const CallTimes callTimes_;
  std::vector<Table> tables_;
  llvm::DenseSet<const ast::Name *> createdByFunctions_;
  bool sharesGlobals_ = false;
};

} // namespace

void bindNames(const ast::Program &program, llvm::ArrayRef<Timeline> timelines,
               Resolution &resolution) {
  Binder binder(timelines, resolution);
  if (program.prompt)
    binder.shareGlobals(program.names());
  binder.bindAll();
}

} // namespace rock::resolve
