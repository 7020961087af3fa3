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

#include <stddef.h>
#include <stdint.h>

namespace rock::rt {

/// Gives `size` bytes, more than zero, aligned to 16. Fails when memory has run out.
void *allocate(uint64_t size);

/// Frees a block. `size` is what was asked for, or anything up to its `usableSize`.
void deallocate(void *block, size_t size);

/// Grows a block, which may move. A null block has an `oldSize` of zero.
void *reallocate(void *block, size_t oldSize, uint64_t newSize);

/// The size to ask for instead of `size` to have the use of the whole block.
uint64_t usableSize(uint64_t size);

/// The bytes in all blocks that have not been freed.
size_t bytesInUse();

} // namespace rock::rt
