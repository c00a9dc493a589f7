#include "generate/terrain/water/lakes.hpp"

#include "base/lists.hpp"
#include "geometry/grids/flood_queue.hpp"

namespace cardo {
namespace {

constexpr double kLeastArea = 4000;
constexpr double kLeastDepth = 0.8;
/// Metres from a lake's surface up to where it would spill.
constexpr float kFreeboard = 0.6F;

class LakeFiller {
 public:
  LakeFiller(const Field& height, Waters& waters, double largest, double rim, Context& context)
      : waters_(&waters),
        land_(waters.dryness),
        room_(land_.bounds().grown(0.01 - rim)),
        tried_by_(land_.columns(), land_.rows(), -1) {
    const FieldReader heights(height, land_);
    land_.for_each_sample([&](glm::ivec2 at, float& value) { value = static_cast<float>(heights[at]); }, context);
    sample_area_ = land_.spacing().x * land_.spacing().y;
    most_samples_ = floor_to_int(largest / sample_area_);
  }

  void fill_all() {
    FloodQueue pits;
    const Grid<float>& heights = land_.samples();
    for (int row = 1; row + 1 < heights.rows(); ++row) {
      const std::span<const float> line = heights.row(row);
      for (int i = 1; i + 1 < count_of(line); ++i) {
        const float own = line[i];
        if (line[i - 1] > own && line[i + 1] > own && heights(i, row - 1) > own && heights(i, row + 1) > own &&
            !waters_->is_wet({i, row}))
          pits.push(own, {i, row});
      }
    }
    for (int pit = 0; !pits.empty(); ++pit) {
      if (const glm::ivec2 at = pits.pop().at; tried_by_[at] < 0) fill(pit, at);
    }
  }

 private:
  /// Floods the lowest neighbour again and again, until the water is too wide or finds a way out.
  void fill(int pit, glm::ivec2 start) {
    const Grid<float>& heights = land_.samples();
    FloodQueue rim;
    rim.push(heights[start], start);
    tried_by_[start] = pit;
    std::vector<glm::ivec2> flooded;
    float brim = heights[start];
    int held = 0;
    for (bool spills = false; !spills && count_of(flooded) < most_samples_;) {
      const auto [height, at] = rim.pop();
      if (height >= brim) {
        brim = height;
        held = count_of(flooded);
      }
      flooded.push_back(at);
      for (const glm::ivec2 step : kEightSteps) {
        const glm::ivec2 next = flooded.back() + step;
        spills = spills || !room_.contains(land_.position(next.x, next.y)) || waters_->is_wet(next) ||
                 heights[next] < heights[start];
        if (spills || tried_by_[next] == pit) continue;
        tried_by_[next] = pit;
        rim.push(heights[next], next);
      }
    }
    flooded.resize(held);
    const float level = brim - kFreeboard;
    std::erase_if(flooded, [&](glm::ivec2 at) { return heights[at] >= level; });
    if (count_of(flooded) * sample_area_ >= kLeastArea && level - heights[start] >= kLeastDepth) add(flooded, level);
  }

  void add(const std::vector<glm::ivec2>& samples, float level) {
    for (const glm::ivec2 at : samples) {
      waters_->level.samples()[at] = level;
      for (const glm::ivec2 step : kEightSteps) set_dryness(at + step, level);
      set_dryness(at, level);
    }
  }

  void set_dryness(glm::ivec2 at, float level) {
    float& dryness = waters_->dryness.samples()[at];
    dryness = std::min(dryness, 3 * (land_.samples()[at] - level));
  }

  Waters* waters_;
  Field land_;
  Box room_;
  Grid<int> tried_by_;
  double sample_area_ = 0;
  int most_samples_ = 0;
};

}  // namespace

void add_lakes(const Field& height, Waters& waters, double largest, double rim, Context& context) {
  LakeFiller(height, waters, largest, rim, context).fill_all();
}

}  // namespace cardo
