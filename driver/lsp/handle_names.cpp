// Following and renaming names.

#include "driver/lsp/handle.h"

#include "frontend/tools/index/rename.h"

#include "llvm/ADT/SetVector.h"

namespace rock::lsp {
namespace {

using index::Mention;
using index::Symbol;

const Mention *mentionOf(const Request &request) {
  return request.song.index().mentionAt(request.subject.begin);
}

llvm::ArrayRef<const Symbol *> symbolsOf(const Request &request) {
  const Mention *mention = mentionOf(request);
  return mention ? llvm::ArrayRef(mention->symbols) : llvm::ArrayRef<const Symbol *>();
}

llvm::SetVector<const Mention *> referencesOf(const Request &request, bool withDefinitions) {
  llvm::SetVector<const Mention *> references;
  for (const Symbol *symbol : symbolsOf(request))
    for (const Mention *mention : symbol->mentions)
      if (withDefinitions || mention != symbol->definition)
        references.insert(mention);
  return references;
}

llvm::Expected<const Mention &> renamedBy(const Request &request) {
  const Mention *mention = mentionOf(request);
  if (!mention || mention->isPronoun() || mention->symbols.empty())
    return llvm::createStringError("only the name of a variable or a function can be renamed");
  return *mention;
}

} // namespace

Answer handleDefinition(const Request &request) {
  Array locations;
  for (const Symbol *symbol : symbolsOf(request))
    if (symbol->definition)
      locations.push_back(request.locationOf(symbol->definition->node->range));
  return locations;
}

Answer handleReferences(const Request &request) {
  const Json *flag = find(request.params, "context.includeDeclaration");
  Array locations;
  for (const Mention *mention : referencesOf(request, !flag || *flag != false))
    locations.push_back(request.locationOf(mention->node->range));
  return locations;
}

Answer handleDocumentHighlight(const Request &request) {
  constexpr int kRead = 2, kWrite = 3;
  Array highlights;
  for (const Mention *mention : referencesOf(request, /*withDefinitions=*/true))
    highlights.push_back(Object{{"range", request.rangeOf(mention->node->range)},
                                {"kind", mention->isWrite ? kWrite : kRead}});
  return highlights;
}

Answer handlePrepareRename(const Request &request) {
  llvm::Expected<const Mention &> mention = renamedBy(request);
  if (!mention)
    return mention.takeError();
  return Object{{"range", request.rangeOf(mention->node->range)},
                {"placeholder", mention->symbols.front()->name->spelling}};
}

Answer handleRename(const Request &request) {
  llvm::Expected<std::string> newName = require<std::string>(request.params, "newName");
  if (!newName)
    return newName.takeError();
  llvm::Expected<const Mention &> mention = renamedBy(request);
  if (!mention)
    return mention.takeError();
  auto edits = index::rename(request.song.frontend.interpretation(), request.song.index(),
                             *mention->symbols.front(), *newName, request.settings.edition);
  if (!edits)
    return edits.takeError();
  return request.editOf(*edits);
}

} // namespace rock::lsp
