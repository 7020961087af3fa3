// Errors and warnings, and the edits that mend them.

#include "driver/lsp/handle.h"

#include "frontend/check/choose/choose_edition.h"

using llvm::StringRef;

namespace rock::lsp {
namespace {

constexpr StringRef kQuickFix = "quickfix";
constexpr StringRef kPinEdition = "source.pinEdition";

Json describe(const Request &request, const Diagnostic &diagnostic) {
  constexpr int kError = 1, kWarning = 2;
  std::string message = diagnostic.message;
  Array related;
  for (const Note &note : diagnostic.notes)
    if (note.range && request.client.relatesDiagnostics)
      related.push_back(
          Object{{"location", request.locationOf(*note.range)}, {"message", note.message}});
    else if (note.range)
      message += "\nline " + std::to_string(request.rangeOf(*note.range).start.line + 1) + ": " +
                 note.message;
    else
      message += "\n" + note.message;
  Object described{{"range", request.rangeOf(diagnostic.range)},
                   {"severity", diagnostic.severity == Severity::Error ? kError : kWarning},
                   {"source", "rockstarc"},
                   {"message", std::move(message)}};
  if (diagnostic.warning)
    described["code"] = warningName(*diagnostic.warning);
  if (!related.empty())
    described["relatedInformation"] = std::move(related);
  return described;
}

std::string titleOf(const FixIt &fix, const SourceFile &source) {
  const StringRef old = source.text(fix.range).trim();
  const StringRef text = StringRef(fix.text).trim();
  if (old.empty() || text.empty())
    return (old.empty() ? "Insert '" + text + "'" : "Remove '" + old + "'").str();
  return ("Replace '" + old + "' with '" + text + "'").str();
}

/// Whether the request leaves the kinds of action open, or names this one or one above it.
bool wants(const Request &request, StringRef kind) {
  const Json *only = find(request.params, "context.only");
  return !only || !only->getAsArray() || lists(request.params, "context.only", kind) ||
         lists(request.params, "context.only", kind.split('.').first);
}

/// The edition that was guessed, then the others that accept the song. None if there was no guess.
llvm::SmallVector<const Edition *> editionsToPin(const Request &request) {
  const Song &song = request.song;
  if (request.settings.edition || pinnedEdition(song.source))
    return {};
  llvm::SmallVector<const Edition *> editions{&song.frontend.edition()};
  for (const Edition *other : {&kRockstar1, &kRockstar2})
    if (other != editions.front() && parse::read(song.source.text(), *other).isValid())
      editions.push_back(other);
  return editions;
}

} // namespace

Array Request::textEditsOf(llvm::ArrayRef<FixIt> edits) const {
  Array changes;
  for (const FixIt &edit : edits)
    changes.push_back(Object{{"range", rangeOf(edit.range)}, {"newText", edit.text}});
  return changes;
}

Json Request::editOf(llvm::ArrayRef<FixIt> edits) const {
  return Object{{"changes", Object{{uri, textEditsOf(edits)}}}};
}

Array listDiagnostics(const Request &request) {
  Array list;
  for (const Diagnostic *diagnostic : request.song.diagnostics.inSourceOrder())
    list.push_back(describe(request, *diagnostic));
  return list;
}

Answer handleCodeAction(const Request &request) {
  Array actions;
  const auto offer = [&](std::string title, const FixIt &fix, const Diagnostic *mended) {
    const StringRef kind = mended ? kQuickFix : kPinEdition;
    Object action{{"title", std::move(title)}, {"kind", kind}, {"edit", request.editOf(fix)}};
    if (mended)
      action["diagnostics"] = Array{describe(request, *mended)};
    if (wants(request, kind))
      actions.push_back(std::move(action));
  };
  const SourceFile &source = request.song.source;
  const Diagnostic *ambiguity = nullptr;
  for (const Diagnostic *diagnostic : request.song.diagnostics.inSourceOrder()) {
    const auto [begin, end] = diagnostic->range;
    if (!request.touches({source.lineAround(begin).begin, source.lineAround(end).end}))
      continue;
    if (diagnostic->fix)
      offer(titleOf(*diagnostic->fix, source), *diagnostic->fix, diagnostic);
    if (diagnostic->warning == Warning::AmbiguousEdition && wants(request, kQuickFix))
      ambiguity = diagnostic;
  }
  for (const Edition *edition : editionsToPin(request))
    offer(("Pin the edition to " + edition->title).str(), pinEdition(source, *edition), ambiguity);
  return actions;
}

} // namespace rock::lsp
