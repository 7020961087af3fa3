// Sets of the places in a song that make arrays.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <iterator>

namespace rock::rir {

/// In a song with more sites several share a number, which costs precision and nothing else.
constexpr unsigned kSiteCount = 256;

/// A set of sites, by number.
class Sites {
public:
  static Sites only(unsigned site) {
    Sites sites;
    sites.words_[site / kWordBits] = uint64_t{1} << site % kWordBits;
    return sites;
  }
  static Sites all() {
    return Sites().combined({}, [](uint64_t, uint64_t) { return ~uint64_t{0}; });
  }

  bool empty() const { return *this == Sites(); }
  bool overlaps(const Sites &other) const { return !(*this & other).empty(); }
  bool contains(unsigned site) const { return overlaps(only(site)); }

  Sites operator|(const Sites &other) const { return combined(other, std::bit_or<>()); }
  Sites operator&(const Sites &other) const { return combined(other, std::bit_and<>()); }
  Sites operator-(const Sites &other) const {
    return combined(other, [](uint64_t ours, uint64_t theirs) { return ours & ~theirs; });
  }
  Sites &operator|=(const Sites &other) { return *this = *this | other; }
  bool operator==(const Sites &) const = default;

  /// Goes through the members, lowest first.
  struct Iterator {
    // NOLINTBEGIN(readability-identifier-naming): the standard chose these names.
    using iterator_category = std::input_iterator_tag;
    using value_type = unsigned;
    using difference_type = ptrdiff_t;
    using pointer = void;
    using reference = unsigned;
    // NOLINTEND(readability-identifier-naming)

    const Sites *sites;
    unsigned site;
    unsigned operator*() const { return site; }
    Iterator &operator++() {
      site = sites->firstFrom(site + 1);
      return *this;
    }
    bool operator==(const Iterator &) const = default;
  };
  Iterator begin() const { return {this, firstFrom(0)}; }
  Iterator end() const { return {this, kSiteCount}; }

private:
  static constexpr unsigned kWordBits = 64;

  template <typename Combine> Sites combined(const Sites &other, Combine combine) const {
    Sites result;
    for (size_t index = 0; index < words_.size(); ++index)
      result.words_[index] = combine(words_[index], other.words_[index]);
    return result;
  }

  unsigned firstFrom(unsigned site) const {
    for (; site < kSiteCount; site += kWordBits - site % kWordBits)
      if (const uint64_t rest = words_[site / kWordBits] >> site % kWordBits)
        return site + std::countr_zero(rest);
    return kSiteCount;
  }

  std::array<uint64_t, kSiteCount / kWordBits> words_{};
};

} // namespace rock::rir
