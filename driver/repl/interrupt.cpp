#include "driver/repl/interrupt.h"

#include <atomic>
#include <csignal>

namespace rock::driver::repl {
namespace {

std::atomic<bool> hasInterrupt;
std::atomic<volatile uintptr_t *> runtimeStackLimit;

void interrupt(int /*number*/) {
  hasInterrupt = true;
  if (volatile uintptr_t *limit = runtimeStackLimit)
    *limit = UINTPTR_MAX;
}

} // namespace

void catchInterrupts() {
  struct sigaction action{};
  sigaction(SIGINT, nullptr, &action);
  if (action.sa_handler == SIG_IGN)
    return;
  action = {};
  action.sa_handler = interrupt;
  sigaction(SIGINT, &action, nullptr);
}

void stopEntriesThrough(uintptr_t *stackLimit) { runtimeStackLimit = stackLimit; }

bool isInterrupted() { return hasInterrupt; }

bool takeInterrupt() { return hasInterrupt.exchange(false); }

} // namespace rock::driver::repl
