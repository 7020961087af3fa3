// Following, renaming and completing names.

#include "driver/lsp/handle.h"

#include "frontend/tools/index/complete.h"
#include "frontend/tools/index/rename.h"

#include "llvm/ADT/SetVector.h"

using llvm::StringRef;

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

bool isVisibleAt(const Symbol &symbol, SourceLocation location) {
  if (!symbol.owner)
    return true;
  const ast::Extent &extent = symbol.owner->extent;
  return symbol.owner->range.begin <= location &&
         (extent.closer == ast::Closer::EndOfText ||
          location <= std::max(extent.end, extent.blankLine));
}

bool isInFreeText(const Request &request) {
  const SourceLocation cursor = request.subject.begin;
  return llvm::any_of(request.song.frontend.highlight(), [&](const Highlight &part) {
    const bool hasCloser = StringRef(")]}\"").contains(request.song.source.text(part.range).back());
    return llvm::is_contained({Role::Comment, Role::String}, part.role) &&
           part.range.begin < cursor &&
           (hasCloser ? cursor < part.range.end : cursor <= part.range.end);
  });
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

Answer handleCompletion(const Request &request) {
  constexpr int kFunction = 3, kVariable = 6, kKeyword = 14;
  Array items;
  if (isInFreeText(request))
    return items;
  const SourceLocation cursor = request.subject.begin;
  const StringRef line =
      request.song.source.text({request.song.source.lineAround(cursor).begin, cursor});
  const size_t wordSize = index::typedWordSize(line);
  llvm::DenseSet<StringRef> labels;
  const auto offer = [&](StringRef label, int kind) {
    const auto typed = static_cast<uint32_t>(std::max(wordSize, index::typedSize(line, label)));
    const Range replaced = request.rangeOf({{cursor.offset - typed}, cursor});
    if (labels.insert(label).second)
      items.push_back(Object{{"label", label},
                             {"kind", kind},
                             {"sortText", (kind == kKeyword ? "1" : "0") + label.str()},
                             {"textEdit", Object{{"range", replaced}, {"newText", label}}}});
  };
  for (const Symbol &symbol : request.song.index().symbols())
    if (symbol.definition && !request.touches(symbol.definition->node->range) &&
        isVisibleAt(symbol, cursor))
      offer(symbol.name->spelling, symbol.definition->definedFunction() ? kFunction : kVariable);
  for (const StringRef keyword : index::keywordsOf(request.song.frontend.edition()))
    offer(keyword, kKeyword);
  return items;
}

} // namespace rock::lsp
