#include "frontend/syntax/diagnostics/render.h"

#include "frontend/syntax/source/quotes.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/Support/Format.h"

using llvm::StringRef;

namespace rock {
namespace {

constexpr StringRef kPlain = "\x1B[0m";
constexpr StringRef kBold = "\x1B[1m";
constexpr StringRef kRed = "\x1B[1;31m";
constexpr StringRef kGreen = "\x1B[1;32m";
constexpr StringRef kBlue = "\x1B[1;34m";
constexpr StringRef kMagenta = "\x1B[1;35m";
constexpr StringRef kCyan = "\x1B[1;36m";

constexpr unsigned kGutterWidth = 5;

/// How many characters of a long line are shown on each side of the caret.
constexpr uint32_t kContext = 100;

/// A message quotes the song, where one name or number may be of any length.
std::string abbreviated(StringRef message) {
  constexpr size_t kKeptAtEachEnd = 200;
  if (message.size() <= 2 * kKeptAtEachEnd)
    return printable(message);
  StringRef tail = message.take_back(kKeptAtEachEnd).drop_while(isContinuationByte);
  return printable(startOf(message, kKeptAtEachEnd)) + "..." + printable(tail);
}

/// A line as the terminal will show it, and the screen column at which each of its bytes lands.
class Excerpt {
public:
  Excerpt(const SourceFile &source, SourceLocation caret) {
    SourceRange line = source.lineAround(caret);
    StringRef text = source.text();
    begin_ = caret.offset;
    for (uint32_t count = 0; count < kContext && begin_ > line.begin.offset; ++count)
      while (isContinuationByte(text[--begin_])) {
      }
    if (begin_ > line.begin.offset)
      append({"...", 3});
    const auto next = [&] { return begin_ + columns_.size(); };
    for (uint32_t count = 0; count < kContext && next() < line.end.offset;) {
      count += next() >= caret.offset;
      appendCharacter(text, next());
    }
    bool isCut = next() < line.end.offset;
    columns_.push_back(width_);
    if (isCut)
      append({"...", 3});
  }

  StringRef shown() const { return shown_; }

  /// Whether `location` is in the part of the line that is shown.
  bool covers(SourceLocation location) const {
    return location.offset >= begin_ && location.offset - begin_ < columns_.size();
  }

  /// The screen column of `location`, or of the excerpt's end if that comes first.
  unsigned columnOf(SourceLocation location) const {
    return covers(location) ? columns_[location.offset - begin_] : columns_.back();
  }

private:
  void appendCharacter(StringRef text, uint32_t offset) {
    const unsigned size = characterAt(text, offset).size;
    columns_.insert(columns_.end(), size, width_);
    append(glyphOf(text.substr(offset, size), width_));
  }

  void append(const Glyph &glyph) {
    shown_ += glyph.shown;
    width_ += glyph.width;
  }

  uint32_t begin_ = 0;
  std::string shown_;
  unsigned width_ = 0;
  std::vector<unsigned> columns_;
};

class TextRenderer {
public:
  TextRenderer(const SourceFile &source, llvm::raw_ostream &out, bool color)
      : source_(source), out_(out), color_(color) {}

  void render(const Diagnostic &diagnostic) {
    bool isError = diagnostic.severity == Severity::Error;
    std::string message = abbreviated(diagnostic.message);
    if (diagnostic.warning)
      message += (isError ? " [-Werror,-W" : " [-W") + warningName(*diagnostic.warning).str() + "]";
    printPlace(diagnostic.range.begin);
    if (const StringRef name = severityName(diagnostic.severity);
        diagnostic.severity < Severity::Warning) {
      paint(kBlue, "remark: ");
      message += " [" + name.str() + "]";
    } else {
      paint(isError ? kRed : kMagenta, name + ": ");
    }
    paint(kBold, message) << '\n';
    printExcerpt(diagnostic.range, diagnostic.fix);
    for (const Note &note : diagnostic.notes)
      render(note, diagnostic.range.begin);
  }

  void render(const Note &note, std::optional<SourceLocation> otherwise) {
    if (note.range || otherwise)
      printPlace(note.range ? note.range->begin : *otherwise);
    else
      paint(kBold, printable(source_.name()) + ": ");
    paint(kCyan, "note: ") << abbreviated(note.message) << '\n';
    if (note.range)
      printExcerpt(*note.range, std::nullopt);
  }

private:
  llvm::raw_ostream &paint(StringRef style, const llvm::Twine &text) {
    return color_ ? out_ << style << text << kPlain : out_ << text;
  }

  void printPlace(SourceLocation location) {
    auto [line, column] = source_.lineColumn(location);
    paint(kBold,
          printable(source_.name()) + ":" + llvm::Twine(line) + ":" + llvm::Twine(column) + ": ");
  }

  void printExcerpt(SourceRange range, const std::optional<FixIt> &fix) {
    Excerpt excerpt(source_, range.begin);
    std::string number = std::to_string(source_.lineColumn(range.begin).line);
    unsigned gutter = std::max<unsigned>(kGutterWidth, number.size());
    out_ << llvm::right_justify(number, gutter) << " | " << excerpt.shown() << '\n';

    auto printUnder = [&](unsigned column, const llvm::Twine &text) {
      (out_.indent(gutter) << " | ").indent(column);
      paint(kGreen, text) << '\n';
    };
    unsigned caret = excerpt.columnOf(range.begin);
    unsigned end = std::max(caret + 1, excerpt.columnOf(range.end));
    printUnder(caret, "^" + std::string(end - caret - 1, '~'));
    if (fix && !fix->text.empty() && excerpt.covers(fix->range.begin))
      printUnder(excerpt.columnOf(fix->range.begin), StringRef(printable(fix->text)).rtrim());
  }

  const SourceFile &source_;
  llvm::raw_ostream &out_;
  bool color_;
};

} // namespace

void renderText(const Diagnostics &diagnostics, const SourceFile &source, llvm::raw_ostream &out,
                bool color) {
  TextRenderer renderer(source, out, color);
  for (const Diagnostic *diagnostic : diagnostics.inSourceOrder())
    renderer.render(*diagnostic);
  if (unsigned dropped = diagnostics.droppedCount())
    out << printable(source.name()) << ": note: " << countOf(dropped, "more warning")
        << " not shown\n";
}

void renderNote(const Note &note, std::optional<SourceLocation> place, const SourceFile &source,
                llvm::raw_ostream &out, bool color) {
  TextRenderer(source, out, color).render(note, place);
}

} // namespace rock
