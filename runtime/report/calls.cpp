#include "runtime/report/calls.h"

#include "runtime/io/output.h"
#include "runtime/os/os.h"
#include "runtime/report/lines.h"
#include "runtime/report/source.h"

#include <algorithm>
#include <span>

namespace rock::rt {
namespace {

template <typename T> const T *partOf(const CallTable &table, uint32_t distance) {
  return reinterpret_cast<const T *>(reinterpret_cast<const char *>(&table) + distance);
}

/// The innermost frame at a return address, or zero if that is not the song's.
uint32_t frameAt(const CallTable &table, uintptr_t address) {
  const auto distance = static_cast<intptr_t>(address - reinterpret_cast<uintptr_t>(&table));
  const std::span sites(partOf<CallSite>(table, sizeof table), table.siteCount);
  const auto site = std::ranges::lower_bound(sites, distance, {}, &CallSite::returnAddress);
  return site != sites.end() && site->returnAddress == distance ? site->frame : 0;
}

/// Whether a frame lies in the outermost of so many equal parts of the stack.
bool isInOutermost(uintptr_t parts, uintptr_t frame) {
  return stackTop - frame < (stackTop - rock_stack_limit) / parts;
}

} // namespace

CallChain CallChain::ofError() { return CallChain(false); }

CallChain CallChain::ofFullStack() { return CallChain(true); }

CallChain::CallChain(bool isStackFull) : isStackFull_(isStackFull) {
  os::walkStack(stackTop, this, [](void *chain, uintptr_t address, uintptr_t frame) {
    static_cast<CallChain *>(chain)->addReturnAddress(address, frame);
  });
}

void CallChain::addReturnAddress(uintptr_t address, uintptr_t frame) {
  // The calls that fill a stack are those in its middle. At either end may be any others.
  if (isStackFull_ && !isInOutermost(2, frame))
    return;
  const CallTable *table = os::callTableFor(address);
  for (uint32_t next = table ? frameAt(*table, address) : 0; next != 0;) {
    const CallFrame &each = *partOf<CallFrame>(*table, next);
    if (callee_ && each.column != 0) {
      const Place place = Place{each.line} << 32 | each.column;
      add(place);
      if (isStackFull_ && !isInOutermost(4, frame))
        runaway_ = std::max(runaway_, place);
    }
    callee_ = partOf<char>(*table, each.name);
    next = each.caller;
  }
}

void CallChain::add(Place place) {
  Call call{place, callee_, 1};
  for (uint32_t index = size_; index-- > 0;) {
    if (calls_[index].place != place || calls_[index].callee != callee_)
      continue;
    call.count = ++calls_[index].count;
    if (!isStackFull_)
      return;
    // The order must be that of the outer end.
    remove(index);
    break;
  }
  if (size_ == kMostCalls) {
    omitted_ += calls_[gap()].count;
    remove(gap());
  }
  calls_[size_++] = call;
}

void CallChain::remove(uint32_t index) {
  for (--size_; index < size_; ++index)
    calls_[index] = calls_[index + 1];
}

void CallChain::write() const {
  for (uint32_t index = 0; index < size_; ++index) {
    const Call &call = calls_[index];
    if (omitted_ > 0 && index == gap()) {
      startLine(0, "note");
      if (isStackFull_)
        writeText("many");
      else
        writeNumber(omitted_);
      writeUtf8(omitted_ == 1 ? " more call not shown" : " more calls not shown");
      endLine();
    }
    startLine(call.place, "note");
    if (*call.callee) {
      writeText("in '");
      writeUtf8(call.callee);
      writeText("', ");
    }
    writeText("called from here");
    if (call.count > 1 && isStackFull_) {
      writeText(" again and again");
    } else if (call.count > 1) {
      writeText(" ");
      writeNumber(call.count);
      writeText(" times");
    }
    endLine();
  }
}

void rock_write_calls() { CallChain::ofError().write(); }

} // namespace rock::rt
