#include "frontend/lower/resolve/resolve.h"

#include "frontend/lower/resolve/bindings.h"
#include "frontend/lower/resolve/pronouns.h"
#include "frontend/lower/resolve/timeline.h"

namespace rock::resolve {
namespace {

/// The next entry at the prompt may start with a pronoun.
void trackEverySubject(const Timeline &topLevel, Resolution &resolution) {
  topLevel.scope->hasAmbiguousPronoun = true;
  for (const Event &event : topLevel.events)
    if (event.kind == Event::Subject)
      resolution.trackedSubjects.insert(event.use);
}

} // namespace

llvm::ArrayRef<Binding> Resolution::meaningsOf(const ast::Expr &use) const {
  for (const auto *table : {&reads, &writes})
    if (const auto found = table->find(&use); found != table->end())
      return found->second;
  return {};
}

const ast::Name *Resolution::onlyName(const ast::Expr &use) const {
  const llvm::ArrayRef<Binding> meanings = meaningsOf(use);
  return meanings.size() == 1 ? meanings.front().name : nullptr;
}

std::unique_ptr<Resolution> resolveSong(const ast::Program &program, const Edition &edition,
                                        Diagnostics &diagnostics) {
  auto resolution = std::make_unique<Resolution>();
  std::vector<Timeline> timelines = buildTimelines(program, edition, *resolution);
  if (edition.pronouns == PronounRule::LastNamed)
    resolvePronounsByText(timelines, program.firstSubject(), diagnostics);
  else
    for (Timeline &timeline : timelines)
      resolvePronounsByFlow(timeline, program, edition, *resolution, diagnostics);
  if (program.prompt)
    trackEverySubject(timelines.front(), *resolution);
  bindNames(program, timelines, *resolution);
  return resolution;
}

} // namespace rock::resolve
