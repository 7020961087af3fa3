// A Linux executable's view of its own ELF headers.

#pragma once

#include <span>
#include <stdint.h>

namespace rock::rt::os::elf {

constexpr uint16_t kPositionIndependent = 3;
constexpr uint32_t kDynamicSegment = 2, kUnwindIndexSegment = 0x6474e550;
constexpr uint64_t kEnd = 0, kRelocations = 7, kRelocationsSize = 8;

struct Header {
  char identity[16];
  uint16_t type, machine;
  uint32_t version;
  uint64_t entry, segmentsOffset, sectionsOffset;
  uint32_t flags;
  uint16_t size, segmentSize, segmentCount;
};

struct Segment {
  uint32_t type, flags;
  uint64_t offset, address, physicalAddress, fileSize, memorySize, alignment;
};

struct DynamicEntry {
  uint64_t tag, value;
};

struct Relocation {
  uint64_t offset, type, addend;
};

/// The linker puts this at the start of the image.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" [[gnu::visibility("hidden")]] char __ehdr_start[];

/// Where the segment of a type lies in memory, or null if there is none.
inline const char *findSegment(uint32_t type) {
  const char *image = __ehdr_start;
  const auto &header = *reinterpret_cast<const Header *>(image);
  for (const Segment &segment : std::span(
           reinterpret_cast<const Segment *>(image + header.segmentsOffset), header.segmentCount))
    if (segment.type == type)
      return header.type == kPositionIndependent ? image + segment.address
                                                 : reinterpret_cast<const char *>(segment.address);
  return nullptr;
}

} // namespace rock::rt::os::elf
