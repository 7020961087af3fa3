// A static executable that is position-independent has no loader to mend its pointers.

#pragma once

#include "runtime/os/linux_image.h"

namespace rock::rt::os {

/// Adds the address of the image to each pointer in its data. It must read none of those itself.
inline void relocateSelf() {
  char *image = elf::__ehdr_start;
  const auto &header = *reinterpret_cast<const elf::Header *>(image);
  if (header.type != elf::kPositionIndependent)
    return;
  uint64_t start = 0, size = 0;
  for (auto *entry =
           reinterpret_cast<const elf::DynamicEntry *>(elf::findSegment(elf::kDynamicSegment));
       entry && entry->tag != elf::kEnd; ++entry) {
    if (entry->tag == elf::kRelocations)
      start = entry->value;
    if (entry->tag == elf::kRelocationsSize)
      size = entry->value;
  }
  // With no library to bind to, each is relative to the image, or else of type zero and void.
  for (const elf::Relocation &relocation : std::span(
           reinterpret_cast<elf::Relocation *>(image + start), size / sizeof(elf::Relocation)))
    if (relocation.type != 0)
      *reinterpret_cast<char **>(image + relocation.offset) = image + relocation.addend;
  asm volatile("" ::: "memory");
}

} // namespace rock::rt::os
