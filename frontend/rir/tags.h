// The run-time types that RIR tells apart, and sets of them.
#pragma once

#include <bit>
#include <cstdint>

namespace rock::rir {

/// A run-time type. Whole numbers, single characters and short strings are types of their own,
/// because they are the ones with fast code; a song cannot tell them from other numbers and
/// strings.
enum class Tag : uint8_t {
  Int,
  Null,
  Bool,
  Mysterious,
  Char,
  Double,
  Decimal,
  Unset, ///< The content of a variable before its first assignment, or an absent operand.
  Word,  ///< A string that fits a register: see Constant::ofUnits.
  String,
  Array,
  Function,
};

constexpr unsigned kTagCount = static_cast<unsigned>(Tag::Function) + 1;

/// The names of the tags in printed RIR.
inline constexpr const char *kTagNames[kTagCount] = {"int",  "null",   "bool",    "mysterious",
                                                     "char", "double", "decimal", "unset",
                                                     "word", "string", "array",   "function"};

/// A set of tags.
class Tags {
public:
  constexpr Tags() = default;
  constexpr Tags(Tag tag) : mask_(1U << static_cast<unsigned>(tag)) {}

  static constexpr Tags all() { return Tags((1U << kTagCount) - 1); }

  constexpr bool empty() const { return mask_ == 0; }
  constexpr bool isSingle() const { return std::has_single_bit(mask_); }
  /// The lowest member.
  constexpr Tag first() const { return static_cast<Tag>(std::countr_zero(mask_)); }
  constexpr bool overlaps(Tags other) const { return (mask_ & other.mask_) != 0; }
  /// Whether this set has members, and all of them are in `other`.
  constexpr bool within(Tags other) const { return !empty() && (*this - other).empty(); }
  /// Bit N stands for the tag with value N.
  constexpr unsigned mask() const { return mask_; }

  constexpr Tags operator|(Tags other) const { return Tags(mask_ | other.mask_); }
  constexpr Tags operator&(Tags other) const { return Tags(mask_ & other.mask_); }
  constexpr Tags operator-(Tags other) const { return Tags(mask_ & ~other.mask_); }
  constexpr Tags &operator|=(Tags other) { return *this = *this | other; }
  constexpr bool operator==(const Tags &) const = default;

  /// Goes through the members, lowest first.
  struct Iterator {
    unsigned mask;
    constexpr Tag operator*() const { return Tags(mask).first(); }
    constexpr void operator++() { mask &= mask - 1; }
    constexpr bool operator==(const Iterator &) const = default;
  };
  constexpr Iterator begin() const { return {mask_}; }
  constexpr Iterator end() const { return {0}; }

private:
  constexpr explicit Tags(unsigned mask) : mask_(mask) {}

  uint16_t mask_ = 0;
};

constexpr Tags operator|(Tag left, Tag right) { return Tags(left) | right; }

/// Values whose payload is the whole number that they count as in arithmetic.
constexpr Tags kWhole = Tag::Int | Tag::Null;
constexpr Tags kFraction = Tag::Double | Tag::Decimal;
constexpr Tags kNumber = kFraction | Tag::Int;
constexpr Tags kText = Tag::Char | Tag::Word | Tag::String;
/// The layout of a list is the tag of its items if it is packed, or else this.
constexpr Tag kMixed = Tag::Unset;
/// Values that count references.
constexpr Tags kHeap = Tag::String | Tag::Array | Tag::Function;
constexpr Tags kAnything = Tags::all();
/// Everything that a song can see.
constexpr Tags kDefined = Tags::all() - Tag::Unset;
constexpr Tags kScalar = kDefined - Tag::Array - Tag::Function;

} // namespace rock::rir
