#include "generate/terrain/water/streams.hpp"

#include <deque>
#include <ranges>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/noise.hpp"
#include "base/sort_by.hpp"
#include "generate/terrain/water/channel_row.hpp"

namespace cardo {
namespace {

/// Metres from the land down to a stream's surface.
constexpr float kIncision = 2.2F;
constexpr double kDeepestCut = 8;
constexpr double kSteepestStream = 0.22;
constexpr double kLeastLength = 170;
constexpr double kPointSpacing = 6;

class Tracer {
 public:
  Tracer(const Drainage& drainage, const Waters& waters, double least_catchment, Random random)
      : drainage_(&drainage),
        least_catchment_(least_catchment),
        source_catchment_(least_catchment / 7),
        // Any narrower, and the water would break up between the samples.
        least_width_(std::max(6.0, 1.1 * length(waters.dryness.spacing()))),
        meander_{random.bits32("meander"), 55, 1},
        levels_(drainage.height.samples()),
        wet_(wet_samples(drainage.height, waters.dryness)) {
    find_levels(waters);
  }

  std::vector<Stream> trace() && {
    for (const glm::ivec2 at : drainage_->order) {
      if (drainage_->next[at] != at && wet_[at] == 0) continue;
      for (const glm::ivec2 donor : donors_of(at, least_catchment_)) {
        if (wet_[donor] == 0) branches_.push_back({donor, -1});
      }
    }
    for (; !branches_.empty(); branches_.pop_front()) {
      check_cancel();
      add(branches_.front());
    }
    return std::move(streams_);
  }

 private:
  struct Branch {
    glm::ivec2 last;  ///< The sample just above its mouth.
    int joins;        ///< The stream that it flows into, or -1.
  };

  /// A stream cuts through whatever rises in its way, but never below the water that it reaches.
  void find_levels(const Waters& waters) {
    Grid<float> brims = levels_;  // The highest land on the way out.
    for (const glm::ivec2 at : drainage_->order) brims[at] = std::max(brims[at], brims[drainage_->next[at]]);
    for (glm::ivec2 at(0); at.y < levels_.rows(); ++at.y) {
      for (at.x = 0; at.x < levels_.columns(); ++at.x) {
        levels_[at] = wet_[at] != 0 ? static_cast<float>(level_of_water_at(waters, drainage_->position(at)))
                                    : levels_[at] - kIncision;
      }
    }
    for (const glm::ivec2 at : std::views::reverse(drainage_->order)) {
      const glm::ivec2 next = drainage_->next[at];
      const bool escapes = brims[at] - levels_[at] < kDeepestCut;
      if (wet_[next] == 0 && escapes && drainage_->catchment[at] >= source_catchment_)
        levels_[next] = std::min(levels_[next], levels_[at]);
    }
    for (const glm::ivec2 at : drainage_->order) {
      if (wet_[at] == 0) levels_[at] = std::max(levels_[at], levels_[drainage_->next[at]]);
    }
  }

  /// The largest first.
  std::vector<glm::ivec2> donors_of(glm::ivec2 at, double least) const {
    std::vector<glm::ivec2> donors;
    for (const glm::ivec2 step : kEightSteps) {
      const glm::ivec2 from = at + step;
      if (levels_.holds(from) && drainage_->next[from] == at && drainage_->catchment[from] >= least)
        donors.push_back(from);
    }
    sort_by(donors, [&](glm::ivec2 donor) { return -drainage_->catchment[donor]; });
    return donors;
  }

  bool can_flow(glm::ivec2 from, glm::ivec2 to) const {
    const double run = distance(drainage_->position(from), drainage_->position(to));
    const double fall = levels_[from] - levels_[to];
    const bool sunken = wet_[from] != 0 || levels_[from] < drainage_->height.samples()[from] + 0.3;
    return fall >= 0 && fall < kSteepestStream * run + 1 && sunken;
  }

  void add(Branch branch) {
    std::vector<glm::ivec2> path{drainage_->next[branch.last]};
    std::vector<Branch> tributaries;
    for (std::vector donors{branch.last}; !donors.empty() && can_flow(donors[0], path.back());) {
      path.push_back(donors[0]);
      if (wet_[path.back()] != 0) break;
      donors = donors_of(path.back(), source_catchment_);
      for (int i = 1; i < count_of(donors); ++i) {
        if (wet_[donors[i]] == 0 && drainage_->catchment[donors[i]] >= least_catchment_ / 2)
          tributaries.push_back({donors[i], count_of(streams_)});
      }
    }
    const bool from_lake = path.size() > 2 && wet_[path.back()] != 0;
    if (!from_lake && count_of(path) * drainage_->height.spacing().x < kLeastLength) return;
    std::ranges::reverse(path);
    streams_.push_back(stream_along(path, branch.joins));
    branches_.insert(branches_.end(), tributaries.begin(), tributaries.end());
  }

  Stream stream_along(const std::vector<glm::ivec2>& path, int joins) const {
    Polyline line;
    Polyline profile;  // The level and the width.
    for (const glm::ivec2 at : path) {
      line.push_back(drainage_->position(at));
      const double catchment = std::min(drainage_->catchment[at], drainage_->catchment[path[path.size() - 2]]);
      profile.emplace_back(levels_[at],
                           least_width_ * std::min(3.0, portable::pow(catchment / source_catchment_, 0.22)));
    }
    if (joins >= 0) {
      const Stream& main = streams_[joins];
      const auto nearest = std::ranges::min_element(main.line, {}, [&](Vec2 at) { return distance(at, line.back()); });
      line.back() = *nearest;
      profile.back().x = main.levels[nearest - main.line.begin()];
      for (Vec2& section : profile) section.x = std::max(section.x, profile.back().x);
    }
    line = smooth(line, 5);
    profile = smooth(profile, 8);

    Stream stream;
    const int count = ceil_to_int(length_of(line) / kPointSpacing);
    for (int i = 0; i <= count; ++i) {
      const double share = (count_of(line) - 1.0) * i / count;
      const int k = std::min(floor_to_int(share), count_of(line) - 2);
      const Vec2 at = mix(line[k], line[k + 1], share - k);
      const double fall = (profile[k].x - profile[k + 1].x) / drainage_->height.spacing().x;
      const double swing = mix(3, 15, smoothstep(0.06, 0.01, fall)) * smoothstep(0, 8, count - i);
      const Vec2 aside = left_of(unit(line[k + 1] - line[k])) * (swing * meander_.at(at.x, at.y));
      const Vec2 section = mix(profile[k], profile[k + 1], share - k);
      stream.line.push_back(drainage_->height.bounds().nearest(at + aside));
      stream.levels.push_back(std::min(section.x, i == 0 ? kInfinity : stream.levels.back()));
      stream.widths.push_back(std::max(section.y, i == 0 ? 0 : stream.widths.back()));
    }
    stream.line = smooth(stream.line, 2);
    return stream;
  }

  const Drainage* drainage_;
  double least_catchment_;
  double source_catchment_;
  double least_width_;
  Noise meander_;
  Grid<float> levels_;
  Grid<char> wet_;
  std::deque<Branch> branches_;
  std::vector<Stream> streams_;
};

/// Adds the stretch that ends at point `i` to the band of rows that `weights` covers.
void add_stretch(const Stream& stream, int i, int first_row, Grid<float>& weights, Waters& channels) {
  const Field& grid = channels.dryness;
  const Vec2 from = stream.line[i - 1];
  const Box reach = Box::between(from, stream.line[i]).grown(kBankReach + stream.widths[i] + 2 * grid.spacing().x);
  if (reach.high.y < grid.position(0, first_row - 1).y || reach.low.y > grid.position(0, first_row + weights.rows()).y)
    return;
  const glm::ivec2 low = grid.nearest_sample(reach.low);
  const glm::ivec2 high = grid.nearest_sample(reach.high);
  const ChannelStretch stretch{
      from, stream.line[i] - from, {stream.widths[i - 1], stream.widths[i]}, {stream.levels[i - 1], stream.levels[i]}};
  for (int row = std::max(low.y, first_row); row <= std::min(high.y, first_row + weights.rows() - 1); ++row) {
    add_to_row(
        stretch,
        {grid.bounds().low.x, grid.spacing().x, grid.position(0, row).y, channels.dryness.samples().row(row).data(),
         channels.level.samples().row(row).data(), weights.row(row - first_row).data()},
        low.x, high.x + 1);
  }
}

}  // namespace

std::vector<Stream> trace_streams(const Drainage& drainage, const Waters& waters, double least_catchment,
                                  Random random) {
  return Tracer(drainage, waters, least_catchment, random).trace();
}

Waters channels_of(const std::vector<Stream>& streams, const Field& grid, Context& context) {
  constexpr int kBand = 64;
  Waters channels{{grid.bounds(), Grid<float>(Unset(), grid.columns(), grid.rows())},
                  {grid.bounds(), Grid<float>(Unset(), grid.columns(), grid.rows())}};
  context.parallel_for((grid.rows() + kBand - 1) / kBand, [&](std::size_t band) {
    const int first_row = static_cast<int>(band) * kBand;
    Grid<float> weights(grid.columns(), kBand);
    for (int row = first_row; row < std::min(first_row + kBand, grid.rows()); ++row) {
      std::ranges::fill(channels.dryness.samples().row(row), Terrain::kFarFromShore);
      std::ranges::fill(channels.level.samples().row(row), 0);
    }
    for (const Stream& stream : streams) {
      for (int i = 1; i < count_of(stream.line); ++i) add_stretch(stream, i, first_row, weights, channels);
    }
  });
  return channels;
}

}  // namespace cardo
