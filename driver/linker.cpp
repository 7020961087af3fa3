#include "driver/linker.h"

#include "driver/embedded_files.h"
#include "driver/files.h"
#include "driver/messages.h"
#include "runtime/abi.h"

#include "lld/Common/Driver.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/TargetParser/Triple.h"

LLD_HAS_DRIVER(coff)
LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(macho)
LLD_HAS_DRIVER(wasm)

namespace rock::driver {
namespace {

/// How to call the flavour of lld that a target needs.
struct Link {
  lld::Driver driver;
  std::vector<std::string> words;
  llvm::StringRef systemLibrary = ""; ///< The embedded file that describes the system's imports.
  std::vector<std::string> stripping = {"--strip-all"}; ///< The words that -s adds.
};

// One thread is quickest for executables this small.

Link elfLink(const std::string &output) {
  return {lld::elf::link,
          {"ld.lld", "--threads=1", "-static", "-pie", "--no-dynamic-linker", "-z", "norelro",
           "--eh-frame-hdr", "--build-id=sha1", "--gc-sections", "--no-mmap-output-file", "-o",
           output}};
}

// With its stack there from the start, a small song does not grow its memory by much. Node 20 would
// collect garbage at that, and can then crash in its next call into WASI.
Link wasmLink(const std::string &output) {
  return {lld::wasm::link,
          {"wasm-ld", "--threads=1", "--stack-first", "-z",
           "stack-size=" + std::to_string(rt::kShadowStackSize), "-o", output}};
}

Link coffLink(const std::string &output, bool debugInfo) {
  return {lld::coff::link,
          {"lld-link", "-threads:1", "-lldignoreenv", "-lldmingw", "-nodefaultlib", "-opt:ref",
           "-subsystem:console", "-entry:mainCRTStartup", "-timestamp:0", "-build-id:no",
           debugInfo ? "-debug:dwarf" : "-debug:none", "-out:" + output},
          "kernel32.lib",
          {"-debug:none"}};
}

// Mach-O leaves debug information in the object files, which are gone after this link; -S drops
// the references to them.
Link machOLink(const std::string &output, const llvm::Triple &triple) {
  const std::string version = triple.getOSVersion().getAsString();
  return {lld::macho::link,
          {"ld64.lld", "--threads=1", "-arch", triple.getArchName().str(), "-platform_version",
           "macos", version, version, "-dead_strip", "-adhoc_codesign", "-S", "-o", output},
          "libSystem.tbd",
          {"-x"}};
}

Link linkFor(const Options &options, const std::string &output) {
  const llvm::Triple triple(options.target->baseline.triple);
  if (triple.isOSBinFormatCOFF())
    return coffLink(output, options.debugInfo != codegen::DebugLevel::None);
  if (triple.isOSBinFormatMachO())
    return machOLink(output, triple);
  return triple.isOSBinFormatWasm() ? wasmLink(output) : elfLink(output);
}

llvm::Error runLinker(const Link &link) {
  std::vector<const char *> arguments;
  arguments.reserve(link.words.size());
  for (const std::string &word : link.words)
    arguments.push_back(word.c_str());
  std::string complaints;
  llvm::raw_string_ostream log(complaints);
  if (link.driver(arguments, log, log, /*exitEarly=*/false, /*disableOutput=*/false))
    return llvm::Error::success();
  return llvm::createStringError("cannot link: " + llvm::StringRef(complaints).split('\n').first);
}

} // namespace

llvm::Expected<std::string> linkExecutable(llvm::StringRef songObject, const Options &options) {
  ScratchFolder scratch;
  if (llvm::Error error = scratch.create())
    return error;

  // Some formats record the output's name, so it is always the same one.
  const std::string output = scratch.file("song.out");
  Link link = linkFor(options, output);
  if (options.strip)
    llvm::append_range(link.words, link.stripping);
  const std::pair<llvm::StringRef, llvm::StringRef> inputs[] = {
      {"song.o", songObject},
      {"runtime.o", options.target->runtime()},
      {link.systemLibrary, embeddedFile(link.systemLibrary)}};
  for (const auto &[name, bytes] : inputs) {
    if (name.empty())
      continue;
    if (llvm::Error error = writeOutput(link.words.emplace_back(scratch.file(name)), bytes))
      return error;
  }

  if (options.verbose)
    reportNote(llvm::join(link.words, " "));
  if (llvm::Error error = runLinker(link))
    return error;
  const auto executable = llvm::MemoryBuffer::getFile(output);
  if (!executable)
    return llvm::createFileError(output, executable.getError());
  return (*executable)->getBuffer().str();
}

} // namespace rock::driver
