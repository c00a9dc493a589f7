#include "generate/places/growth/growth_land.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "generate/districts/district_stage.hpp"
#include "generate/places/real_districts.hpp"
#include "generate/places/real_terrain.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kFar = 120;

/// A field that is negative on whatever has been marked.
class Stencil {
 public:
  explicit Stencil(const Box& bounds) : field_(bounds, std::max(3.0, length(bounds.size()) / 2500), 1) {}

  void mark(const Polyline& line) {
    for (const Vec2 at : subdivide(line, field_.spacing().x / 2)) field_.samples()[field_.nearest_sample(at)] = -1;
  }
  void mark(const Polygon& polygon) {
    for_each_sample_in(polygon, field_, [&](glm::ivec2 at) { field_.samples()[at] = -1; });
    const Polyline outline = loop_of(polygon[0]);
    mark(outline);
  }
  Field distances() const { return distance_to_level(field_, 0, kFar); }

 private:
  Field field_;
};

bool is_kept_open(const MapFeature& ground) {
  const std::optional<Use> cover = cover_in(ground);
  return cover == Use::Park || cover == Use::Square || cover == Use::CarPark || ground.has("leisure") ||
         ground.tag("landuse") == "railway";
}

Field permitted_round(const Place& place, const City& city) {
  // A gap between buildings that is under twice this wide is part of the real town.
  constexpr double kClosing = 40;
  constexpr double kGarden = 4;
  Stencil built(place.bounds);
  for (const MappedArea& building : place.buildings) built.mark(building.shape);
  for (const MappedArea& part : place.parts) built.mark(part.shape);
  Stencil others(place.bounds);
  for (const MappedArea& ground : place.grounds) {
    if (is_kept_open(*ground.source)) others.mark(ground.shape);
  }
  for (const Street& street : city.network.streets) {
    if (!is_joinable(street)) others.mark(metres(street.points));
  }
  const Field walls = built.distances();
  Field permitted = distance_to_level(walls, kClosing, kFar);
  const Field rest = others.distances();
  permitted.for_each_sample([&](glm::ivec2 at, float& value) {
    value = static_cast<float>(std::min({value + kClosing, double{walls.samples()[at]}, double{rest.samples()[at]}}) -
                               kGarden);
  });
  return permitted;
}

/// Metres to where the coverage is over a level; `limit` if it is nowhere.
Field distance_to_cover(Field coverage, double level, double limit) {
  for (float& value : coverage.samples().values()) value = static_cast<float>(level - value);
  return distance_to_level(coverage, 0, limit);
}

Field remoteness_from(const Field& coverage, const City& city) {
  const double growth = city.recipe.osm.growth;
  // A farm on its own starts no district.
  Field broad = coverage;
  broad.soften(90);
  const double level = std::min(0.05, 0.6 * std::ranges::max(broad.samples().values()));
  Field remoteness = distance_to_cover(broad, level, 2 * growth);
  const Noise lobes{city.random("growth").bits32("lobes"), 1.2 * growth, 2};
  remoteness.for_each_sample([&](glm::ivec2 sample, float& value) {
    const Vec2 at = remoteness.position(sample.x, sample.y);
    value = static_cast<float>(std::max(0.0F, value) / growth * (1.1 + 0.3 * lobes.at(at.x, at.y)) +
                               1.2 * smoothstep(0.25, 0.55, city.terrain->slope_at(at)) +
                               smoothstep(70, 20, city.bounds().depth_of(at)));
  });
  remoteness.blur(3);
  return remoteness;
}

}  // namespace

bool is_joinable(const Street& street) {
  return street.storey == Storey::Ground && !street.bridge && !street.roundabout && street.kind != StreetClass::Path &&
         street.kind != StreetClass::Highway;
}

GrowthLand find_growth_land(const Place& place, const Field& coverage, const City& city) {
  GrowthLand land{remoteness_from(coverage, city), permitted_round(place, city), {}};
  const Terrain& terrain = city.terrain;
  Field outside = land.permitted;
  outside.for_each_sample([&](glm::ivec2 sample, float& value) {
    const Vec2 at = outside.position(sample.x, sample.y);
    value = static_cast<float>(std::max({-double{value}, 200 * (land.remoteness.at(at) - 1.15),
                                         8 - terrain.shore.at(at), 20 - terrain.waterfront.at(at)}));
  });
  for (const Polyline& outline : outlines_below(outside, 0)) land.building_land.push_back(snap(simplify(outline, 1)));
  return land;
}

void zone_growth_land(const GrowthLand& land, const Field& coverage, City& city) {
  const double growth = city.recipe.osm.growth;
  Districts& districts = city.districts.edit();
  const Field to_dense = distance_to_cover(coverage, kDenseCoverage, 2 * growth);
  const Noise blend{city.random("growth").bits32("blend"), 260, 2};
  const auto first_houses = std::ranges::find(districts.list, Zone::Residential, &District::zone);
  const std::uint8_t houses = district_for(Zone::Residential, districts);
  const std::uint8_t terraces = first_houses == districts.list.end() ? houses : first_houses - districts.list.begin();
  double area = 0;
  districts.rank.for_each_sample([&](glm::ivec2 sample, float& rank) {
    const Vec2 at = districts.rank.position(sample.x, sample.y);
    const double remoteness = land.remoteness.at(at);
    rank = std::min(rank, static_cast<float>(0.5 + 0.5 * remoteness));
    if (remoteness > 1.3 || land.permitted.at(at) < 0) return;
    const double thinness = to_dense.at(at) / growth + 0.25 * blend.at(at.x, at.y);
    districts.labels[sample] = thinness < 0.65 ? terraces : houses;
    if (thinness < 0.45) districts.labels[sample] = district_for(Zone::Mixed, districts);
    if (remoteness < 1) area += districts.rank.spacing().x * districts.rank.spacing().y;
  });
  districts.permitted = land.permitted;
  districts.parks =
      place_parks(city.terrain, districts, city.recipe.districts.parks * area, city.random("growth").with("parks"));
}

}  // namespace cardo
