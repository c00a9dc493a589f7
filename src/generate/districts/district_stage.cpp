#include "generate/districts/district_stage.hpp"

#include <fmt/format.h>
#include <set>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "generate/districts/boundary.hpp"
#include "generate/districts/definitions.hpp"
#include "generate/districts/drawn_land.hpp"
#include "generate/districts/land_use.hpp"
#include "generate/districts/reach.hpp"
#include "generate/districts/site_analysis.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

constexpr float kWildernessRank = 10;

/// The share of the town that the innermost districts take, while they are at least this urban.
double inner_share(const std::vector<District>& list, Zone zone) {
  double share = 0;
  for (const District& district : list) {
    if (district.zone <= zone) share += district.share;
  }
  return std::min(1.0, share);
}

bool has_zone(const std::vector<District>& list, Zone zone) {
  return std::ranges::any_of(list,
                             [&](const District& district) { return district.zone == zone && district.share > 0; });
}

void check_kit_districts(const Library& library, const std::vector<District>& list, Context& context) {
  for (const Kit& kit : library.kits) {
    std::set<std::string> unknown;
    for (const std::vector<KitEntry>& slot : kit.slots) {
      for (const KitEntry& piece : slot) unknown.insert(piece.districts.begin(), piece.districts.end());
    }
    for (const District& district : list) unknown.erase(lower_case(district.name));
    for (const std::string& name : unknown)
      context.warn(
          fmt::format(R"({} names the district "{}", which this city does not have)", utf8_of(kit.path), name));
  }
}

void turn_apron_to(Vec2 town, Airfield& field) {
  if (cross(field.middle.heading, town - field.middle.at) >= 0) return;
  field.middle.heading *= -1;
  field.grade *= -1;
}

}  // namespace

std::vector<Park> place_parks(const Terrain& terrain, const Districts& districts, double area, Random random) {
  // A park spreads to the streets around it, which adds about this much to its radius.
  constexpr double kSpread = 25;
  const Box& bounds = terrain.bounds();
  constexpr double kLeastGap = 330;
  const std::vector<Vec2> centres = districts.centres();
  std::vector<Park> parks;
  SpatialIndex index(bounds, kLeastGap);
  const auto is_near_work = [&](Vec2 place) {
    return std::ranges::any_of(kEightSteps, [&](glm::ivec2 step) {
      const Zone zone = districts.zone_at(place + Vec2(step) * 50.0);
      return zone == Zone::Industrial || zone == Zone::Retail;
    });
  };
  const int tries = ceil_to_int(area / 100);
  for (int i = 0; i < tries && area > 6000; ++i) {
    const Random draw = random.with(i);
    const Park park{bounds.low + bounds.size() * Vec2(draw.unit("x"), draw.unit("y")), draw.range("radius", 40, 75)};
    const double rank = districts.rank.at(park.centre);
    const double highest_rank = parks.empty() ? mix(districts.centre_rank, 0.8, 0.25) : 0.8;
    const auto crowds = [&](int other) { return distance(parks[other].centre, park.centre) < kLeastGap; };
    const auto is_covered = [&](Vec2 centre) { return distance(park.centre, centre) < park.radius + 60; };
    if (rank < districts.centre_rank || rank > highest_rank || terrain.shore.at(park.centre) < park.radius + 40 ||
        (terrain.real && districts.clearance_at(park.centre) < park.radius + 40) || is_near_work(park.centre) ||
        std::ranges::any_of(centres, is_covered) ||
        std::ranges::any_of(index.items_near(Box::around(park.centre, kLeastGap)), crowds)) {
      continue;
    }
    index.insert(count_of(parks), {park.centre, park.centre});
    parks.push_back(park);
    area -= kPi * square(park.radius + kSpread);
  }
  return parks;
}

Districts make_districts(const City& city, const Inputs& inputs, Context& context) {
  const Terrain& terrain = city.terrain;
  const DistrictSettings& settings = city.recipe.districts;
  const Random random = city.random("districts");
  const Vec2 size = terrain.bounds().size();
  const double side = std::max(size.x, size.y);
  Field slope(terrain.bounds(),
              std::clamp(side / 125, 6.0, city.recipe.has_town() ? std::max(30.0, side / 500) : 100.0));
  slope.fill([&](Vec2 place) { return terrain.slope_at(place) * (terrain.shore.at(place) < 25 ? 0.15 : 1); }, context);

  Districts districts{.list = define_districts(city.recipe, *city.library)};
  check_kit_districts(*city.library, districts.list, context);
  Sites& sites = districts.sites;
  districts.permitted = permitted_ground(city, inputs);
  if (const std::filesystem::path& path = city.recipe.skyline.height_map; !path.empty()) {
    districts.height_map = HeightMap(inputs.picture(path), terrain.bounds());
    if (districts.height_map->is_blank())
      context.warn("buildings.height_map is all black or transparent, so nothing is built");
  }
  sites.airfield = pinned_airfield(city);
  sites.centre = choose_centre(city, districts, slope, context);
  districts.rank = Field(terrain.bounds(), length(size), kWildernessRank);
  if (!city.recipe.has_town()) return districts;
  const double label_size = std::max(10.0, side / 800);

  districts.labels =
      Grid<std::uint8_t>(ceil_to_int(size.x / label_size), ceil_to_int(size.y / label_size), Districts::kByRank);
  label_drawn_land(city, inputs, districts, context);
  const bool only_drawn = settings.placement == "none" || inner_share(districts.list, Zone::Residential) == 0;
  if (only_drawn) {
    const std::optional<Vec2> heart = heart_of_drawn_land(terrain, districts);
    if (!heart)
      throw InputError(
          "no district has any land: give one in districts.list a polygon, a colour in districts.map, or a share and a "
          "districts.placement");
    if (!city.recipe.sites.centre) sites.centre = *heart;
  }
  if (!only_drawn) districts.subcentres = choose_subcentres(city, districts, slope);
  const Reach reach = rank_by_reach(city, districts, slope, random.with("reach"), context);
  districts.rank = reach.rank;
  claim_drawn_land(terrain, only_drawn, districts);
  districts.centre_rank = inner_share(districts.list, Zone::Commercial);
  districts.ring_rank = inner_share(districts.list, Zone::Mixed);
  Vec2 industry(0);
  context.side_by_side({[&] {
                          sites.harbour = choose_harbour(city, districts, slope);
                          industry = choose_industry(city, districts, slope, context);
                        },
                        [&] {
                          if (!sites.airfield) sites.airfield = choose_airfield(city, districts);
                        }});
  const bool by_model = !only_drawn && settings.placement != "cores";
  if (by_model && has_zone(districts.list, Zone::Industrial)) sites.industry = industry;
  if (sites.airfield) turn_apron_to(sites.centre, *sites.airfield);
  if (by_model) place_by_model(city, industry, districts, context);
  if (!by_model && !only_drawn) place_by_cores(city, districts, context);
  districts.parks = place_parks(terrain, districts, settings.parks * reach.town_area, random.with("parks"));
  return districts;
}

}  // namespace cardo
