#include "generate/terrain/water/waters.hpp"

#include <optional>

#include "base/lists.hpp"
#include "generate/terrain/water/components.hpp"

namespace cardo {
namespace {

constexpr double kLeastPatchArea = 500;
/// Water has a waterfront where it is twice this wide.
constexpr double kBroadHalfWidth = 11;

/// Returns whether any water is left.
bool remove_small_components(Field& dryness) {
  const double sample_area = dryness.spacing().x * dryness.spacing().y;
  const double least = std::min(kLeastPatchArea, 0.2 * dryness.bounds().size().x * dryness.bounds().size().y);
  bool has_water = false;
  for (const Component& component : components_of(dryness)) {
    const bool is_small = component.count * sample_area < least;
    if (is_small) component.fill(dryness, component.is_wet ? 1 : -1);
    has_water = has_water || component.is_wet != is_small;
  }
  return has_water;
}

std::vector<Polygon> outlines_of(const Field& dryness, Context& context) {
  std::vector<Ring> rings;
  for (const Polyline& outline : outlines_below(dryness, 0, &context)) {
    if (outline.size() >= 3) rings.push_back(snap(outline));
  }
  return nest_rings(std::move(rings));
}

/// Ponds do not count. The map's edge may hide most of a lake or river, so less is needed there.
Field waterfront_of(const Field& shore, Context& context) {
  const double largest_pond = std::min(80'000.0, 0.02 * shore.bounds().size().x * shore.bounds().size().y);
  Field broad(shore.bounds(), Grid<float>(Unset(), shore.columns(), shore.rows()));
  const int count = shore.columns();
  broad.for_each_row(
      [&](int row, std::span<float> values) {
        const float* const shores = shore.samples().row(row).data();
#pragma omp simd
        for (int i = 0; i < count; ++i) values[i] = shores[i] + static_cast<float>(kBroadHalfWidth);
      },
      context);
  for (const Component& component : components_of(broad)) {
    const double least = component.meets_rim ? 0.1 * largest_pond : largest_pond;
    if (component.is_wet && component.count * shore.spacing().x * shore.spacing().y < least) component.fill(broad, 1);
  }
  Field waterfront = distance_to_level(std::move(broad), 0, Terrain::kFarFromShore + kBroadHalfWidth, &context);
  waterfront.for_each_row(
      [&](int row, std::span<float> values) {
        const float* const shores = shore.samples().row(row).data();
#pragma omp simd
        for (int i = 0; i < count; ++i) {
          const auto own = static_cast<float>(values[i] - kBroadHalfWidth);
          values[i] = shores[i] < own ? own : shores[i];
        }
      },
      context);
  return waterfront;
}

/// What is known of each sample's level, with a rim of one sample round them all.
class KnownLevels {
 public:
  /// Those of the wet samples.
  explicit KnownLevels(const Field& dryness) : states_(dryness.columns() + 2, dryness.rows() + 2, kBeyond) {
    for (int row = 0; row < dryness.rows(); ++row) {
      const float* const values = dryness.samples().row(row).data();
      char* const states = &states_(1, row + 1);
      const int count = dryness.columns();
#pragma omp simd
      for (int i = 0; i < count; ++i) states[i] = values[i] < 0 ? kKnown : kUnknown;
    }
  }

  /// Sets the others to `far`, and then carries the known ones so many samples onto the land.
  void spread(Grid<float>& levels, float far, int rings) {
    std::vector<glm::ivec2> front;
    for (int row = 0; row < levels.rows(); ++row) {
      const std::span<char> states = states_.row(row + 1).subspan(1, levels.columns());
      for (auto dry = states.begin(); dry != states.end();) {
        const auto wet = std::find(dry, states.end(), kKnown);
        std::fill_n(levels.row(row).begin() + (dry - states.begin()), wet - dry, far);
        dry = std::find(wet, states.end(), kUnknown);
        for (glm::ivec2 at(wet - states.begin(), row); at.x < dry - states.begin(); ++at.x) {
          if (is_beside_unknown(at)) front.push_back(at);
        }
      }
    }
    for (int ring = 0; ring < rings; ++ring) front = spread_once(front, levels);
  }

 private:
  static constexpr char kUnknown = 0;
  static constexpr char kKnown = 1;
  static constexpr char kQueued = 3;
  static constexpr char kBeyond = 5;

  char& state(glm::ivec2 at) { return states_(at.x + 1, at.y + 1); }

  bool is_beside_unknown(glm::ivec2 at) {
    const char* const own = &state(at);
    const char* const below = own - states_.columns();
    const char* const above = own + states_.columns();
    return (below[-1] & below[0] & below[1] & own[-1] & own[1] & above[-1] & above[0] & above[1]) == 0;
  }

  /// The unknown samples next to `front`. Each takes the mean level of its known neighbours.
  std::vector<glm::ivec2> spread_once(const std::vector<glm::ivec2>& front, Grid<float>& levels) {
    std::vector<glm::ivec2> next;
    // Neither loop branches, since which neighbours are known cannot be foreseen.
    std::size_t found = 0;
    for (const glm::ivec2 from : front) {
      if (next.size() < found + kEightSteps.size()) next.resize(2 * found + front.size() + kEightSteps.size());
      for (const glm::ivec2 step : kEightSteps) {
        char& own = state(from + step);
        const int is_new = own == kUnknown ? 1 : 0;
        next[found] = from + step;
        found += is_new;
        own = static_cast<char>(own + is_new * kQueued);
      }
    }
    next.resize(found);
    for (const glm::ivec2 at : next) {
      const float* const own = &levels[at];
      double sum = 0;
      int count = 0;
      for (const glm::ivec2 step : kEightSteps) {
        const int is_known = state(at + step) == kKnown ? 1 : 0;
        sum += own[is_known * (step.y * levels.columns() + step.x)] * static_cast<float>(is_known);
        count += is_known;
      }
      levels[at] = static_cast<float>(sum / count);
    }
    for (const glm::ivec2 at : next) state(at) = kKnown;
    return next;
  }

  Grid<char> states_;
};

Field carried_inland(Field levels, KnownLevels known, float far) {
  known.spread(levels.samples(), far, 2 + ceil_to_int(60 / std::min(levels.spacing().x, levels.spacing().y)));
  return levels;
}

float lowest_of(const Field& field) {
  const float* const values = field.samples().values().data();
  const std::size_t count = field.samples().values().size();
  float lowest = values[0];
#pragma omp simd reduction(min : lowest)
  for (std::size_t i = 0; i < count; ++i) lowest = lowest < values[i] ? lowest : values[i];
  return lowest;
}

/// Land may fall away below a lake or stream. No land is under `lowest`.
void keep_under_land(Terrain& terrain, float lowest, Context& context) {
  const double bank = 1.5 * length(terrain.shore.spacing());
  const FieldReader heights(terrain.height, terrain.shore);
  terrain.water_level.for_each_row(
      [&](int row, std::span<float> levels) {
        const float* const shores = terrain.shore.samples().row(row).data();
        const FieldReader::Row land = heights.row(row);
        const float* const first = levels.data();
        const auto is_carried = [lowest](float level) { return level != lowest; };
        for (auto at = levels.begin(); (at = std::find_if(at, levels.end(), is_carried)) != levels.end(); ++at) {
          const auto i = static_cast<int>(&*at - first);
          if (shores[i] >= bank) *at = std::min(*at, static_cast<float>(land[i]));
        }
      },
      context);
}

}  // namespace

double with_banks(double height, double gap, double level, bool dry_before) {
  if (gap < 0) return std::min(height, level + std::max(-2.0, 0.35 * gap));
  const double cut = std::min(height, level + 0.3 * gap + 0.006 * gap * gap);
  const double dyke = dry_before ? level + std::min(0.3 * gap, 0.5) - 0.5 * std::max(0.0, gap - 6) : -kInfinity;
  return mix(std::max(cut, dyke), height, smoothstep(0.4 * kBankReach, kBankReach, gap));
}

Field levels_beside(const Waters& waters, float far) {
  return carried_inland(waters.level, KnownLevels(waters.dryness), far);
}

double level_of_water_at(const Waters& waters, Vec2 place) {
  const Grid<float>& levels = waters.level.samples();
  const auto level_at = [&](glm::ivec2 at) {
    if (waters.is_wet(at)) return levels[at];
    double sum = 0;
    int count = 0;
    for (const glm::ivec2 step : kEightSteps) {
      if (!levels.holds(at + step) || !waters.is_wet(at + step)) continue;
      sum += levels[at + step];
      ++count;
    }
    return static_cast<float>(sum / count);
  };
  const auto [column, east] = waters.level.between_columns(place.x);
  const auto [row, north] = waters.level.between_rows(place.y);
  return mix(mix(level_at({column, row}), level_at({column + 1, row}), east),
             mix(level_at({column, row + 1}), level_at({column + 1, row + 1}), east), north);
}

void add_channels(Field& height, Waters& waters, const Waters& more, Context& context) {
  const FieldReader gaps(more.dryness, height);
  const FieldReader levels(more.level, height);
  const FieldReader before(waters.dryness, height);
  height.for_each_sample(
      [&](glm::ivec2 at, float& value) {
        const double gap = gaps[at];
        if (gap >= kBankReach) return;
        value = static_cast<float>(with_banks(value, gap, levels[at], before[at] > 0));
      },
      context);
  waters.dryness.for_each_sample(
      [&](glm::ivec2 at, float& dryness) {
        if (dryness >= 0 && more.is_wet(at)) waters.level.samples()[at] = more.level.samples()[at];
        dryness = std::min(dryness, more.dryness.samples()[at]);
      },
      context);
}

void apply_waters(Terrain& terrain, Waters waters, const Box& map, Context& context) {
  const bool is_whole = map == terrain.bounds();
  Field& dryness = waters.dryness;
  std::optional<KnownLevels> known;
  float lowest = 0;
  bool is_dry = true;
  context.side_by_side({[&] {
                          // Puddles still lend their levels to the land round them.
                          known.emplace(dryness);
                          is_dry = !remove_small_components(dryness);
                        },
                        [&] { lowest = lowest_of(terrain.height); }});
  if (is_dry) {
    terrain.shore = terrain.waterfront = Field(map, Terrain::kFarFromShore, Terrain::kFarFromShore);
    terrain.water_level = Field(map, Terrain::kFarFromShore, lowest);
    if (!is_whole) terrain.height = terrain.height.part(map);
    return;
  }
  // Each distance is a long sweep on one thread, with the other work beside it.
  const auto measure = [&] {
    terrain.water = is_whole ? outlines_of(dryness, context) : outlines_of(dryness.part(map), context);
    terrain.shore = distance_to_level(std::move(dryness), 0, Terrain::kFarFromShore, &context);
    terrain.waterfront = waterfront_of(terrain.shore, context);
  };
  context.side_by_side(
      {measure, [&] { terrain.water_level = carried_inland(std::move(waters.level), std::move(*known), lowest); }});
  keep_under_land(terrain, lowest, context);
  if (is_whole) return;
  for (Field* field : {&terrain.height, &terrain.shore, &terrain.waterfront, &terrain.water_level})
    *field = field->part(map);
}

}  // namespace cardo
