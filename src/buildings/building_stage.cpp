#include "buildings/building_stage.hpp"

#include "base/lists.hpp"
#include "buildings/design.hpp"
#include "buildings/free_sites.hpp"
#include "buildings/grounding.hpp"

namespace cardo {
namespace {

/// What one lot, or one row of a painted skyline, gives.
struct Yield {
  std::vector<Building> buildings;
  std::vector<int> empty_cells;  ///< The district of each.
};

class Builder {
 public:
  Builder(const City& city, Context& context) : city_(&city), ground_(city), context_(&context) {}

  Yield on_lot(int index) const {
    const Lot& lot = city_->lots[index];
    if (lot.use == Use::Grass) {
      CellSites cells = cell_sites(lot, *city_);
      Yield yield = on_each(cells.sites);
      append(yield.empty_cells, std::move(cells.empty));
      return yield;
    }
    if (!is_built(lot.use) || !is_wanted(lot)) return {};
    for (const Site& site : sites_on(lot, *city_)) {
      Building building = design(site, *city_);
      if (building.masses.empty()) continue;
      if (!set_on_ground(building, ground_, city_->terrain)) {
        context_->count_repair("lot too steep or wet to build on");
        return {};
      }
      building.lot = index;
      return {{std::move(building)}, {}};
    }
    context_->count_repair("lot too small to build on");
    return {};
  }

  Yield on_each(const std::vector<Site>& sites) const {
    Yield yield;
    for (const Site& site : sites) {
      Building building = design(site, *city_);
      if (!building.masses.empty() && set_on_ground(building, ground_, city_->terrain)) {
        building.lot = site.shared_lot;
        yield.buildings.push_back(std::move(building));
      } else if (!city_->recipe.has_free_skyline()) {
        yield.empty_cells.push_back(site.district);
      }
    }
    return yield;
  }

 private:
  bool is_wanted(const Lot& lot) const {
    const Districts& districts = city_->districts;
    if (is_civic(lot.use)) return districts.list.back().buildings.density > 0;
    const bool thins = lot.use != Use::Farm && lot.siting != Siting::StreetWall && !districts.height_map;
    const double thinning = thins ? 0.6 * smoothstep(0.95, 1.3, districts.rank.at(centroid_of(lot.shape.rings[0]))) : 0;
    return city_->random("vacancy").chance(
        lot.id, districts.list[city_->blocks[lot.block].district].buildings.density * (1 - thinning));
  }

  const City* city_;
  Ground ground_;
  Context* context_;
};

Use leftover_use(const Lot& lot, const City& city) {
  const Zone zone = city.districts.list[city.blocks[lot.block].district].zone;
  const Vec2 middle = centroid_of(lot.shape.rings[0]);
  const bool black = city.districts.height_map && city.districts.height_map->at(middle) == 0;
  if (lot.use == Use::Farm) return Use::Field;
  if (black || zone >= Zone::Residential || city.terrain.slope_at(middle) > 0.07) return Use::Park;
  if (area_of(lot.shape.rings) < 260) return zone <= Zone::Mixed ? Use::Square : Use::Park;
  return city.random("leftovers").chance(lot.id, 0.6) ? Use::CarPark : Use::Park;
}

}  // namespace

void add_buildings(City& city, Context& context) {
  const Builder builder(city, context);
  const bool free_standing = city.recipe.has_free_skyline();
  std::vector<Yield> yields(free_standing ? painted_rows(city) : city.lots.size());
  context.parallel_for(yields.size(), [&](std::size_t i) {
    yields[i] =
        free_standing ? builder.on_each(painted_sites(static_cast<int>(i), city)) : builder.on_lot(static_cast<int>(i));
  });
  city.empty_cells.assign(city.districts.list.size(), 0);
  for (std::size_t i = 0; i < yields.size(); ++i) {
    if (!free_standing && is_built(city.lots[i].use) && yields[i].buildings.empty()) {
      city.lots[i].use = leftover_use(city.lots[i], city);
      city.lots[i].vacant = true;
    }
    append(city.buildings, std::move(yields[i].buildings));
    for (const int district : yields[i].empty_cells) ++city.empty_cells[district];
  }
}

}  // namespace cardo
