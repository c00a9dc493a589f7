#pragma once

#include <xxhash.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace cardo {

static_assert(std::endian::native == std::endian::little, "hashes and binary files use the memory's byte order");

/// The 64-bit XXH3 of a stream of bytes. Most come a few at a time, so it gathers them first.
class Hasher {
 public:
  Hasher() { XXH3_64bits_reset(&state_); }

  void add_bytes(const void* bytes, std::size_t size) {
    if (size > gathered_.size() - used_) flush();
    if (size > gathered_.size()) {
      XXH3_64bits_update(&state_, bytes, size);
    } else if (size > 0) {
      std::memcpy(gathered_.data() + used_, bytes, size);
      used_ += size;
    }
  }

  /// The type must have no padding, and one size on every platform.
  template <typename T>
  void add(const T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    add_bytes(&value, sizeof value);
  }

  std::uint64_t digest() {
    flush();
    return XXH3_64bits_digest(&state_);
  }

 private:
  void flush() {
    XXH3_64bits_update(&state_, gathered_.data(), used_);
    used_ = 0;
  }

  XXH3_state_t state_{};
  std::array<char, 4096> gathered_{};
  std::size_t used_ = 0;
};

}  // namespace cardo
