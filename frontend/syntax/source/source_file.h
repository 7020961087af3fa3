// A song's text, decoded once so that no later stage thinks about encodings.
//
// The text is valid UTF-8 with no byte-order mark, no NUL, and "\n" as its only line end. Beside it
// are the offset of each line and a count of characters at fixed intervals, so that finding a line
// and column takes logarithmic time however long the line is.

#pragma once

#include "frontend/syntax/source/location.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace rock {

/// A position as editors show it. Both count from 1; a column is one Unicode character.
struct LineColumn {
  uint32_t line;
  uint32_t column;
};

/// The name and decoded text of one song.
class SourceFile {
public:
  /// Reads and decodes the file at `path`; "-" is standard input, named "<stdin>". The error is
  /// one line, safe for a terminal, that names the file and the cause.
  static llvm::Expected<SourceFile> load(llvm::StringRef path);

  /// Decodes `bytes` from UTF-8, UTF-16 or Windows-1252. Fails on binary or oversized data.
  static llvm::Expected<SourceFile> fromBytes(llvm::StringRef name, llvm::StringRef bytes);

  /// The file's name as the user gave it. It may hold any bytes: see printable().
  llvm::StringRef name() const { return name_; }

  /// The whole decoded text.
  llvm::StringRef text() const { return text_; }

  /// The text that `range` covers.
  llvm::StringRef text(SourceRange range) const {
    return text().slice(range.begin.offset, range.end.offset);
  }

  /// The line and column of `location`, which may be the end of the text.
  LineColumn lineColumn(SourceLocation location) const;

  /// The line that holds `location`, without its line end.
  SourceRange lineAround(SourceLocation location) const;

  /// The same for a line's number.
  SourceRange line(uint32_t number) const { return lineAround({lineStarts_[number - firstLine_]}); }

  uint32_t lineCount() const { return lineStarts_.size(); }

  /// Numbers the lines from `number`, for a text that is part of a longer one.
  void startAtLine(uint32_t number) { firstLine_ = number; }

private:
  SourceFile(std::string name, std::string text);

  uint32_t lineIndex(SourceLocation location) const;
  uint32_t charactersBefore(uint32_t offset) const;

  std::string name_;
  std::string text_;
  uint32_t firstLine_ = 1;
  std::vector<uint32_t> lineStarts_;
  std::vector<uint32_t> charactersBeforeChunk_;
};

} // namespace rock
