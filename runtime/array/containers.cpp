#include "runtime/array/containers.h"

#include "runtime/array/array_object.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/core/work_stack.h"

#include <algorithm>

namespace rock::rt {
namespace {

/// The heap may grow by this much between collections, however little is live.
constexpr size_t kLeastGrowth = size_t{1} << 20;

/// The bit of a container's `reserved` that the collector marks it with.
constexpr uint8_t kReachedFlag = 2;
static_assert(kReachedFlag != kSharingFlag);

/// Hides the register's pointers from LeakSanitizer, to which they would make a leak look live.
#ifdef ROCK_HOSTED
constexpr uintptr_t kDisguise = ~uintptr_t{1};
#else
constexpr uintptr_t kDisguise = 0;
#endif

/// The live containers by number. A vacant place holds the number of the next vacant one, shifted
/// left and made odd so that it differs from every pointer.
class ContainerRegister {
public:
  uint32_t add(Object &container) {
    uint32_t number = firstVacant_;
    if (number != 0) {
      firstVacant_ = static_cast<uint32_t>(placeOf(number) >> 1);
    } else {
      if (size_ == capacity_)
        grow();
      number = ++size_;
    }
    placeOf(number) = reinterpret_cast<uintptr_t>(&container) ^ kDisguise;
    return number;
  }

  void remove(uint32_t number) {
    placeOf(number) = uintptr_t{firstVacant_} << 1 | 1;
    firstVacant_ = number;
  }

  Object &operator[](uint32_t number) {
    return *reinterpret_cast<Object *>(placeOf(number) ^ kDisguise);
  }

  template <typename Visit> void forEach(Visit visit) {
    for (uint32_t number = 1; number <= size_; ++number)
      if (placeOf(number) % 2 == 0)
        visit((*this)[number]);
  }

private:
  uintptr_t &placeOf(uint32_t number) { return places_[number - 1]; }

  [[gnu::noinline]] void grow() {
    if (size_ == kMaxContainers)
      fail("there are too many arrays and functions");
    capacity_ = std::clamp<uint32_t>(2 * capacity_, 64, kMaxContainers);
    places_ = static_cast<uintptr_t *>(
        reallocate(places_, size_ * sizeof *places_, uint64_t{capacity_} * sizeof *places_));
  }

  uintptr_t *places_ = nullptr;
  uint32_t size_ = 0;
  uint32_t capacity_ = 0;
  uint32_t firstVacant_ = 0;
};

constinit ContainerRegister liveContainers;
size_t nextCollection = kLeastGrowth;

bool isFreeingContainers;
/// The first container that waits to be freed. The `references` of each is the next one's number.
uint32_t firstDoomed;

ArrayObject &asArray(Object &container) { return reinterpret_cast<ArrayObject &>(container); }

ClosureObject &asClosure(Object &container) { return reinterpret_cast<ClosureObject &>(container); }

Value containerValue(Object &container) {
  return makeValue(container.kind, reinterpret_cast<uintptr_t>(&container));
}

uint32_t numberOf(Object &container) {
  return container.kind == Tag::Array ? asArray(container).number : asClosure(container).number;
}

void destroyContainer(Object &container) {
  liveContainers.remove(numberOf(container));
  if (container.kind == Tag::Array) {
    clearArray(asArray(container));
    deallocate(&container, sizeof(ArrayObject));
  } else {
    release(valueOf(*asClosure(container).scope));
    deallocate(&container, sizeof(ClosureObject));
  }
}

/// Calls `visit` once for each reference that a container holds to a registered one.
template <typename Visit> void forEachChild(Object &container, Visit visit) {
  if (container.kind == Tag::Function)
    return visit(asClosure(container).scope->object);
  const ArrayObject &array = asArray(container);
  if (isSharing(array))
    return visit(array.backing->object);
  const auto visitIfContainer = [&](uint64_t head, uint64_t bits) {
    const Value value{head, bits};
    if ((is(value, Tag::Array) || is(value, Tag::Function)) && !objectIn(value).isStatic)
      visit(objectIn(value));
  };
  forEachNested(array, visitIfContainer);
  for (const Table::Entry &entry : keyedEntries(array))
    visitIfContainer(entry.key.head, entry.key.bits);
}

bool isReached(const Object &container) { return container.reserved & kReachedFlag; }

/// Marks all that `root` leads to, and counts the references among them again.
void markFrom(Object &root, WorkStack<Object *> &pending) {
  const auto reach = [&](Object &container) {
    if (!isReached(container)) {
      container.reserved |= kReachedFlag;
      pending.push(&container);
    }
  };
  reach(root);
  while (!pending.isEmpty())
    forEachChild(*pending.pop(), [&](Object &child) {
      ++child.references;
      reach(child);
    });
}

} // namespace

uint32_t registerContainer(Object &container) { return liveContainers.add(container); }

Value containerNumbered(uint32_t number) { return containerValue(liveContainers[number]); }

void freeContainer(Object &container) {
  if (isFreeingContainers) {
    container.references = firstDoomed;
    firstDoomed = numberOf(container);
    return;
  }
  isFreeingContainers = true;
  destroyContainer(container);
  while (firstDoomed != 0) {
    Object &doomed = liveContainers[firstDoomed];
    firstDoomed = doomed.references;
    destroyContainer(doomed);
  }
  isFreeingContainers = false;
}

void collectCycles() {
  WorkStack<Object *> work;
  liveContainers.forEach([](Object &container) {
    forEachChild(container, [](Object &child) {
      ROCK_INVARIANT(child.references > 0, "every reference in a container is counted");
      --child.references;
    });
  });
  liveContainers.forEach([&](Object &container) {
    if (container.references > 0)
      markFrom(container, work);
  });
  liveContainers.forEach([&](Object &container) {
    if (isReached(container)) {
      container.reserved &= ~kReachedFlag;
      return;
    }
    forEachChild(container, [](Object &child) { ++child.references; });
    // Every cycle passes through an array, so emptying the arrays lets the counts do the rest.
    if (container.kind == Tag::Array) {
      ++container.references;
      work.push(&container);
    }
  });
  while (!work.isEmpty()) {
    ArrayObject &garbage = asArray(*work.pop());
    clearArray(garbage);
    release(valueOf(garbage));
  }
  nextCollection = bytesInUse() + std::max(bytesInUse(), kLeastGrowth);
}

void collectCyclesIfDue() {
  if (bytesInUse() >= nextCollection || collectsAlways) [[unlikely]]
    collectCycles();
}

} // namespace rock::rt
