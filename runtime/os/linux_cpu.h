// The parts of the Linux layer that depend on the processor.

#pragma once

#include <stdint.h>

namespace rock::rt::os {

/// The system calls that the runtime makes.
enum class Syscall : uint16_t {
#if defined(__x86_64__)
  Read = 0,
  Write = 1,
  Mmap = 9,
  Mprotect = 10,
  Munmap = 11,
  Ioctl = 16,
  Mremap = 25,
  Madvise = 28,
  ExitGroup = 231,
  Ppoll = 271,
  Prlimit = 302,
#else
  Ioctl = 29,
  Read = 63,
  Write = 64,
  Ppoll = 73,
  ExitGroup = 94,
  Munmap = 215,
  Mremap = 216,
  Mmap = 222,
  Mprotect = 226,
  Madvise = 233,
  Prlimit = 261,
#endif
};

/// Makes a system call whose sixth argument, if it has one, is zero. A result from -4095 to -1 is
/// a negated error number.
inline long syscall(Syscall call, long a, long b = 0, long c = 0, long d = 0, long e = 0) {
#if defined(__x86_64__)
  long result = static_cast<long>(call);
  register long r10 asm("r10") = d, r8 asm("r8") = e, r9 asm("r9") = 0;
  asm volatile("syscall"
               : "+a"(result)
               : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
               : "rcx", "r11", "memory");
  return result;
#elif defined(__aarch64__)
  register long x8 asm("x8") = static_cast<long>(call), x0 asm("x0") = a, x1 asm("x1") = b;
  register long x2 asm("x2") = c, x3 asm("x3") = d, x4 asm("x4") = e, x5 asm("x5") = 0;
  asm volatile("svc 0"
               : "+r"(x0)
               : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5)
               : "memory");
  return x0;
#elif defined(__riscv)
  register long a7 asm("a7") = static_cast<long>(call), a0 asm("a0") = a, a1 asm("a1") = b;
  register long a2 asm("a2") = c, a3 asm("a3") = d, a4 asm("a4") = e, a5 asm("a5") = 0;
  asm volatile("ecall"
               : "+r"(a0)
               : "r"(a7), "r"(a1), "r"(a2), "r"(a3), "r"(a4), "r"(a5)
               : "memory");
  return a0;
#endif
}

/// Calls `body(argument)` on the stack that ends at `top`. Backtraces stop here.
[[noreturn, gnu::naked]] inline void callOnStack(uintptr_t /*argument*/,
                                                 void (* /*body*/)(uintptr_t), uintptr_t /*top*/) {
#if defined(__x86_64__)
  asm(".cfi_undefined rip; mov %rdx, %rsp; xor %ebp, %ebp; call *%rsi; ud2");
#elif defined(__aarch64__)
  asm(".cfi_undefined x30; mov sp, x2; mov x29, xzr; blr x1; brk 0");
#elif defined(__riscv)
  asm(".cfi_undefined ra; mv sp, a2; mv s0, zero; jalr a1; unimp");
#endif
}

/// Receives the stack as the kernel left it: the number of arguments, then pointers to them.
extern "C" [[noreturn]] void rock_enter_linux(const uintptr_t *initialStack);

/// The entry point.
extern "C" [[gnu::naked, gnu::used]] inline void _start() {
#if defined(__x86_64__)
  asm(".cfi_undefined rip; mov %rsp, %rdi; call rock_enter_linux");
#elif defined(__aarch64__)
  asm(".cfi_undefined x30; mov x0, sp; bl rock_enter_linux");
#elif defined(__riscv)
  asm(".cfi_undefined ra; mv a0, sp; call rock_enter_linux");
#endif
}

} // namespace rock::rt::os
