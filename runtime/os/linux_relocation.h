// A static executable that is position-independent has no loader to mend its pointers.

#pragma once

#include <span>
#include <stdint.h>

namespace rock::rt::os {

namespace elf {

constexpr uint16_t kPositionIndependent = 3;
constexpr uint32_t kDynamicSegment = 2;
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

} // namespace elf

/// Adds the address of the image to each pointer in its data. It must read none of those itself.
inline void relocateSelf() {
  char *image = elf::__ehdr_start;
  const auto &header = *reinterpret_cast<const elf::Header *>(image);
  if (header.type != elf::kPositionIndependent)
    return;
  uint64_t start = 0, size = 0;
  for (const elf::Segment &segment : std::span(
           reinterpret_cast<elf::Segment *>(image + header.segmentsOffset), header.segmentCount)) {
    if (segment.type != elf::kDynamicSegment)
      continue;
    for (auto *entry = reinterpret_cast<elf::DynamicEntry *>(image + segment.address);
         entry->tag != elf::kEnd; ++entry) {
      if (entry->tag == elf::kRelocations)
        start = entry->value;
      if (entry->tag == elf::kRelocationsSize)
        size = entry->value;
    }
  }
  // With no library to bind to, each is relative to the image, or else of type zero and void.
  for (const elf::Relocation &relocation : std::span(
           reinterpret_cast<elf::Relocation *>(image + start), size / sizeof(elf::Relocation)))
    if (relocation.type != 0)
      *reinterpret_cast<char **>(image + relocation.offset) = image + relocation.addend;
  asm volatile("" ::: "memory");
}

} // namespace rock::rt::os
