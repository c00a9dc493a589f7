#include "generate/hamlet.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/streets/graph/sections.hpp"
#include "generate/streets/street_stage.hpp"

namespace cardo {
namespace {

/// Metres from the lane's middle line to the backs of its lots.
constexpr double kHouseReach = 42;

struct LaneSite {
  double cost = 0;
  Polyline line;

  Vec2 middle() const { return mix(line[0], line[1], 0.5); }
};

/// Low for a level lane with level, dry land on both sides. Infinite if it cannot be laid, or would have no house.
double lane_cost(const City& city, const Pose& middle, double reach, double half_width) {
  const Terrain& terrain = city.terrain;
  const auto room_at = [&](Vec2 at) {
    return std::min({city.bounds().depth_of(at), terrain.shore.at(at) - 6, city.districts->clearance_at(at) - 4});
  };
  double cost = 0;
  int houses = 0;
  const int steps = ceil_to_int(reach / 8);
  for (int i = -steps; i <= steps; ++i) {
    const double ahead = reach * i / steps;
    const Vec2 at = middle.offset(ahead, 0);
    if (room_at(at) < half_width + 8) return kInfinity;
    cost += 3 * std::abs(dot(terrain.height.gradient(at, 8), middle.heading));
    for (const int side : {-1, 1}) {
      const Vec2 house = middle.offset(ahead, side * (half_width + 11));
      const bool is_free =
          room_at(house) > 8 && terrain.waterfront.at(house) > 28 && !city.districts->in_park(house, 12);
      cost += is_free ? std::min(1.0, terrain.slope_at(house)) : 1.5;
      houses += is_free ? 1 : 0;
    }
  }
  return houses == 0 ? kInfinity : cost / (2 * steps + 1) + 8 / reach;
}

/// The best few, well apart. They are near the centre if the user has placed that.
std::vector<LaneSite> lane_sites(const City& city) {
  constexpr int kMostSites = 3;
  const Box& bounds = city.bounds();
  const double spacing = std::max(6.0, std::sqrt(bounds.size().x * bounds.size().y) / 45);
  const double pull = city.recipe.sites.centre ? 0.01 : 0.0001;
  const double half_width = std::max(section_for({{Vec2(0), Vec2(1)}, {}}, city).width / 2, 5.0);
  std::vector<LaneSite> sites;
  for (const Vec2 at : grid_inside({ring_of(bounds)}, spacing)) {
    LaneSite best{kInfinity};
    for (int turn = 0; turn < 8 && city.terrain->shore.at(at) > half_width; ++turn) {
      const Pose middle{at, direction_at(kPi * turn / 8)};
      for (const double reach : {60.0, 32.0, 16.0}) {
        const double cost =
            lane_cost(city, middle, reach, half_width) + pull * distance(at, city.districts->sites.centre);
        if (cost < best.cost) best = {cost, {middle.offset(-reach, 0), middle.offset(reach, 0)}};
      }
    }
    if (!best.line.empty()) sites.push_back(std::move(best));
  }
  std::vector<LaneSite> chosen;
  while (!sites.empty() && chosen.size() < kMostSites) {
    const Vec2 taken = chosen.emplace_back(std::ranges::min(sites, {}, &LaneSite::cost)).middle();
    std::erase_if(sites, [&](const LaneSite& site) { return distance(site.middle(), taken) < 30; });
  }
  return chosen;
}

/// Levels the land along a lane. The shore stays where it is.
void terrace(Terrain& terrain, const LaneSite& site) {
  const double level = terrain.street_level_at(site.middle());
  terrain.height.for_each_sample([&](glm::ivec2 sample, float& height) {
    const Vec2 at = terrain.height.position(sample.x, sample.y);
    const double bank = std::clamp(1.5 * std::abs(height - level), 20.0, 150.0);
    const double weight = smoothstep(kHouseReach + bank, kHouseReach, distance_to_line(site.line, at)) *
                          smoothstep(3, 14, terrain.shore.at(at));
    const double lowest = std::min<double>(height, terrain.above_water(at, 0.6));
    if (weight > 0) height = static_cast<float>(std::max(mix(height, level, weight), lowest));
  });
}

/// Gives the land that no district has taken to the outermost one that was to have a share.
void claim_free_land(Districts& districts, const Box& bounds) {
  int outermost = districts.countryside() - 1;
  while (outermost >= 0 && districts.list[outermost].share == 0) --outermost;
  Grid<std::uint8_t>& labels = districts.labels;
  const Vec2 step = bounds.size() / Vec2(labels.columns(), labels.rows());
  for (glm::ivec2 at(0); outermost >= 0 && at.y < labels.rows(); ++at.y) {
    for (at.x = 0; at.x < labels.columns(); ++at.x) {
      const Vec2 place = bounds.low + (Vec2(at) + 0.5) * step;
      if (labels[at] == Districts::kByRank && districts.nearest_to(place) == districts.countryside())
        labels[at] = static_cast<std::uint8_t>(outermost);
    }
  }
}

City with_lane(const City& empty, const LaneSite& site, bool is_terraced, Context& context) {
  City city{.recipe = empty.recipe, .library = empty.library, .terrain = empty.terrain, .districts = empty.districts};
  if (is_terraced) terrace(city.terrain.edit(), site);
  Districts& districts = city.districts.edit();
  if (!city.recipe.sites.centre) districts.sites.centre = site.middle();
  // It is all the town that there is, and like the edge of a larger one.
  districts.rank.fill([&](Vec2 at) { return 0.75 + distance_to_line(site.line, at) / 200; });
  if (city.recipe.districts.placement != "none") claim_free_land(districts, city.bounds());
  city.network = network_of_lane(resample(site.line, 8), city, context);
  city.blocks = make_blocks(city, context);
  city.lots = make_lots(city, context);
  add_buildings(city, context);
  return city;
}

}  // namespace

void found_hamlet(City& city, Context& context) {
  constexpr std::size_t kEnough = 5;
  const std::vector<LaneSite> sites = lane_sites(city);
  Context quiet = context.unheard();
  std::string warning;
  for (const bool is_terraced : {false, true}) {
    if (is_terraced && !city.recipe.terrain.file.empty()) break;
    const City empty = city;
    for (std::size_t i = 0; i < sites.size() && city.buildings.size() < kEnough; ++i) {
      context.report(0);
      City tried = with_lane(empty, sites[i], is_terraced, quiet);
      if (tried.buildings.size() <= city.buildings.size()) continue;
      city = std::move(tried);
      warning =
          fmt::format("these settings leave no room for a town on this land, so a hamlet stands {}at ({:.0f}, {:.0f})",
                      is_terraced ? "on a terrace " : "", sites[i].middle().x, sites[i].middle().y);
    }
  }
  if (!warning.empty()) context.warn(warning);
}

}  // namespace cardo
