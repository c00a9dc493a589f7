// The stream power law, solved implicitly along each flow path (Braun and Willett, 2013), from coarse grids to fine.
#include "base/lists.hpp"
#include "base/noise.hpp"
#include "generate/terrain/erosion.hpp"
#include "generate/terrain/water/drainage.hpp"

namespace cardo {
namespace {

constexpr double kBankWidth = 30;

class Eroder {
 public:
  Eroder(Field& height, const Field& shore)
      : height_(&height),
        fixed_(height.columns(), height.rows()),
        steps_(fixed_.values().size()),
        donors_(steps_.size()),
        areas_(steps_.size()) {
    height.for_each_sample([&](glm::ivec2 at, float /*value*/) {
      fixed_[at] = shore.at(height.position(at.x, at.y)) < kBankWidth ? 1 : 0;
    });
    for (int i = 0; i < kNoStep; ++i) {
      offsets_[i] = kEightSteps[i].y * height.columns() + kEightSteps[i].x;
      per_run_[i] = static_cast<float>(1 / length(Vec2(kEightSteps[i]) * height.spacing()));
    }
    order_.reserve(steps_.size());
  }

  void rain(double rate, Random random, Context& context) {
    context.parallel_for(height_->rows(),
                         [&](std::size_t row) { choose_steps(static_cast<int>(row), random.with(row)); });
    gather();
    // Past this many cells of catchment a channel cuts no faster, which leaves the larger valleys to coarser grids.
    constexpr float kFullCatchment = 500;
    const std::span<float> heights = height_->samples().values();
    const auto scale = static_cast<float>(rate * height_->spacing().x);
    std::ranges::reverse(order_);
    for (const int cell : order_) {
      const int step = steps_[cell];
      if (step == kNoStep) continue;
      const float pull = scale * std::sqrt(std::min(areas_[cell], kFullCatchment) - 1) * per_run_[step];
      heights[cell] = (heights[cell] + pull * heights[cell + offsets_[step]]) / (1 + pull);
    }
  }

  /// Raises each pit to its lowest neighbour.
  void silt() {
    Grid<float>& heights = height_->samples();
    for (int row = 1; row + 1 < heights.rows(); ++row) {
      for (int cell = row * heights.columns() + 1; cell < (row + 1) * heights.columns() - 1; ++cell) {
        if (steps_[cell] != kNoStep || fixed_.values()[cell] != 0) continue;
        float lowest = std::numeric_limits<float>::max();
        for (int i = 0; i < kNoStep; ++i) lowest = std::min(lowest, heights.values()[cell + offsets_[i]]);
        heights.values()[cell] = std::max(heights.values()[cell], lowest);
      }
    }
  }

 private:
  static constexpr int kNoStep = 8;

  /// Each cell drains to a steep neighbour. Chance has a say, or channels would follow the grid.
  void choose_steps(int row, Random random) {
    const Grid<float>& heights = height_->samples();
    for (int column = 0; column < heights.columns(); ++column) {
      const int cell = row * heights.columns() + column;
      const bool inner = heights.holds(column - 1, row - 1) && heights.holds(column + 1, row + 1);
      std::uint64_t bits = random.bits(column);
      float steepest = 0;
      int best = kNoStep;
      for (int i = 0; i < kNoStep; ++i, bits >>= 8U) {
        if (!inner && !heights.holds(glm::ivec2(column, row) + kEightSteps[i])) continue;
        const float fall = heights.values()[cell] - heights.values()[cell + offsets_[i]];
        const float slope = fall * per_run_[i] * static_cast<float>(300 + (bits & 255U));
        best = slope > steepest ? i : best;
        steepest = std::max(steepest, slope);
      }
      steps_[cell] = static_cast<std::uint8_t>(fixed_(column, row) != 0 ? kNoStep : best);
    }
  }

  /// Orders the cells so that each comes before the one that it drains to, and sums their catchments.
  void gather() {
    constexpr std::uint8_t kDone = 255;
    std::ranges::fill(donors_, 0);
    std::ranges::fill(areas_, 1);
    order_.clear();
    for (int cell = 0; cell < count_of(steps_); ++cell) {
      if (steps_[cell] != kNoStep) ++donors_[cell + offsets_[steps_[cell]]];
    }
    for (int source = 0; source < count_of(steps_); ++source) {
      for (int cell = source; donors_[cell] == 0;) {
        donors_[cell] = kDone;
        order_.push_back(cell);
        if (steps_[cell] == kNoStep) break;
        const int next = cell + offsets_[steps_[cell]];
        areas_[next] += areas_[cell];
        --donors_[next];
        cell = next;
      }
    }
  }

  Field* height_;
  Grid<char> fixed_;
  std::array<int, kNoStep> offsets_{};
  std::array<float, kNoStep> per_run_{};
  std::vector<std::uint8_t> steps_;  ///< For each cell, the index in `kEightSteps` of the way that it drains.
  std::vector<std::uint8_t> donors_;
  std::vector<float> areas_;
  std::vector<int> order_;
};

/// Lets the water overflow every hollow, which cuts through its rim and silts up its floor.
void cut_valleys(Field& land, const Field& shore, double strength, Random random, Context& context) {
  constexpr double kFullCatchment = 1.5e6;
  for (int age = 0; age < 6; ++age) {
    const Drainage drainage = find_drainage(land, wet_samples(land, shore), random.with(age), context);
    Grid<float>& heights = land.samples();
    for (int rain = 0; rain < 4; ++rain) {
      for (const glm::ivec2 at : drainage.order) {
        const glm::ivec2 next = drainage.next[at];
        if (next == at || shore.at(drainage.position(at)) < kBankWidth) continue;
        const double flow =
            std::sqrt(std::min<double>(drainage.catchment[at], kFullCatchment)) - 1.5 * land.spacing().x;
        const double rate = heights[next] > heights[at] ? 0.06 : 0.035;
        const double pull =
            rate * strength * std::max(0.0, flow) / distance(drainage.position(at), drainage.position(next));
        const double below =
            std::max(heights[next], shore.at(drainage.position(next)) < kBankWidth ? heights[at] - 1 : heights[next]);
        heights[at] = static_cast<float>((heights[at] + pull * below) / (1 + pull));
      }
    }
  }
}

void cut_gullies(Field& land, const Field& shore, int rains, double rate, Random random, Context& context) {
  Eroder eroder(land, shore);
  for (int rain = 0; rain < rains; ++rain) {
    eroder.rain(rate, random.with(rain / 3), context);
    eroder.silt();
  }
}

/// Runs `wear` on a copy with samples `coarseness` times as far apart, and makes the same change, smoothed.
template <typename Wear>
void wear_coarsely(Field& height, const Field& shore, int coarseness, Random random, Context& context, Wear wear) {
  Field worn(height.bounds(), coarseness * std::max(2.5, height.spacing().x));
  // The copy's grid is bent, or long valleys would run along its rows.
  const double cell = worn.spacing().x;
  std::array bends{Field(height.bounds(), std::max(cell / 2, 20.0)), Field(height.bounds(), std::max(cell / 2, 20.0))};
  for (int axis = 0; axis < 2; ++axis) {
    const Noise noise{random.bits32(axis), std::max(6 * cell, 90.0)};
    bends[axis].fill(
        [&](Vec2 at) { return 0.25 * noise.wavelength * noise.at(at.x, at.y) * smoothstep(0, 200, shore.at(at)); });
  }
  const auto bend = [&](Vec2 place) { return Vec2(bends[0].at(place), bends[1].at(place)); };
  worn.fill([&](Vec2 place) { return height.at(place - bend(place - bend(place))); }, context);
  Field change = worn;
  wear(worn);
  change.for_each_sample([&](glm::ivec2 at, float& value) { value = worn.samples()[at] - value; });
  change.blur(1);
  height.update(
      [&](Vec2 place, double value) {
        const double share = smoothstep(kBankWidth / 2, 1.5 * kBankWidth, shore.at(place));
        const Vec2 bent = place + bend(place);
        return value + share * (coarseness > 2 ? change.smooth_at(bent) : change.at(bent));
      },
      context);
}

}  // namespace

void erode_by_water(Field& height, const Field& shore, double strength, Random random, Context& context) {
  // Much more strength is needed to wear a hillside down than to drain it.
  const double draining = std::sqrt(strength);
  for (const int coarseness : {10, 5}) {
    wear_coarsely(height, shore, coarseness, random.with(coarseness), context,
                  [&](Field& land) { cut_valleys(land, shore, draining, random.with(coarseness), context); });
  }
  for (const int coarseness : {2, 1}) {
    wear_coarsely(height, shore, coarseness, random.with(coarseness), context, [&](Field& land) {
      cut_gullies(land, shore, 3 * coarseness, 0.05 * strength, random.with(coarseness), context);
    });
  }
}

}  // namespace cardo
