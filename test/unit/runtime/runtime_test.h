// What the runtime's tests share: values that release themselves, and a fixture for each edition.

#pragma once

#include "runtime/array/array_object.h"
#include "runtime/core/rules.h"

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <utility>

namespace rock::rt {

/// Line 3, column 7.
inline constexpr Place kHere = Place{3} << 32 | 7;

/// Expects `statement` to end the song with an error at kHere that matches `message`.
#define EXPECT_FAILS(statement, message)                                                           \
  EXPECT_EXIT(statement, ::testing::ExitedWithCode(1), "^song.rock:3:7: error: " message)

/// One reference to a value.
class Held {
public:
  /// Takes over a reference.
  Held(Value owned) : value_(owned) {}
  Held(int number) : value_(makeInt(number)) {}
  Held(const char *utf8);
  Held(const std::string &utf8) : Held(utf8.c_str()) {}
  Held(const Held &other) : value_(retain(other.value_)) {}
  Held &operator=(Held other) {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Held() { release(value_); }

  /// The value, borrowed.
  operator Value() const { return value_; }
  /// Gives another reference, for a function that consumes one.
  Value share() const { return retain(value_); }
  /// Gives up this reference.
  Value take() { return std::exchange(value_, kUnset); }

  Tag tag() const { return tagOf(value_); }
  Array &array() const { return arrayIn(value_); }
  /// The text that the value prints as, in UTF-8.
  std::string text() const;

private:
  Value value_;
};

/// The edition's number with these digits.
Held number(const std::string &digits);
/// A new array of these items.
Held list(std::initializer_list<Held> items);
/// A new array of the numbers from 0 to below `count`.
Held range(int count);

/// `container at key`.
Held get(const Held &container, const Held &key);
/// Assigns to `array at key`.
void set(const Held &array, const Held &key, const Held &item);
/// `rock array with item`.
void push(const Held &array, const Held &item);

// The operators, with results as text or truth.
std::string plus(const Held &left, const Held &right);
std::string minus(const Held &left, const Held &right);
std::string times(const Held &left, const Held &right);
std::string over(const Held &left, const Held &right);
bool equal(const Held &left, const Held &right);
bool less(const Held &left, const Held &right);

/// Runs a test under Rockstar 1's rules, and checks that it frees all that it allocates.
class Rockstar1 : public ::testing::Test {
protected:
  void SetUp() override;
  void TearDown() override;

  /// Grows the register of containers, which never shrinks, before a test that needs many.
  void expectContainers(int count);

  Rules edition = rock_rules;

private:
  size_t bytesAtStart_ = 0;
};

/// The same under Rockstar 2's rules.
class Rockstar2 : public Rockstar1 {
protected:
  Rockstar2();
};

// These two do as a song does with an array that a lazy copy can reach.

inline void pushWatched(const Held &array, const Held &item) {
  push(array, item);
  rock_note_store(array, kUnset, item, kHere);
}

inline Held openItem(const Held &holder, const Held &key) {
  return retain(rock_unseal(holder, key, rock_get(holder, key, kHere), kHere));
}

} // namespace rock::rt
