// The allocator.
//
// Every owner knows the size of its block, so blocks have no header. Sizes are rounded up to a
// class: multiples of 16 bytes at first, then four classes to each doubling. A class keeps its
// freed blocks in a list threaded through them, and new ones are cut from the end of the latest
// chunk of pages, so start-up touches nothing and a song touches only what it uses. A block too
// large for a class is pages of its own, which grow by remapping instead of copying.
//
// The hosted build takes every block from malloc, so that the sanitizers see each one.

#pragma once

#include <new>
#include <stddef.h>
#include <stdint.h>

namespace rock::rt {

namespace heap {

/// The sizes of the small classes are the multiples of this, up to kLargestEvenClass.
inline constexpr size_t kGranule = 16;
inline constexpr size_t kLargestEvenClass = 256;

/// A block that waits to be used again.
struct FreeBlock {
  FreeBlock *next;
};

/// The freed blocks of each class.
extern FreeBlock *freeBlocks[];
/// What `bytesInUse` gives.
inline size_t usedBytes;

#ifdef ROCK_HOSTED
/// Blocks up to this size are reused without a call.
inline constexpr size_t kLargestQuickSize = 0;
#else
inline constexpr size_t kLargestQuickSize = kLargestEvenClass;
#endif

/// The class of a size up to kLargestEvenClass.
constexpr size_t evenClassOf(uint64_t size) {
  return static_cast<size_t>((size + kGranule - 1) / kGranule);
}

// These two handle every size.
void *allocateAny(uint64_t size);
void deallocateAny(void *block, size_t size);

} // namespace heap

/// Gives `size` bytes, more than zero, aligned to 16. Fails when memory has run out.
inline void *allocate(uint64_t size) {
  if (size <= heap::kLargestQuickSize) {
    const size_t sizeClass = heap::evenClassOf(size);
    if (heap::FreeBlock *block = heap::freeBlocks[sizeClass]) {
      heap::freeBlocks[sizeClass] = block->next;
      heap::usedBytes += sizeClass * heap::kGranule;
      return block;
    }
  }
  return heap::allocateAny(size);
}

/// Frees a block. `size` is what was asked for, or anything up to its `usableSize`.
inline void deallocate(void *block, size_t size) {
  if (size > heap::kLargestQuickSize)
    return heap::deallocateAny(block, size);
  const size_t sizeClass = heap::evenClassOf(size);
  heap::freeBlocks[sizeClass] = new (block) heap::FreeBlock{heap::freeBlocks[sizeClass]};
  heap::usedBytes -= sizeClass * heap::kGranule;
}

/// Grows a block, which may move. A null block has an `oldSize` of zero.
void *reallocate(void *block, size_t oldSize, uint64_t newSize);

/// The size to ask for instead of `size` to have the use of the whole block.
uint64_t usableSize(uint64_t size);

/// The bytes in all blocks that have not been freed.
inline size_t bytesInUse() { return heap::usedBytes; }

} // namespace rock::rt
