// The system layer for Windows, over kernel32. Whatever it imports is listed in kernel32.def.
// Files and pipes carry UTF-8 unchanged; a console takes and gives UTF-16.

#include "runtime/os/common.h"
#include "runtime/os/windows_command_line.h"

#include <algorithm>
#include <utility>

namespace rock::rt::os {
namespace win32 {

using Handle = void *;
using Dword = uint32_t;

constexpr Dword kStandardInput = -10, kUtf8 = 65001, kForever = -1;
constexpr Dword kCommitAndReserve = 0x3000, kRelease = 0x8000, kReadWrite = 4;
constexpr Dword kStackSizeIsReservation = 0x10000;
constexpr Dword kHandleEnd = 38, kHandleDiskFull = 39, kBrokenPipe = 109, kDiskFull = 112,
                kNoData = 232, kPipeNotConnected = 233;

/// The system's CONTEXT.
struct alignas(16) Registers {
  char before[0x98];
  uintptr_t stackPointer;
  char between[0x58];
  uintptr_t instruction;
  char after[0x3d0];
};
static_assert(offsetof(Registers, instruction) == 0xf8 && sizeof(Registers) == 0x4d0);

extern "C" {
Handle CreateThread(void *security, size_t stackSize, Dword (*routine)(void *), void *argument,
                    Dword flags, Dword *id);
[[noreturn]] void ExitProcess(Dword status);
const char16_t *GetCommandLineW();
int GetConsoleMode(Handle console, Dword *mode);
Dword GetLastError();
Handle GetStdHandle(Dword which);
int MultiByteToWideChar(Dword codePage, Dword flags, const char *bytes, int size, char16_t *units,
                        int capacity);
int ReadConsoleW(Handle console, char16_t *units, Dword capacity, Dword *count, void *control);
int ReadFile(Handle file, void *buffer, Dword capacity, Dword *count, void *overlapped);
void RtlCaptureContext(Registers *registers);
void *RtlLookupFunctionEntry(uintptr_t instruction, uintptr_t *image, void *history);
void *RtlVirtualUnwind(Dword handlerType, uintptr_t image, uintptr_t instruction, void *function,
                       Registers *registers, void **handlerData, uintptr_t *frame, void *slots);
void Sleep(Dword milliseconds);
void *VirtualAlloc(void *address, size_t size, Dword type, Dword protection);
int VirtualFree(void *address, size_t size, Dword type);
Dword WaitForSingleObject(Handle object, Dword milliseconds);
int WideCharToMultiByte(Dword codePage, Dword flags, const char16_t *units, int count, char *bytes,
                        int capacity, const char *fallback, int *usedFallback);
int WriteConsoleW(Handle console, const char16_t *units, Dword count, Dword *written, void *unused);
int WriteFile(Handle file, const void *bytes, Dword size, Dword *written, void *overlapped);
}

} // namespace win32

namespace {

constexpr size_t kConsoleChunk = 1024;
constexpr size_t kLargestTransfer = size_t{1} << 30;

win32::Handle standardHandle(int descriptor) {
  return win32::GetStdHandle(win32::kStandardInput - descriptor);
}

bool isConsole(win32::Handle handle) {
  win32::Dword mode = 0;
  return win32::GetConsoleMode(handle, &mode) != 0;
}

Transfer lastFailure() {
  switch (win32::GetLastError()) {
  case win32::kHandleEnd:
  case win32::kBrokenPipe:
  case win32::kNoData:
  case win32::kPipeNotConnected:
    return {Outcome::PipeClosed};
  case win32::kHandleDiskFull:
  case win32::kDiskFull:
    return {Outcome::DiskFull};
  default:
    return {Outcome::Failed};
  }
}

/// Converts `count` units, or with -1 a string and its terminator. With no buffer, only measures.
size_t narrow(const char16_t *units, int count, char *buffer, size_t capacity) {
  return win32::WideCharToMultiByte(win32::kUtf8, 0, units, count, buffer,
                                    static_cast<int>(capacity), nullptr, nullptr);
}

Transfer readConsole(win32::Handle console, char *buffer, size_t capacity) {
  constexpr char16_t kControlZ = 0x1a;
  // A unit takes up to three bytes, and a pair that the read cuts in two adds one more.
  const size_t wanted = std::min(kConsoleChunk, (capacity - 1) / 3);
  char16_t units[kConsoleChunk + 1];
  win32::Dword count = 0, extra = 0;
  if (!win32::ReadConsoleW(console, units, wanted, &count, nullptr))
    return lastFailure();
  if (count == 0 || units[0] == kControlZ)
    return {Outcome::Moved, 0};
  if ((units[count - 1] & 0xfc00) == 0xd800)
    win32::ReadConsoleW(console, units + count, 1, &extra, nullptr);
  return {Outcome::Moved, narrow(units, static_cast<int>(count + extra), buffer,
                                 std::min(capacity, kLargestTransfer))};
}

Transfer writeConsole(win32::Handle console, const char *bytes, size_t size) {
  size_t taken = std::min(size, kConsoleChunk);
  // End the chunk between characters: back up over at most three continuation bytes.
  while (taken < size && taken > kConsoleChunk - 3 && (bytes[taken] & 0xc0) == 0x80)
    --taken;
  char16_t units[kConsoleChunk];
  const win32::Dword count = win32::MultiByteToWideChar(
      win32::kUtf8, 0, bytes, static_cast<int>(taken), units, kConsoleChunk);
  for (win32::Dword done = 0, written = 0; done < count; done += written)
    if (!win32::WriteConsoleW(console, units + done, count - done, &written, nullptr) || !written)
      return lastFailure();
  return {Outcome::Moved, taken};
}

void readCommandLine() {
  const char16_t *wideLine = win32::GetCommandLineW();
  const size_t size = narrow(wideLine, -1, nullptr, 0);
  const size_t mostWords = size / 2 + 1;
  auto *words = static_cast<const char **>(mapStartupBlock(mostWords * sizeof(char *) + size));
  char *line = reinterpret_cast<char *>(words + mostWords);
  narrow(wideLine, -1, line, size);
  setCommandLine(splitCommandLine(line, words), words);
}

} // namespace

Transfer readOnce(char *buffer, size_t capacity) {
  win32::Handle input = standardHandle(0);
  if (isConsole(input))
    return readConsole(input, buffer, capacity);
  win32::Dword count = 0;
  if (!win32::ReadFile(input, buffer, std::min(capacity, kLargestTransfer), &count, nullptr))
    return lastFailure();
  return {Outcome::Moved, count};
}

Transfer writeOnce(Stream stream, const char *bytes, size_t size) {
  win32::Handle output = standardHandle(static_cast<int>(stream));
  if (isConsole(output))
    return writeConsole(output, bytes, size);
  win32::Dword count = 0;
  if (!win32::WriteFile(output, bytes, std::min(size, kLargestTransfer), &count, nullptr))
    return lastFailure();
  if (count > 0)
    return {Outcome::Moved, count};
  win32::Sleep(1); // A non-blocking pipe is full.
  return {Outcome::TryAgain};
}

bool isTerminal(Stream stream) { return isConsole(standardHandle(static_cast<int>(stream))); }

void *mapPages(size_t size) {
  return win32::VirtualAlloc(nullptr, size, win32::kCommitAndReserve, win32::kReadWrite);
}

void unmapPages(void *pages, size_t /*size*/) { win32::VirtualFree(pages, 0, win32::kRelease); }

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  return copyToLargerBlock(pages, oldSize, newSize);
}

void runOnLargeStack(StackBody body) {
  for (SongThread song{body}; song.stackSize >= kSmallestStack; song.stackSize /= 2)
    if (win32::Handle thread =
            win32::CreateThread(nullptr, song.stackSize, SongThread::run<win32::Dword>, &song,
                                win32::kStackSizeIsReservation, nullptr))
      win32::WaitForSingleObject(thread, win32::kForever);
  failToStart();
}

void walkStack(uintptr_t top, void *context, CallVisitor visit) {
  win32::Registers registers;
  win32::RtlCaptureContext(&registers);
  uintptr_t image = 0, frame = 0;
  void *function = nullptr, *handlerData = nullptr;
  for (uintptr_t before = 0; registers.stackPointer < top;) {
    visit(context, registers.instruction, registers.stackPointer);
    if (std::exchange(before, registers.instruction) != registers.instruction)
      function = win32::RtlLookupFunctionEntry(registers.instruction, &image, nullptr);
    if (!function)
      return;
    win32::RtlVirtualUnwind(0, image, registers.instruction, function, &registers, &handlerData,
                            &frame, nullptr);
  }
}

void exit(int status) { win32::ExitProcess(status); }

/// The entry point, under the name that linkers expect of a console program.
extern "C" void mainCRTStartup() {
  readCommandLine();
  start();
}

/// Windows commits a stack one guard page at a time, so a function whose frame is larger than a
/// page first calls this, with the size in rax, to touch each page in order.
extern "C" [[gnu::naked]] void ___chkstk_ms() {
  asm(R"(
      push %rax
      push %rcx
      lea 24(%rsp), %rcx
  1:  cmp $4096, %rax
      jb 2f
      sub $4096, %rcx
      test %rcx, (%rcx)
      sub $4096, %rax
      jmp 1b
  2:  sub %rax, %rcx
      test %rcx, (%rcx)
      pop %rcx
      pop %rax
      ret)");
}

} // namespace rock::rt::os
