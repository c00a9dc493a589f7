#include "districts/district_stage.hpp"

#include "base/lists.hpp"

#include "districts/boundary.hpp"
#include "districts/reach.hpp"
#include "districts/site_analysis.hpp"

namespace cardo {
namespace {

constexpr float kWildernessRank = 10;

/// Positive over its share of the town: one patch around its site, drawn out along any water there.
Field place_industry(const City& city, const Districts& districts, const Field& slope, Vec2 heart) {
  const Terrain& terrain = city.terrain;
  const double share = city.recipe.districts.industry;
  const double waterside = 0.8 * smoothstep(300, 150, terrain.waterfront.at(heart));
  const double shyness = city.recipe.sites.industry ? 0 : 900;
  Field industry = slope;
  std::vector<float> in_town;
  industry.fill([&](Vec2 place) {
    const double inner =
        shyness * smoothstep(districts.ring_rank * 1.1, districts.ring_rank * 0.7, districts.rank.at(place));
    const double value = -distance(place, heart) - waterside * std::abs(terrain.waterfront.at(place)) - inner;
    if (districts.in_town(place) && terrain.shore.at(place) > 0) in_town.push_back(static_cast<float>(value));
    return value;
  });
  std::ranges::sort(in_town, std::greater());
  const int count = std::min(floor_to_int(share * count_of(in_town)), count_of(in_town) - 1);
  const float threshold = count > 0 ? in_town[count] : 1;
  for (float& value : industry.samples().values()) value -= threshold;
  return industry;
}

std::vector<Park> place_parks(const Terrain& terrain, const Districts& districts, double area, Random random) {
  // A park spreads to the streets around it, which adds about this much to its radius.
  constexpr double kSpread = 25;
  const Box& bounds = terrain.bounds();
  std::vector<Park> parks;
  const int tries = ceil_to_int(area / 100);
  for (int i = 0; i < tries && area > 6000; ++i) {
    const Random draw = random.with(i);
    const Park park{bounds.low + bounds.size() * Vec2(draw.unit("x"), draw.unit("y")), draw.range("radius", 40, 75)};
    const double rank = districts.rank.at(park.centre);
    const double highest_rank = parks.empty() ? mix(districts.centre_rank, 0.8, 0.25) : 0.8;
    const auto crowds = [&](const Park& other) { return distance(other.centre, park.centre) < 330; };
    if (rank < districts.centre_rank || rank > highest_rank || terrain.shore.at(park.centre) < park.radius + 40 ||
        districts.industry.at(park.centre) > -60 || distance(park.centre, districts.sites.centre) < park.radius + 60 ||
        std::ranges::any_of(parks, crowds)) {
      continue;
    }
    parks.push_back(park);
    area -= kPi * square(park.radius + kSpread);
  }
  return parks;
}

}  // namespace

Districts make_districts(const City& city, const Inputs& inputs) {
  const Terrain& terrain = city.terrain;
  const DistrictSettings& settings = city.recipe.districts;
  const Random random = city.random("districts");
  const Vec2 size = terrain.bounds().size();
  Field slope(terrain.bounds(), std::clamp(std::max(size.x, size.y) / 125, 6.0, city.recipe.has_town() ? 30.0 : 100.0));
  slope.fill([&](Vec2 place) { return terrain.slope_at(place) * (terrain.shore.at(place) < 25 ? 0.15 : 1); });

  Districts districts;
  Sites& sites = districts.sites;
  districts.permitted = permitted_ground(city, inputs);
  sites.airfield = pinned_airfield(city);
  sites.centre = choose_centre(city, districts, slope);
  if (!city.recipe.has_town()) {
    districts.rank = Field(terrain.bounds(), length(size), kWildernessRank);
    districts.industry = Field(terrain.bounds(), length(size), -1);
    return districts;
  }
  const Reach reach = rank_by_reach(city, districts, slope, random.with("reach"));
  districts.rank = reach.rank;
  districts.centre_rank = settings.centre;
  districts.ring_rank = std::min(1.0, settings.centre + settings.ring);
  sites.harbour = choose_harbour(city, districts, slope);
  const Vec2 industry = choose_industry(city, districts, slope);
  if (settings.industry > 0) sites.industry = industry;
  if (!sites.airfield) sites.airfield = choose_airfield(city, districts);
  districts.industry = place_industry(city, districts, slope, industry);
  districts.parks = place_parks(terrain, districts, settings.parks * reach.town_area, random.with("parks"));
  return districts;
}

}  // namespace cardo
