#include "generate/buildings/building_stage.hpp"

#include "base/lists.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/free_sites.hpp"
#include "generate/buildings/grounding.hpp"

namespace cardo {
namespace {

bool has_cells(const Lot& lot) { return lot.use == Use::Grass && !lot.imported; }

class Builder {
 public:
  Builder(const City& city, Ground ground, Context& context)
      : city_(&city), ground_(std::move(ground)), context_(&context) {}

  /// `index` is what its buildings are to have as their lot.
  void on_lot(const Lot& lot, int index, Yield& yield) const {
    const Block& block = city_->blocks[lot.block];
    std::unique_ptr<District> own;
    if (block.choices != BlockChoices()) own = std::make_unique<District>(district_of(block, city_->districts));
    if (has_cells(lot)) {
      CellSites cells = cell_sites(lot, *city_, own.get());
      on_each(cells.sites, yield);
      append(yield.empty_cells, std::move(cells.empty));
      return;
    }
    if (!is_built(lot.use) || !is_wanted(lot)) return;
    SiteFinder finder(lot, *city_);
    while (Site* site = finder.next()) {
      site->own = own.get();
      Building building = design_under_paint(*site);
      if (building.masses.empty()) continue;
      building.lot = index;
      if (set_on_ground(building, ground_, city_->terrain)) {
        yield.buildings.push_back(std::move(building));
      } else {
        context_->count_repair("lot too steep or wet to build on");
      }
      return;
    }
    context_->count_repair("lot too small to build on");
  }

  void on_each(const std::vector<Site>& sites, Yield& yield) const {
    yield.buildings.reserve(yield.buildings.size() + sites.size());
    for (const Site& site : sites) {
      Building building = design_under_paint(site);
      if (!building.masses.empty() && set_on_ground(building, ground_, city_->terrain)) {
        building.lot = site.shared_lot;
        yield.buildings.push_back(std::move(building));
      } else {
        yield.empty_cells.push_back(site.district);
      }
    }
  }

 private:
  /// It has no masses if edits have painted the site as empty.
  Building design_under_paint(const Site& site) const {
    const Districts& districts = city_->districts;
    if (districts.painted_heights.empty() && districts.no_build.empty()) return design(site, *city_);
    Site painted = site;
    if (const std::optional<double> height = districts.painted_height_at(middle_of(site.plot));
        height && !is_civic(site.use))
      painted.height = height;
    Building building = painted.height == 0 ? Building() : design(painted, *city_);
    if (is_on_no_build(building, districts)) building.masses.clear();
    return building;
  }

  bool is_wanted(const Lot& lot) const {
    const Districts& districts = city_->districts;
    if (is_civic(lot.use)) return districts.list.back().buildings.density > 0;
    const bool thins = lot.use != Use::Farm && lot.siting != Siting::StreetWall && !districts.height_map;
    const double thinning = thins ? 0.6 * smoothstep(0.95, 1.3, districts.rank.at(metres(lot.shape.rings[0][0]))) : 0;
    return city_->random("vacancy", city_->recipe.seeds.buildings)
        .chance(lot.id, districts.list[city_->blocks[lot.block].district].buildings.density * (1 - thinning));
  }

  const City* city_;
  Ground ground_;
  Context* context_;
};

std::size_t most_buildings_on(const Lot& lot) {
  if (has_cells(lot)) return most_cell_sites(lot);
  return is_built(lot.use) ? 1 : 0;
}

/// Where each batch of lots starts, and then where they all end. A large city's are many blocks long.
std::vector<int> batches_of(const std::vector<Lot>& lots, std::size_t& most_buildings) {
  const std::size_t enough = std::min<std::size_t>(lots.size() / 50, 200);
  std::vector<int> starts;
  std::size_t before = 0;
  for (int i = 0; i < count_of(lots); ++i) {
    if (i == 0 || (lots[i].block != lots[i - 1].block && most_buildings >= before + enough)) {
      starts.push_back(i);
      before = most_buildings;
    }
    most_buildings += most_buildings_on(lots[i]);
  }
  starts.push_back(count_of(lots));
  return starts;
}

}  // namespace

BlockBuilder::BlockBuilder(const City& city) : city_(&city), streets_(city.bounds(), 1e5) {
  Box extent;
  reaches_.reserve(city.network.streets.size());
  for (const Street& street : city.network.streets) extent.include(reaches_.emplace_back(Ground::reach_of(street)));
  if (!reaches_.empty()) streets_ = SpatialIndex(extent, 200);
  for (int i = 0; i < count_of(reaches_); ++i) streets_.insert(i, reaches_[i]);
}

void BlockBuilder::build_on(std::span<Lot> lots, int first, Yield& yield, Context& context) const {
  Box box;
  for (const Lot& lot : lots) {
    if (is_built(lot.use) || has_cells(lot)) box.include(bounds_of(lot.shape.rings[0]).grown(1));
  }
  if (box.size().x < 0) return;
  city_->terrain->height.prefetch(box);
  city_->terrain->shore.prefetch(box);
  // The ground of a whole large city would be slow to make, and outweigh its buildings.
  const Builder builder(
      *city_, Ground(*city_, box, streets_.items_near(box, [&](int street) { return reaches_[street].meets(box); })),
      context);
  for (int i = 0; i < count_of(lots); ++i) {
    Lot& lot = lots[i];
    const std::size_t before = yield.buildings.size();
    builder.on_lot(lot, first + i, yield);
    if (!is_built(lot.use) || yield.buildings.size() > before) continue;
    lot.use = leftover_use(lot, city_->blocks[lot.block], *city_);
    lot.vacant = true;
  }
}

bool is_on_no_build(const Building& building, const Districts& districts) {
  const auto is_painted = [&](Vec2 at) { return districts.distance_to_no_build(at) < 0; };
  return !districts.no_build.empty() && std::ranges::any_of(building.masses, [&](const Mass& mass) {
    const Polyline walls = loop_of(mass.outline.rings[0]);
    return is_painted(centroid_of(mass.outline.rings[0])) || std::ranges::any_of(subdivide(walls, 2), is_painted);
  });
}

Use leftover_use(const Lot& lot, const Block& block, const City& city) {
  const Zone zone = city.districts->list[block.district].zone;
  const Vec2 middle = centroid_of(lot.shape.rings[0]);
  const bool black = city.districts->height_map && city.districts->height_map->at(middle) == 0;
  if (lot.use == Use::Farm) return Use::Field;
  if (black || zone >= Zone::Residential || city.terrain->slope_at(middle) > 0.07) return Use::Park;
  if (area_of(lot.shape.rings) < 260) return zone <= Zone::Mixed ? Use::Square : Use::Park;
  return city.random("leftovers").chance(lot.id, 0.6) ? Use::CarPark : Use::Park;
}

void build_on_lots(City& city, Context& context) {
  std::optional<BlockBuilder> builder;
  std::vector<int> starts;
  std::size_t most = 0;
  context.side_by_side({[&] { builder.emplace(city); }, [&] { starts = batches_of(city.lots, most); }});
  city.buildings.reserve(city.buildings.size() + most);
  prefer_huge_pages(city.buildings.data(), city.buildings.capacity() * sizeof(Building));
  city.empty_cells.assign(city.districts->list.size(), 0);
  std::vector<Yield> yields(starts.size() - 1);
  const auto build = [&](std::size_t batch) {
    yields[batch].buildings.reserve(starts[batch + 1] - starts[batch]);
    for (int first = starts[batch], end = first; first < starts[batch + 1]; first = end) {
      while (end < starts[batch + 1] && city.lots[end].block == city.lots[first].block) ++end;
      builder->build_on(std::span(city.lots).subspan(first, end - first), first, yields[batch], context);
    }
  };
  // Only a few batches are ever held twice.
  context.in_order(yields.size(), build, [&](std::size_t batch) {
    Yield yield = std::move(yields[batch]);
    append(city.buildings, std::move(yield.buildings));
    for (const int district : yield.empty_cells) ++city.empty_cells[district];
  });
}

void add_buildings(City& city, Context& context) {
  build_on_lots(city, context);
  if (!city.recipe.has_free_skyline()) return;
  const Builder builder(city, Ground(city), context);
  std::vector<std::vector<Building>> rows(painted_rows(city));
  context.parallel_for(rows.size(), [&](std::size_t i) {
    Yield yield;
    builder.on_each(painted_sites(static_cast<int>(i), city), yield);
    rows[i] = std::move(yield.buildings);
  });
  append(city.buildings, flatten(std::move(rows)));
}

}  // namespace cardo
