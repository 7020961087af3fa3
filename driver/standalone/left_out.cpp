// Takes the place of parts of LLVM that lld mentions, and that no song's link reaches. The real
// ones would bring in Polly, libxml2 and ICU.

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/WindowsManifest/WindowsManifestMerger.h"

/// lld starts every back end and assembler. cmake/Archive.cmake sends it here for the unused ones.
extern "C" void rockStartNothing() {}

/// Only link-time optimisation asks for a plug-in.
extern "C" void rockHasNoPlugin() {
  llvm::report_fatal_error("this rockstarc has no LLVM plug-ins");
}

namespace llvm::windows_manifest {

bool isAvailable() { return false; }

class WindowsManifestMerger::WindowsManifestMergerImpl {};
WindowsManifestMerger::WindowsManifestMerger() = default;
WindowsManifestMerger::~WindowsManifestMerger() = default;
Error WindowsManifestMerger::merge(MemoryBufferRef /*manifest*/) {
  return createStringError("this rockstarc cannot merge manifests");
}
std::unique_ptr<MemoryBuffer> WindowsManifestMerger::getMergedManifest() { return nullptr; }

} // namespace llvm::windows_manifest
