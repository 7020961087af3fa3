#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace rock {

/// One character of UTF-8 text and the bytes that it takes.
struct Character {
  char32_t code;
  unsigned size;
};

/// The character at `offset`: NUL of size 0 at the end, U+FFFD of size 1 for an invalid byte.
Character characterAt(llvm::StringRef text, size_t offset);

/// Whether `byte` continues a UTF-8 character rather than starting one.
inline bool isContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }

/// The longest start of `text` that has at most `size` bytes and cuts no character.
llvm::StringRef startOf(llvm::StringRef text, size_t size);

/// Whether UTF-8 can hold `code`: it is in range and not a surrogate.
inline bool isScalarValue(char32_t code) {
  return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

/// Appends the UTF-8 form of `code`, which must be a Unicode scalar value.
void appendUtf8(std::string &text, char32_t code);

/// Whether `code` is a letter of any script.
bool isLetter(char32_t code);

/// Whether `code` is a capital letter.
bool isCapital(char32_t code);

/// Whether `code` belongs to a word without being a letter: a combining mark, or a digit of a
/// script that numbers are not written in.
bool continuesWord(char32_t code);

/// The form of `code` in which capital and small letters are the same.
char32_t foldCase(char32_t code);

/// Whether `code` is white space within a line, no-break and zero-width spaces included.
bool isBlank(char32_t code);

/// Whether `code` is an apostrophe, straight or curly.
bool isApostrophe(char32_t code);

/// `text` made safe for a terminal: control characters and invalid bytes are spelled out, as in
/// `<U+001B>` and `<FF>`.
std::string printable(llvm::StringRef text);

} // namespace rock
