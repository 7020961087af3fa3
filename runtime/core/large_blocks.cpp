#include "runtime/core/large_blocks.h"

#include "runtime/os/os.h"

#include <utility>

namespace rock::rt {

LargeBlocks::Mapping *LargeBlocks::mappingOf(const void *block) {
  for (Mapping &mapping : kept_)
    if (mapping.pages == block)
      return &mapping;
  return nullptr;
}

LargeBlocks::Mapping *LargeBlocks::smallestUnused(size_t size) {
  Mapping *best = nullptr;
  for (Mapping &mapping : kept_)
    if (!mapping.isInUse && mapping.size >= size && (!best || mapping.size < best->size))
      best = &mapping;
  return best;
}

void *LargeBlocks::take(size_t size) {
  Mapping *mapping = smallestUnused(size);
  if (!mapping)
    return os::mapPages(size);
  mapping->isInUse = true;
  return mapping->pages;
}

void *LargeBlocks::grow(void *block, size_t oldSize, size_t newSize) {
  if (Mapping *mapping = mappingOf(block)) {
    if (newSize <= mapping->size)
      return block;
    oldSize = std::exchange(*mapping, {}).size;
  }
  return os::remapPages(block, oldSize, newSize);
}

void LargeBlocks::giveBack(void *block, size_t size) {
  if (Mapping *mapping = mappingOf(block)) {
    mapping->isInUse = false;
    return;
  }
  Mapping dropped{block, size, false};
  if (Mapping *least = smallestUnused(0); least && least->size < size && size <= kLargestKept)
    std::swap(*least, dropped);
  if (dropped.pages)
    os::unmapPages(dropped.pages, dropped.size);
}

} // namespace rock::rt
