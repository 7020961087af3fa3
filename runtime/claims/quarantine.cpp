// The claim that a borrowed value is alive.
//
// The allocator reuses the latest freed block first, which would hide a late use of it. So a song
// calls rock_quarantine after whatever can free, and that takes the new blocks off the free lists
// for a while. The hosted build has no such lists, and leaves this to AddressSanitizer.

#include "runtime/claims/false_claim.h"
#include "runtime/core/bytes.h"
#include "runtime/core/heap.h"
#include "runtime/core/value.h"

#include <utility>

namespace rock::rt {
namespace {

/// In the second word of a free block that has been through the quarantine.
constexpr uint64_t kServedMark = 0x5e27'ed5e'27ed'5e27;

struct Detainee {
  heap::FreeBlock *block;
  size_t sizeClass;
};

/// A ring, in which each newcomer takes the place of the oldest.
constexpr size_t kDetaineeCount = 4096;
Detainee detainees[kDetaineeCount];
size_t oldestDetainee;

char *secondWordOf(heap::FreeBlock *block) {
  return reinterpret_cast<char *>(block) + sizeof(uint64_t);
}

bool hasServed(heap::FreeBlock *block) {
  return loadAt<uint64_t>(secondWordOf(block)) == kServedMark;
}

void setFree(Detainee detainee) {
  storeAt(secondWordOf(detainee.block), kServedMark);
  heap::FreeBlock *&first = heap::freeBlocks[detainee.sizeClass];
  first = new (detainee.block) heap::FreeBlock{first};
}

void detain(Detainee newcomer) {
  storeAt(reinterpret_cast<char *>(newcomer.block), Object{});
  if (const Detainee oldest = std::exchange(detainees[oldestDetainee], newcomer); oldest.block)
    setFree(oldest);
  oldestDetainee = (oldestDetainee + 1) % kDetaineeCount;
}

} // namespace

ROCK_CALL void rock_quarantine(Place /*place*/) {
  constexpr size_t kClassCount = heap::evenClassOf(heap::kLargestEvenClass) + 1;
  // The new blocks are at the front of each list, where setFree would put others before them.
  heap::FreeBlock *fresh[kClassCount];
  for (size_t sizeClass = 0; sizeClass < kClassCount; ++sizeClass) {
    fresh[sizeClass] = nullptr;
    for (heap::FreeBlock *&first = heap::freeBlocks[sizeClass]; first && !hasServed(first);) {
      heap::FreeBlock *block = std::exchange(first, first->next);
      block->next = std::exchange(fresh[sizeClass], block);
    }
  }
  for (size_t sizeClass = 0; sizeClass < kClassCount; ++sizeClass)
    while (heap::FreeBlock *block = fresh[sizeClass]) {
      fresh[sizeClass] = block->next;
      detain({block, sizeClass});
    }
}

ROCK_CALL void rock_claim_alive(Value value, const char *claim, Place place) {
  if (isOnHeap(value) && (objectIn(value).references == 0 || objectIn(value).kind != tagOf(value)))
    refute(claim, nullptr, place);
}

} // namespace rock::rt
