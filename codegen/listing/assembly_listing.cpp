// The back end writes a `.loc` directive where the line changes, and this makes a quote of each.

#include "codegen/emit/line_marks.h"
#include "codegen/listing/listing.h"
#include "codegen/listing/runtime_words.h"
#include "codegen/machine/target_machine.h"
#include "frontend/syntax/source/quotes.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCAsmInfo.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace rock::codegen {
namespace {

/// What a directive such as `.loc 1 12 5 discriminator 1` says.
struct Mark {
  uint32_t line = 0;
  bool isFallback = false;
};

std::optional<Mark> markIn(llvm::StringRef text) {
  if (!text.starts_with("\t.loc\t"))
    return std::nullopt;
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(text, words);
  Mark mark{.isFallback = llvm::is_contained(words, "discriminator")};
  words[2].getAsInteger(10, mark.line);
  return mark;
}

/// Whether a line is there only for the sake of LineMarks.
bool servesMarks(llvm::StringRef text) {
  return text.starts_with("\t.loc\t") || text.starts_with("\t.file\t1 ") ||
         text.contains("debug_line") || text.contains("line_table_start");
}

bool startsBlock(llvm::StringRef text) {
  return !text.starts_with("\t") && !text.starts_with(" ") &&
         (text.contains("BB") || text.contains("%bb."));
}

/// Whether the block that `rows` start with is all fallback code, if it has any line at all.
std::optional<bool> isFallbackBlock(llvm::ArrayRef<llvm::StringRef> rows) {
  std::optional<bool> isFallback;
  for (const llvm::StringRef text : rows.drop_front().take_until(startsBlock))
    if (const std::optional<Mark> mark = markIn(text); mark && mark->line != 0)
      isFallback = isFallback.value_or(true) && mark->isFallback;
  return isFallback;
}

uint64_t largestNumberIn(llvm::StringRef text) {
  uint64_t largest = 0;
  for (uint64_t number = 0; !(text = text.drop_until(llvm::isDigit)).empty();)
    if (text.consumeInteger(10, number))
      text = text.drop_while(llvm::isDigit);
    else
      largest = std::max(largest, number);
  return largest;
}

} // namespace

void listAssembly(const llvm::Module &module, llvm::TargetMachine &machine,
                  const SourceFile &source, llvm::raw_ostream &out) {
  llvm::SmallString<0> assembly;
  llvm::raw_svector_ostream stream(assembly);
  emitMachineCode(*llvm::CloneModule(module), machine, llvm::CodeGenFileType::AssemblyFile, stream);

  const llvm::StringRef comment = machine.getMCAsmInfo()->getCommentString();
  const bool keepsMarks = module.getDwarfVersion() != 0;
  const llvm::DenseSet<uint64_t> places = findPlaces(module);
  Quoter quoter(source, comment);
  llvm::SmallVector<llvm::StringRef> rows;
  assembly.str().rtrim('\n').split(rows, '\n');
  for (auto [index, text] : llvm::enumerate(rows)) {
    const bool isDirective = text.ltrim().starts_with(".");
    if (text.contains("-- Begin function") && !text.contains('"'))
      quoter.startFunction();
    if (startsBlock(text))
      if (const std::optional<bool> isFallback =
              isFallbackBlock(llvm::ArrayRef(rows).drop_front(index)))
        quoter.announce(*isFallback, out);
    if (const std::optional<Mark> mark = markIn(text))
      quoter.quote(mark->line, "\t", out);
    if (!keepsMarks && servesMarks(text) && !text.contains(".asci"))
      continue;
    out << text;
    if (const uint64_t number = largestNumberIn(text); !isDirective && places.contains(number))
      out << ' ' << comment << ' ' << explainPlace(number);
    out << '\n';
  }
}

} // namespace rock::codegen
