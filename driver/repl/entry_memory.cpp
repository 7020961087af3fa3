#include "driver/repl/entry_memory.h"

#include "driver/files.h"

#include "llvm/ExecutionEngine/JITLink/JITLink.h"
#include "llvm/Support/Process.h"

#include <sys/mman.h>

namespace rock::driver::repl {
namespace {

namespace jitlink = llvm::jitlink;
using llvm::orc::ExecutorAddr;

/// Code reaches data by 32-bit offsets, so both stretches come from one reservation.
constexpr size_t kStretchSize = size_t{128} << 20;

llvm::Error protect(llvm::MutableArrayRef<char> bytes, int access) {
  const size_t intoPage =
      reinterpret_cast<uintptr_t>(bytes.data()) % llvm::sys::Process::getPageSizeEstimate();
  if (mprotect(bytes.data() - intoPage, bytes.size() + intoPage, access) != 0)
    return systemError("protect the entry's memory");
  return llvm::Error::success();
}

/// Addresses that are handed out in order, and never taken back.
class Stretch {
public:
  explicit Stretch(char *start) : next_(start), end_(start + kStretchSize) {}

  /// Zeroed and writable.
  llvm::Expected<llvm::MutableArrayRef<char>> take(size_t size, llvm::Align alignment) {
    const size_t padding = llvm::offsetToAlignedAddr(next_, alignment);
    if (padding + size > static_cast<size_t>(end_ - next_))
      return llvm::createStringError("the prompt has no room for more entries");
    const llvm::MutableArrayRef<char> bytes(next_ + padding, size);
    next_ = bytes.end();
    if (llvm::Error error = protect(bytes, PROT_READ | PROT_WRITE))
      return error;
    return bytes;
  }

private:
  char *next_;
  char *const end_;
};

class EntryMemory : public jitlink::JITLinkMemoryManager {
public:
  explicit EntryMemory(char *reserved) : code_(reserved), data_(reserved + kStretchSize) {}

  void allocate(const jitlink::JITLinkDylib * /*library*/, jitlink::LinkGraph &graph,
                OnAllocatedFunction done) override {
    jitlink::BasicLayout layout(graph);
    for (auto &[group, segment] : layout.segments()) {
      const bool isCode = (llvm::orc::toSysMemoryProtectionFlags(group.getMemProt()) &
                           llvm::sys::Memory::MF_EXEC) != 0;
      auto bytes = (isCode ? code_ : data_)
                       .take(segment.ContentSize + segment.ZeroFillSize, segment.Alignment);
      if (!bytes)
        return done(bytes.takeError());
      segment.WorkingMem = bytes->data();
      segment.Addr = ExecutorAddr::fromPtr(bytes->data());
      if (isCode)
        writableCode_ = {writableCode_.empty() ? bytes->begin() : writableCode_.begin(),
                         bytes->end()};
    }
    if (llvm::Error error = layout.apply())
      return done(std::move(error));
    ++objectsInFlight_;
    done(std::make_unique<Object>(*this));
  }

  void deallocate(std::vector<FinalizedAlloc> objects, OnDeallocatedFunction done) override {
    for (FinalizedAlloc &object : objects)
      object.release();
    done(llvm::Error::success());
  }

private:
  struct Object : InFlightAlloc {
    explicit Object(EntryMemory &memory) : memory(memory) {}

    void abandon(OnAbandonedFunction done) override { done(memory.land()); }

    void finalize(OnFinalizedFunction done) override {
      if (llvm::Error error = memory.land())
        return done(std::move(error));
      done(FinalizedAlloc(ExecutorAddr::fromPtr(&memory)));
    }

    EntryMemory &memory;
  };

  /// Objects share pages, so their code can run only once none is being linked.
  llvm::Error land() {
    if (--objectsInFlight_ > 0 || writableCode_.empty())
      return llvm::Error::success();
    llvm::sys::Memory::InvalidateInstructionCache(writableCode_.data(), writableCode_.size());
    return protect(std::exchange(writableCode_, {}), PROT_READ | PROT_EXEC);
  }

  Stretch code_;
  Stretch data_;
  llvm::MutableArrayRef<char> writableCode_;
  unsigned objectsInFlight_ = 0;
};

} // namespace

llvm::Expected<std::unique_ptr<jitlink::JITLinkMemoryManager>> createEntryMemory() {
  void *reserved = mmap(nullptr, 2 * kStretchSize, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (reserved == MAP_FAILED)
    return systemError("reserve memory for the entries");
  return std::make_unique<EntryMemory>(static_cast<char *>(reserved));
}

} // namespace rock::driver::repl
