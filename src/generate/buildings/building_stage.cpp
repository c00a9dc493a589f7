#include "generate/buildings/building_stage.hpp"

#include "base/lists.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/free_sites.hpp"
#include "generate/buildings/grounding.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

/// What one lot, or one row of a painted skyline, gives.
struct Yield {
  std::vector<Building> buildings;
  std::vector<int> empty_cells;  ///< The district of each.
};

class Builder {
 public:
  Builder(const City& city, Ground ground, Context& context)
      : city_(&city), ground_(std::move(ground)), context_(&context) {}

  void on_lot(int index, Yield& yield) const {
    const Lot& lot = city_->lots[index];
    const Block& block = city_->blocks[lot.block];
    std::unique_ptr<District> own;
    if (block.choices != BlockChoices()) own = std::make_unique<District>(district_of(block, city_->districts));
    if (lot.use == Use::Grass && !lot.imported) {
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
    return city_->random("vacancy").chance(
        lot.id, districts.list[city_->blocks[lot.block].district].buildings.density * (1 - thinning));
  }

  const City* city_;
  Ground ground_;
  Context* context_;
};

/// Lots that follow each other in one block.
struct Run {
  int first = 0;
  int end = 0;
  Box box;
  Yield yield;
};

std::vector<Run> runs_of(const std::vector<Lot>& lots, Context& context) {
  std::vector<Run> runs;
  for (int i = 0; i < count_of(lots); ++i) {
    if (i == 0 || lots[i].block != lots[i - 1].block) runs.push_back({i});
    runs.back().end = i + 1;
  }
  context.parallel_for(runs.size(), [&](std::size_t i) {
    for (int lot = runs[i].first; lot < runs[i].end; ++lot) runs[i].box.include(bounds_of(lots[lot].shape.rings[0]));
  });
  return runs;
}

/// Runs that share one small `Ground`. That of a whole large city would be slow to make, and outweigh its buildings.
struct Quarter {
  Box box;
  std::vector<int> runs;
};

std::vector<Quarter> quarters_of(const std::vector<Run>& runs) {
  // The few blocks of an edit go one to a thread, and a large city still has enough for all.
  const double size = runs.size() > 16 ? std::clamp(15 * std::sqrt(runs.size()), 400.0, 800.0) : 10;
  std::map<std::pair<int, int>, Quarter> squares;
  for (int i = 0; i < count_of(runs); ++i) {
    const Vec2 at = runs[i].box.centre() / size;
    Quarter& quarter = squares[{floor_to_int(at.y), floor_to_int(at.x)}];
    quarter.box.include(runs[i].box.grown(1));
    quarter.runs.push_back(i);
  }
  std::vector<Quarter> quarters;
  quarters.reserve(squares.size());
  for (auto& [square, quarter] : squares) quarters.push_back(std::move(quarter));
  return quarters;
}

/// It changes only that lot of the city.
void build_on(int index, const Builder& builder, City& city, Yield& all) {
  const std::size_t before = all.buildings.size();
  builder.on_lot(index, all);
  if (Lot& lot = city.lots[index]; is_built(lot.use) && all.buildings.size() == before) {
    lot.use = leftover_use(lot, city.blocks[lot.block], city);
    lot.vacant = true;
  }
}

}  // namespace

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
  std::vector<Run> runs = runs_of(city.lots, context);
  const std::vector<Quarter> quarters = quarters_of(runs);
  Box extent = quarters.empty() ? Box::around({0, 0}, 1) : Box();
  for (const Quarter& quarter : quarters) extent.include(quarter.box);
  SpatialIndex streets(extent, 200);
  std::vector<Box> reaches;
  for (const Street& street : city.network.streets) {
    reaches.push_back(Ground::reach_of(street));
    streets.insert(count_of(reaches) - 1, reaches.back());
  }
  context.parallel_for(quarters.size(), [&](std::size_t i) {
    const Box& box = quarters[i].box;
    const Builder builder(
        city, Ground(city, box, streets.items_near(box, [&](int street) { return reaches[street].meets(box); })),
        context);
    for (const int index : quarters[i].runs) {
      Run& run = runs[index];
      run.yield.buildings.reserve(run.end - run.first);
      for (int lot = run.first; lot < run.end; ++lot) build_on(lot, builder, city, run.yield);
    }
  });
  std::size_t count = city.buildings.size();
  for (const Run& run : runs) count += run.yield.buildings.size();
  city.buildings.reserve(count);
  city.empty_cells.assign(city.districts->list.size(), 0);
  for (Run& run : runs) {
    append(city.buildings, std::move(run.yield.buildings));
    for (const int district : run.yield.empty_cells) ++city.empty_cells[district];
  }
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
