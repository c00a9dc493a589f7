#include "generate/places/real_city.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <span>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/places/dense_roads.hpp"
#include "generate/places/growth/grafting.hpp"
#include "generate/places/growth/growth_roads.hpp"
#include "generate/places/real_buildings.hpp"
#include "generate/places/real_districts.hpp"
#include "generate/places/real_land.hpp"
#include "generate/places/real_rails.hpp"
#include "generate/places/real_streets.hpp"
#include "generate/places/real_terrain.hpp"
#include "generate/places/real_traffic.hpp"

namespace cardo {
namespace {

void report(const Mishaps& mishaps, Context& context) {
  constexpr std::size_t kMostNamed = 8;
  for (const auto& [mishap, repeated] : mishaps) {
    const std::vector<std::string> names = each_once(repeated);
    context.count_repair(mishap, names.size());
    context.warn(fmt::format("osm.file: {} ({}): {}{}", mishap, names.size(),
                             fmt::join(std::span(names).first(std::min(kMostNamed, names.size())), ", "),
                             names.size() > kMostNamed ? " and more" : ""));
  }
}

}  // namespace

void fill_from_map(City& city, const Inputs& inputs, Context& context) {
  if (!inputs.map) throw InputError("osm.file was not given");
  Place place;
  Field coverage;
  context.stage("map", [&] { place = place_from(*inputs.map, city.recipe, context); });
  context.stage("terrain", [&] { city.terrain = make_real_terrain(place, city.recipe, inputs, context); });
  context.stage("districts", [&] {
    coverage = coverage_of(place);
    city.districts = make_real_districts(place, coverage, city);
  });
  Town town{city.districts->rank, {}};
  context.stage("streets", [&] {
    thin_dense_roads(place);
    add_real_streets(place, city, context);
    if (city.recipe.osm.mode != "grow") return;
    GrowthLand land = find_growth_land(place, coverage, city);
    zone_growth_land(land, coverage, city);
    graft_streets(growth_streets(place, land, city, inputs, context), city, context);
    city.districts.edit().permitted.reset();
    town.new_land = std::move(land.building_land);
  });
  add_real_traffic(place, city);
  add_real_rails(place, city);
  if (city.recipe.transport.has_lines())
    context.warn(
        "transport.highways, rail and trams do nothing with osm.file, which has its own; an edit can draw more");
  context.stage("lots", [&] { add_real_land(place, town, city, context); });
  context.stage("buildings", [&] {
    build_on_lots(city, context);
    if (city.recipe.osm.mode == "fill" && city.buildings.empty() && city.recipe.wants_buildings())
      context.warn("osm.mode=fill has added nothing: each block in town has a building or a cover, or is too small");
    if (city.recipe.osm.mode != "streets") append(city.buildings, make_real_buildings(place, coverage, city, context));
  });
  report(place.mishaps, context);
}

}  // namespace cardo
