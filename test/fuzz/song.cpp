// Takes the input through the frontend in every edition: it must give errors or valid RIR.

#include "frontend/frontend.h"
#include "frontend/syntax/diagnostics/render.h"

namespace rock {
namespace {

void compile(const SourceFile &source, const Edition *edition) {
  Diagnostics diagnostics;
  Frontend frontend(source, diagnostics);
  if (frontend.parse(edition) && frontend.check()) {
    frontend.printAst(llvm::nulls());
    frontend.explain(llvm::nulls());
    const rir::PipelineOptions options{.verifyEach = true};
    frontend.lower(options);
    frontend.optimize(options);
  }
  renderText(diagnostics, source, llvm::nulls(), /*color=*/false);
  renderSarif(DiagnosedSong{source, diagnostics}, llvm::nulls(), "0");
}

} // namespace
} // namespace rock

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  auto source = rock::SourceFile::fromBytes("song", {reinterpret_cast<const char *>(data), size});
  if (!source) {
    llvm::consumeError(source.takeError());
    return 0;
  }
  rock::compile(*source, nullptr);
  for (const rock::Edition *edition : rock::kEditions)
    rock::compile(*source, edition);
  return 0;
}
