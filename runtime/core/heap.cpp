#include "runtime/core/heap.h"

#include "runtime/core/error.h"
#include "runtime/core/large_blocks.h"
#include "runtime/os/os.h"

#include <algorithm>
#include <bit>
#include <utility>

#ifdef ROCK_HOSTED
#include <cstdlib>
#endif

namespace rock::rt {
namespace heap {
namespace {

constexpr size_t kLargestClass = size_t{256} << 10;
constexpr unsigned kClassesPerDoubling = 4;

/// The index of the class whose blocks have exactly this size.
constexpr size_t classOf(size_t blockSize) {
  if (blockSize <= kLargestEvenClass)
    return evenClassOf(blockSize);
  const int width = std::bit_width(blockSize);
  const int doublings = width - std::bit_width(kLargestEvenClass);
  const size_t quarters = (blockSize >> (width - 3)) % kClassesPerDoubling;
  return kLargestEvenClass / kGranule + doublings * kClassesPerDoubling + quarters;
}

[[noreturn]] void failOutOfMemory() { fail("out of memory"); }

constexpr uint64_t roundUpTo(uint64_t size, uint64_t powerOfTwo) {
  return (size + powerOfTwo - 1) & ~(powerOfTwo - 1);
}

/// The usable size for a request, which may be more than a 32-bit target can address.
size_t blockSizeFor(uint64_t size) {
  if (size > PTRDIFF_MAX)
    failOutOfMemory();
  return static_cast<size_t>(usableSize(size));
}

void *orOutOfMemory(void *block) {
  if (!block)
    failOutOfMemory();
  return block;
}

#ifdef ROCK_HOSTED

void *takeBlock(size_t size) { return orOutOfMemory(std::malloc(size)); }

void returnBlock(void *block, size_t /*size*/) { std::free(block); }

void *growBlock(void *block, size_t /*oldSize*/, size_t newSize) {
  return orOutOfMemory(std::realloc(block, newSize));
}

#else

constexpr size_t kLargestChunk = size_t{32} << 20;
constexpr size_t kAliasedStride = 512;
constexpr size_t kCacheLine = 64;

constinit LargeBlocks largeBlocks;
char *chunkCursor;
char *chunkEnd;
size_t chunkSize;
/// Small blocks are cut from runs of their own, so that the headers of a grid's rows lie together.
constexpr size_t kRunSize = size_t{16} << 10;
char *runCursor;
char *runEnd;

/// Chunks double in size, so that small songs stay small and large ones make few system calls.
[[gnu::noinline]] void startChunk() {
  chunkSize = std::clamp(2 * chunkSize, kLargestClass, kLargestChunk);
  void *pages = os::mapPages(chunkSize);
  if (!pages)
    pages = orOutOfMemory(os::mapPages(chunkSize = kLargestClass));
  chunkCursor = static_cast<char *>(pages);
  chunkEnd = chunkCursor + chunkSize;
}

char *cutFromChunk(size_t size) {
  if (static_cast<size_t>(chunkEnd - chunkCursor) < size) [[unlikely]]
    startChunk();
  return std::exchange(chunkCursor, chunkCursor + size);
}

void *takeBlock(size_t size) {
  if (size > kLargestClass) [[unlikely]]
    return orOutOfMemory(largeBlocks.take(size));
  FreeBlock *&first = freeBlocks[classOf(size)];
  if (FreeBlock *block = first) {
    first = block->next;
    return block;
  }
  if (size > kLargestEvenClass)
    // Rows of a grid that lay a power of two apart would share a few sets of the cache.
    return cutFromChunk(size % kAliasedStride == 0 && size < kLargestClass ? size + kCacheLine
                                                                           : size);
  if (static_cast<size_t>(runEnd - runCursor) < size) [[unlikely]] {
    runCursor = cutFromChunk(kRunSize);
    runEnd = runCursor + kRunSize;
  }
  return std::exchange(runCursor, runCursor + size);
}

void returnBlock(void *block, size_t size) {
  if (size > kLargestClass) [[unlikely]]
    return largeBlocks.giveBack(block, size);
  FreeBlock *&first = freeBlocks[classOf(size)];
  first = new (block) FreeBlock{first};
}

void *growBlock(void *block, size_t oldSize, size_t newSize) {
  if (oldSize > kLargestClass)
    return orOutOfMemory(largeBlocks.grow(block, oldSize, newSize));
  void *grown = __builtin_memcpy(takeBlock(newSize), block, oldSize);
  returnBlock(block, oldSize);
  return grown;
}

#endif

} // namespace

FreeBlock *freeBlocks[classOf(kLargestClass) + 1];

[[gnu::noinline]] void *allocateAny(uint64_t size) {
  const size_t blockSize = blockSizeFor(size);
  usedBytes += blockSize;
  return takeBlock(blockSize);
}

[[gnu::noinline]] void deallocateAny(void *block, size_t size) {
  const auto blockSize = static_cast<size_t>(usableSize(size));
  usedBytes -= blockSize;
  returnBlock(block, blockSize);
}

} // namespace heap

uint64_t usableSize(uint64_t size) {
  using namespace heap;
  if (size <= kLargestEvenClass) [[likely]]
    return roundUpTo(size, kGranule);
  if (size <= kLargestClass)
    return roundUpTo(size, std::bit_floor(size) / kClassesPerDoubling);
  // Linux aligns only such sizes for huge pages, and splits those that it cannot keep aligned.
  constexpr uint64_t kHugePage = uint64_t{2} << 20;
  return roundUpTo(size, size < 4 * kHugePage ? os::kPageSize : kHugePage);
}

void *reallocate(void *block, size_t oldSize, uint64_t newSize) {
  using namespace heap;
  if (!block)
    return allocate(newSize);
  const size_t oldBlockSize = blockSizeFor(oldSize);
  const size_t newBlockSize = blockSizeFor(newSize);
  if (newBlockSize == oldBlockSize)
    return block;
  usedBytes += newBlockSize - oldBlockSize;
  return growBlock(block, oldBlockSize, newBlockSize);
}

} // namespace rock::rt
