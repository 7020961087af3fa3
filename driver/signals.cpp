#include "driver/signals.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/PrettyStackTrace.h"
#include "llvm/Support/Signals.h"

#include <array>
#include <atomic>
#include <pthread.h>
#include <unistd.h>

namespace rock::driver {
namespace {

/// LLVM takes each of these over, and calls some a crash.
constexpr int kHandled[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

std::atomic<const char *> doomedFolder;

void cleanUpAndEnd(int number) {
  // Past a limit on the size of files, the write then fails with EFBIG.
  if (number == SIGXFSZ)
    return;
  llvm::sys::RunInterruptHandlers();
  if (const char *folder = doomedFolder)
    rmdir(folder);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

} // namespace

void handleSignals(const char *programName) {
  const SignalsHeld held;
  std::array<struct sigaction, std::size(kHandled)> inherited{};
  for (auto [number, action] : llvm::zip_equal(kHandled, inherited))
    sigaction(number, nullptr, &action);
  llvm::setBugReportMsg("rockstarc has crashed. Please report this, with the song.\n");
  llvm::EnablePrettyStackTrace();
  llvm::sys::PrintStackTraceOnErrorSignal(programName);
  for (auto [number, action] : llvm::zip_equal(kHandled, inherited)) {
    if (action.sa_handler != SIG_IGN)
      action.sa_handler = cleanUpAndEnd;
    sigaction(number, &action, nullptr);
  }
}

void removeFolderOnSignal(const char *path) { doomedFolder = path; }

SignalsHeld::SignalsHeld() {
  sigset_t held;
  sigemptyset(&held);
  for (const int number : kHandled)
    sigaddset(&held, number);
  pthread_sigmask(SIG_BLOCK, &held, &before_);
}

SignalsHeld::~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

} // namespace rock::driver
