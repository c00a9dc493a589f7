#include "generate/terrain/water/lakes.hpp"

#include <queue>
#include <tuple>

#include "base/lists.hpp"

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
    land_.fill([&](Vec2 place) { return height.at(place); }, context);
    sample_area_ = land_.spacing().x * land_.spacing().y;
    most_samples_ = floor_to_int(largest / sample_area_);
  }

  void fill_all() {
    std::vector<Spot> pits;
    const Grid<float>& heights = land_.samples();
    land_.for_each_sample([&](glm::ivec2 at, float own) {
      const auto higher = [&](glm::ivec2 step) { return heights.holds(at + step) && heights[at + step] > own; };
      if (!waters_->is_wet(at) && std::ranges::all_of(kFourSteps, higher)) pits.emplace_back(own, at.x, at.y);
    });
    std::ranges::sort(pits);
    for (int pit = 0; pit < count_of(pits); ++pit) {
      const auto [bottom, column, row] = pits[pit];
      if (tried_by_(column, row) < 0) fill(pit, {column, row});
    }
  }

 private:
  using Spot = std::tuple<float, int, int>;

  /// Floods the lowest neighbour again and again, until the water is too wide or finds a way out.
  void fill(int pit, glm::ivec2 start) {
    const Grid<float>& heights = land_.samples();
    std::priority_queue<Spot, std::vector<Spot>, std::greater<>> rim;
    rim.emplace(heights[start], start.x, start.y);
    tried_by_[start] = pit;
    std::vector<glm::ivec2> flooded;
    float brim = heights[start];
    int held = 0;
    for (bool spills = false; !spills && count_of(flooded) < most_samples_;) {
      const auto [height, column, row] = rim.top();
      rim.pop();
      if (height >= brim) {
        brim = height;
        held = count_of(flooded);
      }
      flooded.emplace_back(column, row);
      for (const glm::ivec2 step : kEightSteps) {
        const glm::ivec2 next = flooded.back() + step;
        spills = spills || !room_.contains(land_.position(next.x, next.y)) || waters_->is_wet(next) ||
                 heights[next] < heights[start];
        if (spills || tried_by_[next] == pit) continue;
        tried_by_[next] = pit;
        rim.emplace(heights[next], next.x, next.y);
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
