#include "frontend/lower/resolve/assignments.h"

#include "llvm/ADT/STLExtras.h"

#include <limits>
#include <utility>

namespace rock::resolve {

/// Follows a timeline with the certain names on a trail, which it unwinds at the end of a branch.
class Assignments::Tracer {
public:
  explicit Tracer(Assignments &result) : spans_(result.spans_) {}

  void follow(const Event &event, bool counts) {
    ++next_;
    switch (event.kind) {
    case Event::Write:
      if (counts && event.names.size() == 1 && event.names.front())
        add(event.names.front());
      break;
    case Event::If:
    case Event::Loop:
      open_.push_back({trail_.size(), isReachable_});
      break;
    case Event::Else:
      open_.back().otherArm = unwind(open_.back().trailSize);
      std::swap(isReachable_, open_.back().otherIsReachable);
      break;
    case Event::EndIf:
      join(open_.pop_back_val());
      break;
    case Event::EndLoop:
      unwind(open_.back().trailSize);
      isReachable_ = open_.pop_back_val().otherIsReachable;
      break;
    case Event::Break:
    case Event::Continue:
    case Event::Leave:
      isReachable_ = false;
      break;
    default:
      break;
    }
  }

private:
  using Names = llvm::SmallVector<const ast::Name *, 2>;
  static constexpr Time kStillOpen = std::numeric_limits<Time>::max();

  /// An If or a Loop, and the way past it that is not being followed.
  struct Fork {
    size_t trailSize;
    bool otherIsReachable;
    Names otherArm = {};
  };

  bool isCertain(const ast::Name *name) const {
    const auto found = spans_.find(name);
    return found != spans_.end() && found->second.back().last == kStillOpen;
  }

  void add(const ast::Name *name) {
    if (isCertain(name))
      return;
    spans_[name].push_back({next_, kStillOpen});
    trail_.push_back(name);
  }

  /// Forgets the names past `size` on the trail, and gives them.
  Names unwind(size_t size) {
    Names names(trail_.begin() + size, trail_.end());
    trail_.resize(size);
    for (const ast::Name *name : names)
      spans_[name].back().last = next_ - 1;
    return names;
  }

  void join(Fork fork) {
    if (!fork.otherIsReachable)
      return;
    if (isReachable_)
      llvm::erase_if(fork.otherArm, [this](const ast::Name *name) { return !isCertain(name); });
    unwind(fork.trailSize);
    for (const ast::Name *name : fork.otherArm)
      add(name);
    isReachable_ = true;
  }

  decltype(Assignments::spans_) &spans_;
  std::vector<const ast::Name *> trail_;
  llvm::SmallVector<Fork> open_;
  Time next_ = 0;
  bool isReachable_ = true;
};

Assignments::Assignments(const Timeline &timeline, llvm::function_ref<bool(const Event &)> counts) {
  Tracer tracer(*this);
  for (const Event &event : timeline.events)
    tracer.follow(event, counts(event));
}

bool Assignments::isCertain(const ast::Name *name, Span span) const {
  const auto found = spans_.find(name);
  if (found == spans_.end())
    return false;
  const auto *covering =
      llvm::partition_point(found->second, [&](Span certain) { return certain.last < span.last; });
  return covering != found->second.end() && covering->first <= span.first;
}

void forEachWrite(
    const Timeline &timeline,
    llvm::function_ref<void(const Event &, const ast::Name *, Time time, Time earliest)> visit) {
  unsigned loopDepth = 0;
  Time earliest = 0;
  for (Time time = 0; time < timeline.events.size(); ++time) {
    const Event &event = timeline.events[time];
    if (loopDepth == 0)
      earliest = time;
    if (event.kind == Event::Loop)
      ++loopDepth;
    else if (event.kind == Event::EndLoop)
      --loopDepth;
    else if (event.kind == Event::Write)
      for (const ast::Name *name : event.names)
        if (name)
          visit(event, name, time, earliest);
  }
}

} // namespace rock::resolve
