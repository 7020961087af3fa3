#include "driver/targets.h"

#include "driver/embedded_files.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/Triple.h"

namespace rock::driver {
namespace {

// cmake/TargetRuntimes.cmake compiles the runtime for the same machines.
constexpr Target kTargets[] = {
    {"x86_64-linux", {"x86_64-unknown-linux-gnu", "x86-64", ""}},
    {"aarch64-linux", {"aarch64-unknown-linux-gnu", "generic", "+neon"}},
    {"riscv64-linux", {"riscv64-unknown-linux-gnu", "generic-rv64", "+m,+a,+f,+d,+c"}},
    {"wasm32-wasi",
     {"wasm32-unknown-wasi", "generic", "+bulk-memory,+nontrapping-fptoint"},
     ".wasm"},
    {"x86_64-windows", {"x86_64-w64-windows-gnu", "x86-64", ""}, ".exe", ".obj"},
    {"arm64-macos", {"arm64-apple-macosx11.0.0", "apple-m1", ""}},
    {"x86_64-macos", {"x86_64-apple-macosx11.0.0", "penryn", ""}},
};

llvm::Triple parseTriple(llvm::StringRef spelling) {
  // Rust writes the baseline's extensions into the name; LLVM does not.
  if (spelling.consume_front("riscv64gc-"))
    return parseTriple(("riscv64-" + spelling).str());
  return llvm::Triple(llvm::Triple::normalize(spelling));
}

/// The vendor and the C library do not matter to an executable that uses neither.
bool runsOn(const llvm::Triple &ours, const llvm::Triple &wanted) {
  const bool sameSystem = ours.getOS() == wanted.getOS() ||
                          (ours.isMacOSX() && wanted.isMacOSX()) ||
                          (ours.isOSWASI() && wanted.isOSWASI());
  const bool hasOtherAbi = wanted.isX32() || wanted.isAndroid() ||
                           wanted.getEnvironment() == llvm::Triple::GNUILP32 ||
                           llvm::is_contained({"wasip2", "wasip3"}, wanted.getOSName());
  return ours.getArch() == wanted.getArch() && ours.getSubArch() == wanted.getSubArch() &&
         sameSystem && !hasOtherAbi;
}

} // namespace

llvm::StringRef Target::runtime() const { return embeddedFile(name); }

std::vector<const Target *> availableTargets() {
  std::vector<const Target *> available;
  for (const Target &target : kTargets)
    if (!target.runtime().empty())
      available.push_back(&target);
  return available;
}

const Target *findTarget(llvm::StringRef spelling) {
  const llvm::Triple wanted = parseTriple(spelling);
  for (const Target *target : availableTargets())
    if (runsOn(llvm::Triple(target->baseline.triple), wanted))
      return target;
  return nullptr;
}

std::string hostTriple() { return llvm::sys::getProcessTriple(); }

} // namespace rock::driver
