// Blocks that are pages of their own.
//
// Fresh pages cost a fault each, which is most of the time of a loop that builds and drops a long
// string or list. So a few freed mappings are kept. One may serve a smaller block, which then
// grows into the rest for nothing; their number and size are bounded, and so is the waste.

#pragma once

#include <stddef.h>

namespace rock::rt {

/// Hands out blocks whose sizes are multiples of os::kPageSize. Their contents are arbitrary.
class LargeBlocks {
public:
  /// The largest mapping that is kept.
  static constexpr size_t kLargestKept = size_t{16} << 20;

  /// Gives a block, or null when memory has run out.
  void *take(size_t size);

  /// Grows a block, which may move. Gives null when memory has run out.
  void *grow(void *block, size_t oldSize, size_t newSize);

  /// Frees a block.
  void giveBack(void *block, size_t size);

private:
  struct Mapping {
    void *pages = nullptr;
    size_t size = 0;
    bool isInUse = false;
  };

  Mapping *mappingOf(const void *block);
  /// The smallest unused mapping of at least `size` bytes, or null. A vacant one has size zero.
  Mapping *smallestUnused(size_t size);

  Mapping kept_[4];
};

} // namespace rock::rt
