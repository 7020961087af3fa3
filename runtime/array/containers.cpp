#include "runtime/array/containers.h"

#include "runtime/array/entries.h"
#include "runtime/array/sharing.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/core/work_stack.h"

#include <algorithm>
#include <utility>

namespace rock::rt {
namespace {

/// The heap may grow by this much between collections, however little is live.
constexpr size_t kLeastGrowth = size_t{1} << 20;

/// Arrays that hold only fields and a list are freed by recursion, down to this depth.
constexpr unsigned kDeepestRecursion = 40;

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
    const uintptr_t place = placeOf(number);
    const bool isDisguised = static_cast<intptr_t>(place & kDisguise) < 0;
    return *reinterpret_cast<Object *>(isDisguised ? place ^ kDisguise : place);
  }

  void reveal(uint32_t number) { placeOf(number) = reinterpret_cast<uintptr_t>(&(*this)[number]); }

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
/// The first array that waits to be freed. Each has the next in place of its `holesEnd` and
/// `number`.
Array *firstDoomed;

Array &asArray(Object &container) { return reinterpret_cast<Array &>(container); }

ClosureObject &asClosure(Object &container) { return reinterpret_cast<ClosureObject &>(container); }

char *linkOf(Array &doomed) {
  return reinterpret_cast<char *>(&doomed) + offsetof(Array, holesEnd);
}

/// Frees any array, now or once the one that is being freed has been.
[[gnu::noinline]] void doom(Array &array) {
  storeAt(linkOf(array), std::exchange(firstDoomed, &array));
  if (std::exchange(isFreeingContainers, true))
    return;
  while (Array *doomed = firstDoomed) {
    firstDoomed = loadAt<Array *>(linkOf(*doomed));
    clearArray(*doomed);
    deallocate(doomed, shapeOf(*doomed).size);
  }
  isFreeingContainers = false;
}

/// Whether an array is one block that nothing knows of and that holds nothing on the heap.
bool isLeaf(const Array &array) {
  return array.number == 0 && !array.keyed && !hasFlag(array, kSpilledFlag) &&
         array.writeLayout < static_cast<uint8_t>(Tag::String) &&
         std::ranges::none_of(fieldsOf(array), [](const Value &field) { return isOnHeap(field); });
}

void destroyClosure(ClosureObject &closure, unsigned depth);

[[gnu::noinline]] void destroyArray(Array &array, unsigned depth) {
  if (array.number != 0)
    liveContainers.remove(array.number);
  if (array.keyed || array.writeLayout == kLockedLayout || depth == kDeepestRecursion) [[unlikely]]
    return doom(array);
  const auto drop = [&](uint64_t head, uint64_t bits) {
    const Value value{head, bits};
    if (!isOnHeap(value) || --objectIn(value).references != 0)
      return;
    if (is(value, Tag::Array))
      destroyArray(arrayIn(value), depth + 1);
    else if (is(value, Tag::Function))
      destroyClosure(asClosure(objectIn(value)), depth + 1);
    else
      rock_free(&objectIn(value));
  };
  for (const Value field : fieldsOf(array))
    drop(field.head, field.bits);
  forEachDenseItem(array, drop);
  if (hasFlag(array, kSpilledFlag))
    dropSpilledStorage(array);
  deallocate(&array, shapeOf(array).size);
}

[[gnu::noinline]] void destroyClosure(ClosureObject &closure, unsigned depth) {
  if (closure.object.isStatic)
    return;
  Array &scope = *closure.scope;
  liveContainers.remove(closure.number);
  deallocate(&closure, sizeof(ClosureObject));
  if (--scope.object.references == 0)
    destroyArray(scope, depth);
}

/// Calls `visit` once for each reference that a container holds to a registered one.
template <typename Visit> void forEachChild(Object &container, Visit visit) {
  if (container.kind == Tag::Function)
    return visit(asClosure(container).scope->object);
  const Array &array = asArray(container);
  const auto visitIfRegistered = [&](uint64_t head, uint64_t bits) {
    const Value value{head, bits};
    if (is(value, Tag::Array) ? arrayIn(value).number != 0
                              : is(value, Tag::Function) && !objectIn(value).isStatic)
      visit(objectIn(value));
  };
  for (const Value field : fieldsOf(array))
    visitIfRegistered(field.head, field.bits);
  const auto visitAll = [&](const Table &table) {
    for (const KeyedEntry &entry : table.entries()) {
      visitIfRegistered(entry.key.head, entry.key.bits);
      visitIfRegistered(entry.value.head, entry.value.bits);
    }
  };
  if (isPatched(array))
    visitAll(*annexOf(array));
  if (isSharing(array))
    return visit(backingOf(array).object);
  if (const SparseList *sparse = sparseListOf(array))
    visitAll(sparse->items);
  else if (!hasLayout(array, Tag::String))
    forEachDenseItem(array, visitIfRegistered);
  if (array.keyed)
    visitAll(*annexOf(array));
}

bool isReached(const Object &container) { return container.flags & kReachedFlag; }

/// Marks all that `root` leads to, and counts the references among them again.
void markFrom(Object &root, WorkStack<Object *> &pending) {
  const auto reach = [&](Object &container) {
    if (!isReached(container)) {
      container.flags |= kReachedFlag;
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

void holdByNumber(uint32_t number) { liveContainers.reveal(number); }

Object &objectNumbered(uint32_t number) { return liveContainers[number]; }

void freeArray(Array &array) {
  if (isLeaf(array))
    deallocate(&array, shapeOf(array).size);
  else
    destroyArray(array, 0);
}

void freeClosure(ClosureObject &closure) { destroyClosure(closure, 0); }

[[gnu::noinline]] void collectCycles() {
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
      container.flags &= ~kReachedFlag;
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
    Array &garbage = asArray(*work.pop());
    clearArray(garbage);
    release(valueOf(garbage));
  }
  nextCollection = bytesInUse() + std::max(bytesInUse(), kLeastGrowth);
}

void abandonWalks() {
  liveContainers.forEach([](Object &container) { container.flags &= ~kVisitingFlag; });
}

void collectCyclesIfDue() {
  if (bytesInUse() >= nextCollection || collectsAlways) [[unlikely]]
    collectCycles();
}

} // namespace rock::rt
