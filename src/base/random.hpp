#pragma once

#include <concepts>
#include <cstdint>
#include <iterator>

namespace cardo {

/// Names one draw: a word, an index or an id.
class Key {
 public:
  consteval Key(const char* word) : bits_(0xcbf29ce484222325ULL) {
    for (; *word != 0; ++word) bits_ = (bits_ ^ static_cast<unsigned char>(*word)) * 0x100000001b3ULL;
  }
  template <std::integral T>
  constexpr Key(T number) : bits_(static_cast<std::uint64_t>(number)) {}

  constexpr std::uint64_t bits() const { return bits_; }

 private:
  std::uint64_t bits_;
};

/// Random values as a pure function of a seed and keys. There is no sequence, so neither the order of draws nor a
/// new draw changes any other.
class Random {
 public:
  constexpr explicit Random(Key seed) : state_(mix(seed.bits())) {}

  /// An independent source for a part of the work.
  constexpr Random with(Key key) const { return Random(bits(key)); }
  constexpr Random with(Key first, Key second) const { return with(first).with(second); }

  constexpr std::uint64_t bits(Key key) const { return mix(state_ ^ (key.bits() * 0xd6e8feb86659fd93ULL)); }
  constexpr std::uint32_t bits32(Key key) const { return static_cast<std::uint32_t>(bits(key) >> 32U); }
  /// In [0, 1).
  constexpr double unit(Key key) const { return static_cast<double>(bits(key) >> 11U) * 0x1p-53; }
  constexpr double range(Key key, double low, double high) const { return low + (high - low) * unit(key); }
  constexpr bool chance(Key key, double probability) const { return unit(key) < probability; }
  /// In [low, high], both included.
  constexpr int integer(Key key, int low, int high) const {
    return low + static_cast<int>(unit(key) * (high - low + 1));
  }
  template <typename Items>
  constexpr auto pick(Key key, const Items& items) const {
    return items[bits(key) % std::size(items)];
  }

 private:
  /// The SplitMix64 finaliser (Steele, Lea and Flood, 2014).
  static constexpr std::uint64_t mix(std::uint64_t x) {
    x += 0x9e3779b97f4a7c15ULL;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
    return x ^ (x >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace cardo
