// What a signal does to rockstarc: it leaves no file behind, and is a crash only if it is one.

#pragma once

#include <csignal>

namespace rock::driver {

/// Installs LLVM's report of crashes, and makes each signal that asks for an end remove the
/// temporary files first. A signal that was ignored stays so, also for a song that is run.
void handleSignals(const char *programName);

/// Names the folder to remove at such a signal, once LLVM has removed its files; or null.
void removeFolderOnSignal(const char *path);

/// Keeps those signals from this thread for as long as it lives.
class SignalsHeld {
public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld &) = delete;
  SignalsHeld &operator=(const SignalsHeld &) = delete;
  ~SignalsHeld();

private:
  sigset_t before_;
};

} // namespace rock::driver
