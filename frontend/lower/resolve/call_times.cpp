#include "frontend/lower/resolve/call_times.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::resolve {
namespace {

/// A read of a name that may be a global's.
struct GlobalRead {
  const ast::Name *name;
  Time time;
  bool isCall;
};

std::vector<GlobalRead> globalReads(const Timeline &timeline, const Assignments &locals) {
  std::vector<GlobalRead> reads;
  for (Time time = 0; time < timeline.events.size(); ++time) {
    const Event &event = timeline.events[time];
    if (!event.isRead())
      continue;
    for (const ast::Name *name : event.names)
      if (name && (timeline.scope->isTopLevel() || !locals.isCertain(name, time)))
        reads.push_back({name, time, event.kind == Event::Call});
  }
  return reads;
}

} // namespace

CallTimes::CallTimes(llvm::ArrayRef<Timeline> timelines, llvm::ArrayRef<Assignments> locals)
    : end_(timelines.front().events.size()) {
  std::vector<const ast::Name *> outermostNames(timelines.size());
  std::vector<const ast::Name *> escapes;
  for (unsigned index = 1; index < timelines.size(); ++index) {
    const Scope &scope = *timelines[index].scope;
    const bool isNested = !scope.parent->isTopLevel();
    outermostNames[index] =
        isNested ? outermostNames[timelines[index].parent] : scope.function->name->name;
    // A nested function may be returned, and then run at any time.
    if (isNested)
      escapes.push_back(outermostNames[index]);
    std::vector<const ast::Name *> &leadsTo = leadsTo_[outermostNames[index]];
    for (const GlobalRead &read : globalReads(timelines[index], locals[index])) {
      leadsTo.push_back(read.name);
      if (!read.isCall)
        escapes.push_back(read.name);
    }
  }

  const std::vector<GlobalRead> reads = globalReads(timelines.front(), locals.front());
  for (const GlobalRead &read : reads) {
    mark(read.name, read.time, firstRead_);
    if (!read.isCall)
      escapes.push_back(read.name);
  }
  for (const GlobalRead &read : llvm::reverse(reads))
    mark(read.name, read.time, lastRead_);
  for (const ast::Name *name : escapes)
    mark(name, end_, escaping_);
}

Span CallTimes::reads(const ast::Name *name) const {
  if (!firstRead_.contains(name))
    return {end_, end_};
  return {firstRead_.lookup(name), lastRead_.lookup(name)};
}

void CallTimes::mark(const ast::Name *start, Time time, Marks &marks) const {
  llvm::SmallVector<const ast::Name *> pending{start};
  while (!pending.empty()) {
    const auto function = leadsTo_.find(pending.pop_back_val());
    if (function != leadsTo_.end() && marks.try_emplace(function->first, time).second)
      llvm::append_range(pending, function->second);
  }
}

} // namespace rock::resolve
