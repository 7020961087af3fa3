// The runtime writes ":LINE:COLUMN: error: MESSAGE", and then notes in the same form. There is no
// place where none is to blame.

#include "driver/repl/failure.h"

#include "driver/messages.h"
#include "driver/repl/interrupt.h"
#include "frontend/syntax/source/unicode.h"

using llvm::StringRef;

namespace rock::driver::repl {
namespace {

struct ReportLine {
  const SourceFile *source = nullptr; ///< Null if it has no place.
  std::optional<SourceLocation> location;
  StringRef message;
};

std::optional<ReportLine> readLine(StringRef text, StringRef severity,
                                   llvm::ArrayRef<LoadedEntry> entries) {
  if (text.consume_front(severity))
    return ReportLine{nullptr, std::nullopt, text};
  uint32_t line = 0;
  uint32_t column = 0;
  if (!text.consume_front(":") || text.consumeInteger(10, line) || !text.consume_front(":") ||
      text.consumeInteger(10, column) || !text.consume_front(severity))
    return std::nullopt;
  const LoadedEntry *after = llvm::partition_point(
      entries, [&](const LoadedEntry &each) { return each.code.firstPlaceLine <= line; });
  if (after == entries.begin())
    return std::nullopt;
  const auto &[source, code] = after[-1];
  if (line - code.firstPlaceLine >= source.lineCount())
    return std::nullopt;
  auto [location, end] = source.line(source.lineColumn({}).line + line - code.firstPlaceLine);
  for (; column > 1 && location < end; --column)
    location.offset += characterAt(source.text(), location.offset).size;
  return ReportLine{&source, location, text};
}

} // namespace

void reportFailure(StringRef runtimeReport, llvm::ArrayRef<LoadedEntry> entries,
                   const Options &options) {
  // From the end, as the message of the error can hold a string with line ends.
  std::vector<ReportLine> notes;
  StringRef rest = runtimeReport.drop_back();
  while (const auto note = readLine(rest.rsplit('\n').second, ": note: ", entries)) {
    notes.push_back(*note);
    rest = rest.rsplit('\n').first;
  }
  ReportLine error =
      readLine(rest, ": error: ", entries).value_or(ReportLine{nullptr, std::nullopt, rest});
  if (isInterrupted())
    error.message = "interrupted";
  if (!error.source) {
    report(llvm::createStringError(error.message));
    return;
  }
  Diagnostics diagnostics;
  diagnostics.error(*error.location, error.message);
  printDiagnostics(DiagnosedSong{*error.source, diagnostics}, options);

  const ReportLine *before = &error;
  for (const ReportLine &note : llvm::reverse(notes)) {
    const bool isQuoted = note.source != before->source || note.location != before->location;
    printNote({isQuoted ? note.location : std::nullopt, note.message.str()}, note.location,
              note.source ? *note.source : *error.source, options);
    before = &note;
  }
}

} // namespace rock::driver::repl
