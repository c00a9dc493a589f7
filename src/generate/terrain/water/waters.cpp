#include "generate/terrain/water/waters.hpp"

#include "base/lists.hpp"
#include "generate/terrain/water/components.hpp"

namespace cardo {
namespace {

constexpr double kLeastPatchArea = 500;
/// Water has a waterfront where it is twice this wide.
constexpr double kBroadHalfWidth = 11;

void remove_small_components(Field& dryness) {
  const double sample_area = dryness.spacing().x * dryness.spacing().y;
  const double least = std::min(kLeastPatchArea, 0.2 * dryness.bounds().size().x * dryness.bounds().size().y);
  for (const Component& component : components_of(dryness)) {
    if (component.count * sample_area < least) component.fill(dryness, component.is_wet ? 1 : -1);
  }
}

std::vector<Polygon> outlines_of(const Field& dryness) {
  std::vector<Ring> rings;
  for (const Polyline& outline : outlines_below(dryness, 0)) {
    if (outline.size() >= 3) rings.push_back(snap(outline));
  }
  return nest_rings(std::move(rings));
}

/// Ponds do not count. The map's edge may hide most of a lake or river, so less is needed there.
Field waterfront_of(const Field& shore) {
  const double largest_pond = std::min(80'000.0, 0.02 * shore.bounds().size().x * shore.bounds().size().y);
  Field broad = shore;
  for (float& value : broad.samples().values()) value += static_cast<float>(kBroadHalfWidth);
  for (const Component& component : components_of(broad)) {
    const double least = component.meets_rim ? 0.1 * largest_pond : largest_pond;
    if (component.is_wet && component.count * shore.spacing().x * shore.spacing().y < least) component.fill(broad, 1);
  }
  Field waterfront = distance_to_level(broad, 0, Terrain::kFarFromShore + kBroadHalfWidth);
  const std::span<float> values = waterfront.samples().values();
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = std::max(shore.samples().values()[i], static_cast<float>(values[i] - kBroadHalfWidth));
  }
  return waterfront;
}

/// The dry samples next to `front` that are not yet known. Each takes the mean level of its known neighbours.
std::vector<glm::ivec2> spread_once(const std::vector<glm::ivec2>& front, Grid<float>& levels, Grid<char>& known) {
  constexpr char kQueued = 2;
  std::vector<glm::ivec2> next;
  for (const glm::ivec2 from : front) {
    for (const glm::ivec2 step : kEightSteps) {
      if (!known.holds(from + step) || known[from + step] != 0) continue;
      known[from + step] = kQueued;
      next.push_back(from + step);
    }
  }
  for (const glm::ivec2 at : next) {
    double sum = 0;
    int count = 0;
    for (const glm::ivec2 step : kEightSteps) {
      if (!known.holds(at + step) || known[at + step] != 1) continue;
      sum += levels[at + step];
      ++count;
    }
    levels[at] = static_cast<float>(sum / count);
  }
  for (const glm::ivec2 at : next) known[at] = 1;
  return next;
}

double with_banks(double height, double gap, double level, bool dry_before) {
  if (gap < 0) return std::min(height, level + std::max(-2.0, 0.35 * gap));
  const double cut = std::min(height, level + 0.3 * gap + 0.006 * gap * gap);
  const double dyke = dry_before ? level + std::min(0.3 * gap, 0.5) - 0.5 * std::max(0.0, gap - 6) : -kInfinity;
  return mix(std::max(cut, dyke), height, smoothstep(0.4 * kBankReach, kBankReach, gap));
}

}  // namespace

Field levels_beside(const Waters& waters, float far) {
  Field levels = waters.level;
  Grid<char> known(levels.columns(), levels.rows());
  std::vector<glm::ivec2> front;
  levels.for_each_sample([&](glm::ivec2 at, float& level) {
    if (waters.is_wet(at)) {
      known[at] = 1;
      const auto is_dry = [&](glm::ivec2 step) { return known.holds(at + step) && !waters.is_wet(at + step); };
      if (std::ranges::any_of(kEightSteps, is_dry)) front.push_back(at);
    } else {
      level = far;
    }
  });
  for (int ring = 0; ring < 2 + ceil_to_int(60 / std::min(levels.spacing().x, levels.spacing().y)); ++ring) {
    front = spread_once(front, levels.samples(), known);
  }
  return levels;
}

void add_channels(Field& height, Waters& waters, const Waters& more, Context& context) {
  height.for_each_sample(
      [&](glm::ivec2 at, float& value) {
        const Vec2 place = height.position(at.x, at.y);
        const double gap = more.dryness.at(place);
        if (gap >= kBankReach) return;
        value = static_cast<float>(with_banks(value, gap, more.level.at(place), waters.dryness.at(place) > 0));
      },
      context);
  waters.dryness.for_each_sample(
      [&](glm::ivec2 at, float& dryness) {
        if (dryness >= 0 && more.is_wet(at)) waters.level.samples()[at] = more.level.samples()[at];
        dryness = std::min(dryness, more.dryness.samples()[at]);
      },
      context);
}

void apply_waters(Terrain& terrain, const Waters& waters, const Box& map, Context& context) {
  const bool is_whole = map == terrain.bounds();
  const float lowest = std::ranges::min(terrain.height.samples().values());
  Field dryness = waters.dryness;
  remove_small_components(dryness);
  if (std::ranges::min(dryness.samples().values()) >= 0) {
    terrain.shore = terrain.waterfront = Field(map, Terrain::kFarFromShore, Terrain::kFarFromShore);
    terrain.water_level = Field(map, Terrain::kFarFromShore, lowest);
    if (!is_whole) terrain.height = terrain.height.part(map);
    return;
  }
  context.side_by_side({[&] {
                          terrain.shore = distance_to_level(dryness, 0, Terrain::kFarFromShore);
                          terrain.waterfront = waterfront_of(terrain.shore);
                        },
                        [&] {
                          terrain.water_level = levels_beside(waters, lowest);
                          terrain.water = is_whole ? outlines_of(dryness) : outlines_of(dryness.part(map));
                        }});
  // Land may fall away below a lake or stream.
  const double bank = 1.5 * length(terrain.shore.spacing());
  terrain.water_level.for_each_sample(
      [&](glm::ivec2 at, float& level) {
        if (terrain.shore.samples()[at] < bank || level == lowest) return;
        level = std::min(level, static_cast<float>(terrain.height.at(terrain.shore.position(at.x, at.y))));
      },
      context);
  if (is_whole) return;
  for (Field* field : {&terrain.height, &terrain.shore, &terrain.waterfront, &terrain.water_level})
    *field = field->part(map);
}

}  // namespace cardo
