#include "districts/district_stage.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "districts/reach.hpp"

namespace cardo {
namespace {

/// The sample of `field` with the least cost; the first of equals.
template <typename Cost>
Vec2 cheapest_place(const Field& field, Cost cost) {
  Vec2 best = field.bounds().centre();
  double least = kInfinity;
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) {
      const Vec2 place = field.position(column, row);
      if (const double value = cost(place); value < least) {
        least = value;
        best = place;
      }
    }
  }
  return best;
}

Vec2 choose_centre(const Terrain& terrain, const Field& slope, Random random) {
  const Vec2 size = terrain.bounds().size();
  const Vec2 wanted = size * Vec2(random.range("x", -0.07, 0.07), random.range("y", -0.07, 0.07));
  const double wanted_shore = std::min(170.0, 0.15 * std::min(size.x, size.y));
  Field broad_slope = slope;
  broad_slope.blur(12);
  return cheapest_place(slope, [&](Vec2 place) {
    const double shore = terrain.shore.at(place);
    const double wet = shore < 40 ? 10 + (40 - shore) : 0;
    const double rim = 3 * smoothstep(0.2, 0, terrain.bounds().depth_of(place) / std::min(size.x, size.y));
    return 14 * broad_slope.at(place) + std::abs(shore - wanted_shore) / 130 + 6 * length((place - wanted) / size) +
           wet + rim;
  });
}

/// Positive over about `share` of the town: one patch of flat land, by the water if there is any.
Field place_industry(const Terrain& terrain, const Districts& districts, const Field& slope, double share,
                     Random random) {
  const Noise preference{random.bits32("preference"), 700};
  const double wanted_rank = mix(districts.ring_rank, 1, 0.5);
  const Vec2 heart = cheapest_place(slope, [&](Vec2 place) {
    return std::abs(terrain.shore.at(place) - 110) / 150 + 5 * std::abs(districts.rank.at(place) - wanted_rank) +
           10 * slope.at(place) + 0.6 * preference.at(place.x, place.y);
  });
  Field industry = slope;
  std::vector<float> in_town;
  industry.fill([&](Vec2 place) {
    const double inner =
        900 * smoothstep(districts.ring_rank * 1.1, districts.ring_rank * 0.7, districts.rank.at(place));
    const double value = -distance(place, heart) - 0.8 * std::abs(terrain.shore.at(place)) - inner;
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
        districts.industry.at(park.centre) > -60 || std::ranges::any_of(parks, crowds)) {
      continue;
    }
    parks.push_back(park);
    area -= kPi * square(park.radius + kSpread);
  }
  return parks;
}

}  // namespace

Districts make_districts(const City& city) {
  const Terrain& terrain = city.terrain;
  const DistrictSettings& settings = city.recipe.districts;
  const Random random = city.random("districts");
  const Vec2 size = terrain.bounds().size();
  Field slope(terrain.bounds(), std::clamp(std::max(size.x, size.y) / 125, 6.0, 30.0));
  slope.fill([&](Vec2 place) { return terrain.shore.at(place) < 25 ? 0.02 : terrain.slope_at(place); });

  Districts districts;
  districts.centre = choose_centre(terrain, slope, random.with("centre"));
  const Reach reach = rank_by_reach(terrain, slope, districts.centre, settings.coverage, random.with("reach"));
  districts.rank = reach.rank;
  districts.centre_rank = settings.centre;
  districts.ring_rank = std::min(1.0, settings.centre + settings.ring);
  districts.industry = place_industry(terrain, districts, slope, settings.industry, random.with("industry"));
  districts.parks = place_parks(terrain, districts, settings.parks * reach.town_area, random.with("parks"));
  return districts;
}

}  // namespace cardo
