// Help with what is being typed: completion, the parameters of a call, and indentation.

#include "driver/lsp/handle.h"

#include "frontend/check/choose/choose_edition.h"
#include "frontend/syntax/source/unicode.h"
#include "frontend/tools/format/format.h"
#include "frontend/tools/index/complete.h"
#include "frontend/tools/index/cursor.h"

#include "llvm/ADT/MapVector.h"

using llvm::StringRef;

namespace rock::lsp {
namespace {

enum ItemKind : uint8_t { kFunction = 3, kVariable = 6, kKeyword = 14 };

bool isVisibleAt(const index::Symbol &symbol, SourceLocation location) {
  if (!symbol.owner)
    return true;
  const ast::Extent &extent = symbol.owner->extent;
  return symbol.owner->range.begin <= location &&
         (extent.closer == ast::Closer::EndOfText ||
          location <= std::max(extent.end, extent.blankLine));
}

/// A song whose edition is only guessed becomes Rockstar 2 with its first word of that.
const Edition &editionToWrite(const Request &request) {
  const bool isFixed = request.settings.edition || pinnedEdition(request.song.source);
  return isFixed ? request.song.frontend.edition() : kRockstar2;
}

llvm::MapVector<StringRef, ItemKind> candidatesOf(const Request &request) {
  llvm::MapVector<StringRef, ItemKind> candidates;
  for (const index::Symbol &symbol : request.song.index().symbols())
    if (symbol.definition && !request.touches(symbol.definition->node->range) &&
        isVisibleAt(symbol, request.subject.begin))
      candidates.insert(
          {symbol.name->spelling, symbol.definition->definedFunction() ? kFunction : kVariable});
  for (const StringRef keyword : index::keywordsOf(editionToWrite(request)))
    candidates.insert({keyword, kKeyword});
  return candidates;
}

/// The end of the name that the cursor is in the middle of, or else the cursor.
SourceLocation endOfName(const Request &request) {
  const SourceLocation cursor = request.subject.begin;
  const index::Mention *mention = request.song.index().mentionAt(cursor);
  return mention && mention->node->range.begin < cursor ? mention->node->range.end : cursor;
}

} // namespace

/// Every item replaces the same text, as some editors need. One that starts with a later word of
/// that text puts the earlier ones back.
Answer handleCompletion(const Request &request) {
  const Song &song = request.song;
  const SourceLocation cursor = request.subject.begin;
  Array items;
  if (index::isInFreeText(song.frontend.interpretation(), cursor, request.settings.edition))
    return items;
  const StringRef line = song.source.text({song.source.lineAround(cursor).begin, cursor});
  const auto candidates = candidatesOf(request);
  const size_t wordSize = index::typedWordSize(line);
  const StringRef replaced = line.take_back(
      std::max(wordSize,
               index::longestTypedSize(line, llvm::to_vector(llvm::make_first_range(candidates)))));
  const Range range = request.rangeOf(
      {{cursor.offset - static_cast<uint32_t>(replaced.size())}, endOfName(request)});
  for (const auto &[label, kind] : candidates) {
    const StringRef typed = line.take_back(index::typedSize(line, label));
    const StringRef kept = replaced.drop_back(std::max(wordSize, typed.size()));
    // Case has no meaning in most names, and an editor may drop an item that changes it.
    const bool keepsCase = typed.size() >= wordSize && !index::needsItsCapitals(label);
    const std::string text =
        (keepsCase ? kept + typed + index::restAfter(typed, label) : kept + label).str();
    Object item{{"label", label},
                {"kind", static_cast<int>(kind)},
                {"sortText", (kind == kKeyword ? "1" : "0") + label.str()},
                {"textEdit", Object{{"range", range}, {"newText", text}}}};
    if (!kept.empty())
      item["filterText"] = text;
    items.push_back(std::move(item));
  }
  return items;
}

Answer handleSignatureHelp(const Request &request) {
  const std::optional<index::OpenCall> call = index::callAt(
      request.song.frontend.interpretation(), request.subject.begin, request.settings.edition);
  if (!call)
    return nullptr;
  std::string label = call->function + " takes ";
  // One name may be part of another, so an editor is better told where each is.
  const auto here = [&] { return widthOf(label, request.client.encoding); };
  Array parameters;
  for (const std::string &name : call->parameters) {
    label += parameters.empty() ? "" : " and ";
    const uint32_t start = here();
    label += name;
    parameters.push_back(
        Object{{"label", request.client.locatesParameters ? Json(Array{start, here()}) : name}});
  }
  if (parameters.empty())
    label += "nothing";
  return Object{
      {"signatures", Array{Object{{"label", label}, {"parameters", std::move(parameters)}}}},
      {"activeSignature", 0},
      {"activeParameter", call->argument}};
}

Answer handleFormatting(const Request &request) {
  constexpr int64_t kWidestStep = 16;
  const Interpretation &song = request.song.frontend.interpretation();
  if (!song.reading.isValid())
    return llvm::createStringError(
        "mend line " +
        llvm::Twine(song.source.lineColumn(song.reading.errors.front().range.begin).line) +
        " first: with a syntax error, the song's blocks are not known");
  std::string step = format::kUsualStep.str();
  if (const Json *size = find(request.params, "options.tabSize"); size && size->getAsInteger())
    step.assign(std::clamp<int64_t>(*size->getAsInteger(), 1, kWidestStep), ' ');
  if (const Json *spaces = find(request.params, "options.insertSpaces"); spaces && *spaces == false)
    step = "\t";
  llvm::Expected<std::vector<FixIt>> edits = format::indent(song, request.settings.edition, step);
  if (!edits)
    return edits.takeError();
  return request.textEditsOf(*edits);
}

} // namespace rock::lsp
