#pragma once

#include <glm/vec2.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

#include "base/assert.hpp"

namespace cardo {

/// Gives back a grid's samples, the least value first; of equals, that of the lowest column and then row.
class FloodQueue {
 public:
  struct Spot {
    float value;
    glm::ivec2 at;
  };

  bool empty() const { return keys_.empty(); }

  void push(float value, glm::ivec2 at) {
    CARDO_ASSERT(at.x >= 0 && at.y >= 0 && at.x <= 0xffff && at.y <= 0xffff);
    // All three are packed into one number that sorts as they do. Adding 0 makes the two zeros equal.
    const auto bits = std::bit_cast<std::uint32_t>(value + 0.0F);
    const std::uint64_t ordered = (bits & kSign) != 0 ? ~bits : bits | kSign;
    keys_.push_back((ordered << 32U) | (static_cast<std::uint32_t>(at.x) << 16U) | static_cast<std::uint32_t>(at.y));
    std::ranges::push_heap(keys_, std::greater());
  }

  Spot pop() {
    const std::uint64_t key = keys_.front();
    // As `std::pop_heap`, but it picks each child with no branch, which takes a third of the time.
    std::size_t hole = 0;
    for (std::size_t child = 1; child + 1 < keys_.size(); child = 2 * hole + 1) {
      child += static_cast<std::size_t>(keys_[child + 1] < keys_[child]);
      keys_[hole] = keys_[child];
      hole = child;
    }
    keys_[hole] = keys_.back();
    std::push_heap(keys_.begin(), keys_.begin() + static_cast<std::ptrdiff_t>(hole) + 1, std::greater());
    keys_.pop_back();
    const auto ordered = static_cast<std::uint32_t>(key >> 32U);
    return {std::bit_cast<float>((ordered & kSign) != 0 ? ordered ^ kSign : ~ordered),
            {(key >> 16U) & 0xffffU, key & 0xffffU}};
  }

 private:
  static constexpr std::uint32_t kSign = 0x80000000U;

  std::vector<std::uint64_t> keys_;  ///< A heap.
};

}  // namespace cardo
