// Any value as text.

#pragma once

#include "runtime/number/number_format.h"

namespace rock::rt {

/// The text that a value prints as. Borrows the value, and allocates only for an array or function.
class TextOf {
public:
  explicit TextOf(Value value) : value_(value) {
    if (isText(value))
      text_ = textIn(value_);
    else
      text_ = is(value, Tag::Int) ? formatInt(intIn(value), buffer_) : showOther();
  }
  TextOf(const TextOf &) = delete;
  TextOf &operator=(const TextOf &) = delete;
  ~TextOf() {
    if (ownsValue_)
      release(value_);
  }

  operator Text() const { return text_; }

private:
  Text showOther();
  /// Consumes a string, and keeps it for as long as the text is needed.
  Text adopt(Value string);

  Value value_;
  bool ownsValue_ = false;
  Text text_;
  NumberBuffer buffer_;
};

/// Gives a name as Rockstar 2 shows it: `tune`, `my_song` or `MAGIC_MAN`.
Value storedName(Text name);

} // namespace rock::rt
