#include "frontend/syntax/diagnostics/render.h"

#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

using llvm::StringRef;
using llvm::json::Array;
using llvm::json::Object;

namespace rock {
namespace {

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

/// A single brace would start a placeholder.
Object messageOf(StringRef text) {
  std::string escaped;
  for (const char byte : printable(text))
    escaped.append(byte == '{' || byte == '}' ? 2 : 1, byte);
  return Object{{"text", escaped}};
}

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
  const StringRef severity = severityName(diagnostic.severity);
  Object result{{"ruleId", diagnostic.warning ? warningName(*diagnostic.warning) : severity},
                {"level", diagnostic.severity < Severity::Warning ? "note" : severity},
                {"message", messageOf(diagnostic.message)},
                {"locations", Array{locationOf(source, diagnostic.range)}}};
  Array notes;
  for (const Note &note : diagnostic.notes) {
    Object location = locationOf(source, note.range.value_or(diagnostic.range));
    location["id"] = notes.size();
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
      rule(severityName(Severity::Error), "The song cannot be compiled"),
      rule(severityName(Severity::Done), "What the optimiser has done"),
      rule(severityName(Severity::Missed), "What the optimiser could not do"),
#define WARNING(Identifier, name, description) rule(name, description),
#include "frontend/syntax/diagnostics/warnings.def"
  };
}

} // namespace

void renderSarif(llvm::ArrayRef<DiagnosedSong> songs, llvm::raw_ostream &out, StringRef toolVersion,
                 llvm::ArrayRef<std::string> failures) {
  Array results, notifications;
  for (const std::string &failure : failures)
    notifications.push_back(Object{{"level", "error"}, {"message", messageOf(failure)}});
  for (const auto &[source, diagnostics] : songs) {
    for (const Diagnostic *diagnostic : diagnostics.inSourceOrder())
      results.push_back(resultOf(source, *diagnostic));
    if (const unsigned dropped = diagnostics.droppedCount())
      notifications.push_back(
          Object{{"level", "note"},
                 {"message", messageOf(source.name().str() + ": " +
                                       countOf(dropped, "more warning") + " not shown")}});
  }
  Object invocation{{"executionSuccessful", failures.empty()},
                    {"toolExecutionNotifications", std::move(notifications)}};
  Object driver{{"name", "rockstarc"}, {"version", toolVersion}, {"rules", allRules()}};
  Object run{{"tool", Object{{"driver", std::move(driver)}}},
             {"columnKind", "unicodeCodePoints"},
             {"newlineSequences", Array{"\r\n", "\n", "\r"}},
             {"invocations", Array{std::move(invocation)}},
             {"results", std::move(results)}};
  llvm::json::Value log = Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                                 {"version", "2.1.0"},
                                 {"runs", Array{std::move(run)}}};
  out << llvm::formatv("{0:2}\n", log);
}

} // namespace rock
