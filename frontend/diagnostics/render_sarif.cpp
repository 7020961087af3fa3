#include "frontend/diagnostics/render.h"

#include "frontend/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

using llvm::StringRef;
using llvm::json::Array;
using llvm::json::Object;

namespace rock {
namespace {

/// The rule of every result that is not a named warning.
constexpr StringRef kErrorRule = "error";

std::string uriOf(StringRef path) {
  std::string uri = path.starts_with("/") ? "file://" : "";
  for (char byte : path) {
    if (llvm::isAlnum(byte) || StringRef("/-._~").contains(byte))
      uri += byte;
    else
      uri += "%" + llvm::toHex(StringRef(&byte, 1));
  }
  return uri;
}

Object messageOf(StringRef text) { return Object{{"text", printable(text)}}; }

Object artifactOf(const SourceFile &source) { return Object{{"uri", uriOf(source.name())}}; }

Object regionOf(const SourceFile &source, SourceRange range) {
  LineColumn begin = source.lineColumn(range.begin);
  LineColumn end = source.lineColumn(range.end);
  return Object{{"startLine", begin.line},
                {"startColumn", begin.column},
                {"endLine", end.line},
                {"endColumn", end.column}};
}

Object locationOf(const SourceFile &source, SourceRange range) {
  return Object{{"physicalLocation", Object{{"artifactLocation", artifactOf(source)},
                                            {"region", regionOf(source, range)}}}};
}

Object fixOf(const SourceFile &source, const FixIt &fix) {
  Object replacement{{"deletedRegion", regionOf(source, fix.range)},
                     {"insertedContent", Object{{"text", fix.text}}}};
  Object change{{"artifactLocation", artifactOf(source)},
                {"replacements", Array{std::move(replacement)}}};
  return Object{{"artifactChanges", Array{std::move(change)}}};
}

Object resultOf(const SourceFile &source, const Diagnostic &diagnostic) {
  Object result{{"ruleId", diagnostic.warning ? warningName(*diagnostic.warning) : kErrorRule},
                {"level", diagnostic.severity == Severity::Error ? "error" : "warning"},
                {"message", messageOf(diagnostic.message)},
                {"locations", Array{locationOf(source, diagnostic.range)}}};
  Array notes;
  for (const Note &note : diagnostic.notes) {
    Object location = locationOf(source, note.range.value_or(diagnostic.range));
    location["message"] = messageOf(note.message);
    notes.push_back(std::move(location));
  }
  if (!notes.empty())
    result["relatedLocations"] = std::move(notes);
  if (diagnostic.fix)
    result["fixes"] = Array{fixOf(source, *diagnostic.fix)};
  return result;
}

Array allRules() {
  auto rule = [](StringRef name, StringRef description) {
    return Object{{"id", name}, {"shortDescription", messageOf(description)}};
  };
  return Array{
      rule(kErrorRule, "The song cannot be compiled"),
#define WARNING(Identifier, name, description) rule(name, description),
#include "frontend/diagnostics/warnings.def"
  };
}

} // namespace

void renderSarif(const Diagnostics &diagnostics, const SourceFile &source, llvm::raw_ostream &out,
                 StringRef toolVersion) {
  Array results;
  for (const Diagnostic *diagnostic : diagnostics.inSourceOrder())
    results.push_back(resultOf(source, *diagnostic));
  Object driver{{"name", "rockstarc"}, {"version", toolVersion}, {"rules", allRules()}};
  Object run{{"tool", Object{{"driver", std::move(driver)}}},
             {"columnKind", "unicodeCodePoints"},
             {"results", std::move(results)}};
  llvm::json::Value log = Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                                 {"version", "2.1.0"},
                                 {"runs", Array{std::move(run)}}};
  out << llvm::formatv("{0:2}\n", log);
}

} // namespace rock
