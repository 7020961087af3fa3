#include "driver/page/page.h"

#include "driver/embedded_files.h"
#include "frontend/rir/printer.h"
#include "frontend/syntax/source/quotes.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

namespace rock::driver {
namespace {

using llvm::StringRef;
using llvm::json::Array;
using llvm::json::Object;

/// The song's text in pieces, each with its role or an empty one.
Array piecesOf(const PageSong &song) {
  Array pieces;
  SourceLocation done;
  for (const auto &[range, role] : song.frontend.highlight()) {
    pieces.push_back(Array{song.source.text({done, range.begin}), ""});
    pieces.push_back(Array{song.source.text(range), roleName(role)});
    done = range.end;
  }
  pieces.push_back(Array{song.source.text().substr(done.offset), ""});
  return pieces;
}

/// A listing is rows of text, each with the line of the song that it comes from, or zero.
void addRow(Array &rows, StringRef text, uint32_t line) {
  rows.push_back(Array{llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text), line});
}

Array plainReadingOf(const PageSong &song) {
  std::string text;
  llvm::raw_string_ostream out(text);
  std::map<size_t, uint32_t> lines;
  song.frontend.explain(
      out, [&](SourceLocation start) { lines[text.size()] = song.source.lineColumn(start).line; });
  Array rows;
  for (const StringRef row : llvm::split(StringRef(text).rtrim('\n'), '\n')) {
    const size_t start = row.data() - text.data();
    const auto mark = lines.lower_bound(start);
    addRow(rows, row, mark != lines.end() && mark->first < start + row.size() ? mark->second : 0);
  }
  return rows;
}

/// Each instruction belongs to the last quote in its function.
Array rowsOf(StringRef listing) {
  Array rows;
  uint32_t line = 0;
  for (const StringRef row : llvm::split(listing.rtrim('\n'), '\n')) {
    const uint32_t quoted = quotedLine(row);
    if (quoted != 0)
      line = quoted;
    else if (row == "}" || row.ends_with("-- End function"))
      line = 0;
    const StringRef text = row.ltrim();
    const bool isInstruction = text != row && text.find_first_of(".#;/") != 0;
    addRow(rows, row, isInstruction || quoted != 0 ? line : 0);
  }
  return rows;
}

Array remarksOf(const PageSong &song) {
  Array remarks;
  for (const Diagnostic *remark : song.diagnostics.inSourceOrder()) {
    Array notes;
    for (const Note &note : remark->notes) {
      const uint32_t line = note.range ? song.source.lineColumn(note.range->begin).line : 0;
      notes.push_back((line ? "line " + std::to_string(line) + ": " : "") +
                      printable(note.message));
    }
    remarks.push_back(Object{{"line", song.source.lineColumn(remark->range.begin).line},
                             {"kind", severityName(remark->severity)},
                             {"message", printable(remark->message)},
                             {"notes", std::move(notes)}});
  }
  return remarks;
}

llvm::Expected<std::string> webAssemblyOf(const PageSong &song, PhaseTimer &timer) {
  Options options = song.options;
  options.target = findTarget("wasm32-wasi");
  if (!options.target)
    return llvm::createStringError("a page needs the target wasm32-wasi, which this build lacks");
  options.outputKind = OutputKind::Executable;
  options.cpu.clear();
  options.remarks = false;
  options.debugInfo = codegen::DebugLevel::None;
  options.strip = true;
  llvm::Expected<std::unique_ptr<BackEnd>> backEnd = BackEnd::create(options, timer);
  if (!backEnd)
    return backEnd.takeError();
  (*backEnd)->translate(song.frontend.module(), song.source);
  return (*backEnd)->emit(OutputKind::Executable);
}

/// With no `<` in it, nothing can end the element that holds it.
std::string scriptText(llvm::json::Value data) {
  std::string json, text;
  llvm::raw_string_ostream(json) << data;
  for (const char byte : json)
    byte == '<' ? text += "\\u003c" : text += byte;
  return text;
}

/// Puts the data, or the file of that name, in the place of each `{{name}}` of the page.
std::string fillPage(StringRef data) {
  std::string page;
  for (StringRef rest = embeddedFile("page.html"); !rest.empty();) {
    const auto [before, marked] = rest.split("{{");
    const auto [name, after] = marked.split("}}");
    page += before;
    page += name == "data" ? data : embeddedFile(name);
    rest = after;
  }
  return page;
}

} // namespace

llvm::Expected<SourceFile> withoutFolder(const SourceFile &source) {
  // Decoding drops this mark, and so keeps any that the text has.
  return SourceFile::fromBytes(llvm::sys::path::filename(source.name()),
                               "\uFEFF" + source.text().str());
}

llvm::Expected<std::string> makePage(const PageSong &song, PhaseTimer &timer) {
  std::string rir, llvmIr, assembly, program;
  llvm::raw_string_ostream rirStream(rir);
  rir::print(song.frontend.module(), rirStream, &song.source);
  if (llvm::Error error = song.backEnd.emit(OutputKind::Llvm).moveInto(llvmIr))
    return error;
  if (llvm::Error error = song.backEnd.emit(OutputKind::Assembly).moveInto(assembly))
    return error;
  if (llvm::Error error = webAssemblyOf(song, timer).moveInto(program))
    return error;
  return fillPage(scriptText(
      Object{{"name", printable(song.source.name())},
             {"about", ("Rockstar " + song.frontend.edition().name + ", " +
                        song.options.target->name + ", -O" + llvm::Twine(song.options.optLevel))
                           .str()},
             {"pieces", piecesOf(song)},
             {"remarks", remarksOf(song)},
             {"listings", Object{{"plain", plainReadingOf(song)},
                                 {"rir", rowsOf(rir)},
                                 {"llvm", rowsOf(llvmIr)},
                                 {"asm", rowsOf(assembly)}}},
             {"program", llvm::encodeBase64(program)}}));
}

} // namespace rock::driver
