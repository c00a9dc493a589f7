#include "generate/places/real_districts.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "generate/districts/definitions.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/tag_values.hpp"
#include "generate/places/real_terrain.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

constexpr double kSpacing = 12;
/// The coverage at the town's edge.
constexpr double kThinnest = 0.025;

Field blank_over(const Box& bounds) { return {bounds, std::max(kSpacing, length(bounds.size()) / 1500)}; }

/// The mean of `weight(building)` over the land round each place.
template <typename Weight>
Field spread(const Place& place, double deviation, Weight weight) {
  Field field = blank_over(place.bounds);
  for (const MappedArea& building : place.buildings) {
    const std::vector<Vec2> inside = grid_inside(building.shape, 4);
    const double each = weight(*building.source) / (field.spacing().x * field.spacing().y);
    for (const Vec2 at : inside) field.samples()[field.nearest_sample(at)] += static_cast<float>(16 * each);
  }
  field.soften(deviation);
  return field;
}

std::optional<Zone> zone_in(const MapFeature& feature) {
  const std::string_view word = feature.has("zone") ? feature.tag("zone") : feature.tag("landuse");
  if (is_among(word, "industrial railway port depot")) return Zone::Industrial;
  if (word == "commercial") return Zone::Commercial;
  if (word == "retail") return Zone::Retail;
  if (word == "mixed") return Zone::Mixed;
  return word == "residential" ? std::optional(Zone::Residential) : std::nullopt;
}

/// Makes town of the land along streets of homes, which many maps give no buildings or land use.
void rank_by_residential_streets(const Place& place, Field& rank) {
  constexpr double kDepthOfTown = 70;
  for (const MappedLine& road : place.roads) {
    if (!is_among(road.source->tag("highway"), "residential living_street")) continue;
    for (const Polygon& land : nest_rings(strip_along(road.line, kDepthOfTown)))
      for_each_sample_in(land, rank, [&](glm::ivec2 at) { rank.samples()[at] = std::min(rank.samples()[at], 0.9F); });
  }
}

}  // namespace

std::uint8_t district_for(Zone zone, const Districts& districts) {
  int best = 0;
  const auto gap = [&](int i) { return std::abs(static_cast<int>(districts.list[i].zone) - static_cast<int>(zone)); };
  for (int i = 0; i < districts.countryside(); ++i) best = gap(i) <= gap(best) ? i : best;
  return best;
}

Field coverage_of(const Place& place) {
  if (!place.buildings.empty()) return spread(place, 50, [](const MapFeature& /*building*/) { return 1.0; });
  constexpr double kBuiltPerMetre = 14;
  Field field = blank_over(place.bounds);
  for (const MappedLine& road : place.roads) {
    for (const Vec2 at : resample(road.line, 4))
      field.samples()[field.nearest_sample(at)] += static_cast<float>(4 * kBuiltPerMetre / square(field.spacing().x));
  }
  field.soften(50);
  return field;
}

Districts make_real_districts(const Place& place, const Field& coverage, const City& city) {
  Districts districts{.list = define_districts(city.recipe, *city.library),
                      .centre_rank = 0.1,
                      .ring_rank = 0.45,
                      .trees = each_once(place.trees)};
  const Field bulk = spread(place, 90, [](const MapFeature& building) {
    return length_in(building.tag("height")).value_or(3.2 * count_in(building.tag("building:levels")).value_or(3));
  });
  districts.rank = coverage;
  Grid<float>& ranks = districts.rank.samples();
  for (float& value : ranks.values())
    value = static_cast<float>(value > kThinnest ? mix(1, 0.05, saturate((value - kThinnest) / 0.45))
                                                 : mix(3, 1, value / kThinnest));

  districts.labels = Grid<std::uint8_t>(coverage.columns(), coverage.rows());
  double most = -1;
  districts.rank.for_each_sample([&](glm::ivec2 at, float /*rank*/) {
    // The mean height of all the land, in metres.
    constexpr double kTowering = 16;
    const double height = bulk.samples()[at];
    const Zone dense = height > kTowering ? Zone::Commercial : Zone::Mixed;
    districts.labels[at] =
        district_for(coverage.samples()[at] > kDenseCoverage || height > 3.5 ? dense : Zone::Residential, districts);
    if (height + coverage.samples()[at] <= most) return;
    most = height + coverage.samples()[at];
    districts.sites.centre = metres(snap(place.bounds.grown(-10).nearest(coverage.position(at.x, at.y))));
  });

  for (const MappedArea& ground : place.grounds) {
    const std::optional<Zone> zone = zone_in(*ground.source);
    if (!zone) continue;
    const bool is_chosen = ground.source->has("zone");
    for_each_sample_in(ground.shape, coverage, [&](glm::ivec2 at) {
      // Mappers call both a suburb and a city's blocks residential, and its main streets retail.
      const bool is_dense = districts.list[districts.labels[at]].zone <= Zone::Mixed;
      if (is_chosen || !is_dense || zone == Zone::Industrial) districts.labels[at] = district_for(*zone, districts);
      if (is_chosen || zone != Zone::Residential || city.recipe.osm.builds_in_town())
        ranks[at] = std::min(ranks[at], 0.9F);
    });
  }
  if (city.recipe.osm.builds_in_town()) rank_by_residential_streets(place, districts.rank);
  return districts;
}

}  // namespace cardo
