#pragma once

#include <glm/vec2.hpp>

#include <bit>
#include <cstdint>
#include <queue>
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
    keys_.push((ordered << 32U) | (static_cast<std::uint32_t>(at.x) << 16U) | static_cast<std::uint32_t>(at.y));
  }

  Spot pop() {
    const std::uint64_t key = keys_.top();
    keys_.pop();
    const auto ordered = static_cast<std::uint32_t>(key >> 32U);
    return {std::bit_cast<float>((ordered & kSign) != 0 ? ordered ^ kSign : ~ordered),
            {(key >> 16U) & 0xffffU, key & 0xffffU}};
  }

 private:
  static constexpr std::uint32_t kSign = 0x80000000U;

  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> keys_;
};

}  // namespace cardo
