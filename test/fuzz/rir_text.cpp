// Reads the input as RIR. It must give an error, or a module whose text reads back as it is and
// that the passes either finish or refuse.

#include "frontend/frontend.h"
#include "frontend/rir/printer.h"

namespace rock {
namespace {

/// Empty if the text is no valid RIR.
std::string reprint(llvm::StringRef text, bool optimises) {
  const auto source = llvm::expectedToOptional(SourceFile::fromBytes("song.rir", text));
  if (!source)
    return "";
  Diagnostics diagnostics;
  Frontend frontend(*source, diagnostics);
  if (!frontend.readRir({}))
    return "";
  std::string printed;
  llvm::raw_string_ostream out(printed);
  rir::print(frontend.module(), out);
  if (optimises)
    frontend.optimizeRir({});
  return printed;
}

} // namespace
} // namespace rock

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const std::string printed = rock::reprint({reinterpret_cast<const char *>(data), size}, true);
  if (!printed.empty() && rock::reprint(printed, false) != printed)
    llvm::report_fatal_error("the printed RIR does not read back");
  return 0;
}
