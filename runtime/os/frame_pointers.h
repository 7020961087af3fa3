// Walks a stack on which every function keeps a frame pointer, as on macOS and at the prompt.

#pragma once

#include "runtime/os/os.h"

namespace rock::rt::os {

[[gnu::noinline]] inline void followFramePointers(uintptr_t top, void *context, CallVisitor visit) {
  struct Record {
    uintptr_t outerFrame, returnAddress;
  };
#if defined(__riscv)
  constexpr size_t kBelowFrame = sizeof(Record);
#else
  constexpr size_t kBelowFrame = 0;
#endif
  for (auto frame = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)); frame < top;) {
    const Record &record = *reinterpret_cast<const Record *>(frame - kBelowFrame);
    // Code that another tool has compiled may keep none.
    if (record.outerFrame <= frame)
      return;
    visit(context, record.returnAddress, frame);
    frame = record.outerFrame;
  }
}

} // namespace rock::rt::os
