// Walks the stack by the executable's own unwind tables, so that no function needs a frame pointer.
//
// The system's unwinder needs a C library, and takes a microsecond for each of the 30 million
// frames that a full stack can have. This one reads just the DWARF rules that LLVM writes for the
// return address, the stack pointer and the frame pointer, and stops at any other.

#pragma once

#include "runtime/core/bytes.h"
#include "runtime/os/linux_image.h"
#include "runtime/os/os.h"

#include <algorithm>

namespace rock::rt::os {

namespace dwarf {

#if defined(__x86_64__)
constexpr uint64_t kFramePointer = 6, kStackPointer = 7, kReturnAddress = 16;
#elif defined(__aarch64__)
constexpr uint64_t kFramePointer = 29, kStackPointer = 31, kReturnAddress = 30;
#elif defined(__riscv)
constexpr uint64_t kFramePointer = 8, kStackPointer = 2, kReturnAddress = 1;
#endif

/// The last three hold an operand in their low six bits.
enum Instruction : uint8_t {
  kNothing = 0x00,
  kAdvance1 = 0x02,
  kAdvance2 = 0x03,
  kAdvance4 = 0x04,
  kSaveAny = 0x05,
  kRestoreAny = 0x06,
  kSameValue = 0x08,
  kRememberRule = 0x0a,
  kRestoreRule = 0x0b,
  kDefineBase = 0x0c,
  kDefineBaseRegister = 0x0d,
  kDefineBaseOffset = 0x0e,
  kArgumentsSize = 0x2e,
  kAdvance = 0x40,
  kSave = 0x80,
  kRestore = 0xc0,
};

/// How to leave a frame. Its base is the stack pointer of its caller.
struct Rule {
  uint64_t baseRegister = 0;
  int64_t baseOffset = 0;
  /// Where these two are saved, from the base; zero if they are not.
  int64_t returnAddress = 0, framePointer = 0;
};

/// Runs the instructions that describe one function.
class RuleReader {
public:
  /// The rule in force at `address`, which saves no return address if there is none.
  [[gnu::cold]] static Rule find(const char *index, uintptr_t address) {
    struct Row {
      int32_t start, description;
    };
    const std::span rows(reinterpret_cast<const Row *>(index + 12), loadAt<uint32_t>(index + 8));
    const auto distance = static_cast<intptr_t>(address - reinterpret_cast<uintptr_t>(index));
    const auto after = std::ranges::upper_bound(rows, distance, {}, &Row::start);
    if (after == rows.begin())
      return {};
    const char *own = index + after[-1].description;
    const char *common = own + 4 - loadAt<uint32_t>(own + 4);
    RuleReader reader(distance - after[-1].start);
    if (reader.bytesAhead_ >= loadAt<uint32_t>(own + 12))
      return {};
    return reader.runCommon(common) && reader.run(own, own + 16) ? reader.rule_ : Rule();
  }

private:
  explicit RuleReader(int64_t bytesAhead) : bytesAhead_(bytesAhead) {}

  template <typename T> T fixed() {
    next_ += sizeof(T);
    return loadAt<T>(next_ - sizeof(T));
  }

  [[gnu::cold]] int64_t number() {
    int64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
      const auto byte = fixed<uint8_t>();
      value |= int64_t{byte & 0x7f} << shift;
      if (byte < 0x80)
        return value;
    }
  }

  bool runCommon(const char *record) {
    next_ = record + 9;
    while (fixed<char>() != '\0') {
    }
    codeUnit_ = number();
    dataUnit_ = number() - 0x80; // Negative, and one byte long.
    number();                    // The register of the return address.
    return run(record, next_);
  }

  /// `extras` are the counted bytes that come before the instructions.
  [[gnu::cold]] bool run(const char *record, const char *extras) {
    next_ = extras;
    const int64_t extraSize = number();
    next_ += extraSize;
    while (next_ < record + 4 + loadAt<uint32_t>(record) && bytesAhead_ >= 0)
      if (!step())
        return false;
    return true;
  }

  bool step() {
    const auto byte = fixed<uint8_t>();
    const uint8_t low = byte & 0x3f;
    switch (byte < kAdvance ? byte : byte - low) {
    case kAdvance:
      return advance(low);
    case kAdvance1:
      return advance(fixed<uint8_t>());
    case kAdvance2:
      return advance(fixed<uint16_t>());
    case kAdvance4:
      return advance(fixed<uint32_t>());
    case kSave:
    case kSaveAny: {
      const uint64_t saved = byte == kSaveAny ? number() : low;
      return setSlot(saved, number() * dataUnit_);
    }
    case kRestore:
      return setSlot(low, 0);
    case kRestoreAny:
    case kSameValue:
      return setSlot(number(), 0);
    case kRememberRule:
      remembered_ = rule_;
      return true;
    case kRestoreRule:
      rule_ = remembered_;
      return true;
    case kDefineBase:
      rule_.baseRegister = number();
      [[fallthrough]];
    case kDefineBaseOffset:
      rule_.baseOffset = number();
      return true;
    case kDefineBaseRegister:
      rule_.baseRegister = number();
      return true;
    case kArgumentsSize:
      number();
      return true;
    default:
      return byte == kNothing;
    }
  }

  bool advance(int64_t units) {
    bytesAhead_ -= units * codeUnit_;
    return true;
  }

  bool setSlot(uint64_t saved, int64_t offset) {
    if (saved == kReturnAddress)
      rule_.returnAddress = offset;
    if (saved == kFramePointer)
      rule_.framePointer = offset;
    return true;
  }

  const char *next_ = nullptr;
  int64_t bytesAhead_; ///< From where the instructions have come to the address that is wanted.
  int64_t codeUnit_ = 0, dataUnit_ = 0;
  Rule rule_, remembered_;
};

} // namespace dwarf

// The slots that it reads belong to other frames.
[[gnu::noinline, gnu::no_sanitize_address]] inline void
followUnwindTables(uintptr_t top, void *context, CallVisitor visit) {
  const char *index = elf::findSegment(elf::kUnwindIndexSegment);
  uintptr_t address, stack, frame;
  // Naming the register of the return address has this function save it first.
#if defined(__x86_64__)
  asm volatile("mov %%rbp, %2; mov %%rsp, %1; lea 0(%%rip), %0"
               : "=a"(address), "=c"(stack), "=d"(frame));
#elif defined(__aarch64__)
  asm volatile("mov %2, x29; mov %1, sp; adr %0, 1f; 1:"
               : "=r"(address), "=r"(stack), "=r"(frame)::"x30");
#elif defined(__riscv)
  asm volatile("mv %2, s0; mv %1, sp; lla %0, 1f; 1:"
               : "=r"(address), "=r"(stack), "=r"(frame)::"ra");
#endif
  struct {
    uintptr_t address;
    dwarf::Rule rule;
  } known[256] = {};
  while (index && stack < top) {
    auto &[knownAddress, rule] = known[(address ^ address >> 8) % std::size(known)];
    // A call that never returns can be the last instruction of its function.
    if (knownAddress != address)
      rule = dwarf::RuleReader::find(index, address - 1);
    knownAddress = address;
    if (rule.returnAddress == 0 ||
        (rule.baseRegister != dwarf::kStackPointer && rule.baseRegister != dwarf::kFramePointer))
      return;
    stack = (rule.baseRegister == dwarf::kStackPointer ? stack : frame) + rule.baseOffset;
    address = *reinterpret_cast<const uintptr_t *>(stack + rule.returnAddress);
    if (rule.framePointer != 0)
      frame = *reinterpret_cast<const uintptr_t *>(stack + rule.framePointer);
    if (stack < top)
      visit(context, address, stack);
  }
}

} // namespace rock::rt::os
