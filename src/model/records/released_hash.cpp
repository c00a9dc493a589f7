// Files in users' hands hold this hash, so it must not follow changes to the plan's types.
#include "model/records/released_hash.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <ranges>

#include "model/derived/building_style.hpp"
#include "model/records/hasher.hpp"

namespace cardo {
namespace {

class ReleasedHasher {
 public:
  template <typename... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }

  std::uint64_t digest() { return hasher_.digest(); }

 private:
  template <typename T>
  void add_one(const T& value) {
    if constexpr (std::ranges::range<T>) {
      add(static_cast<std::uint64_t>(value.size()));
      for (const auto& item : value) add(item);
    } else {
      hasher_.add(value);
    }
  }

  Hasher hasher_;
};

}  // namespace

std::string released_hash(const City& city) {
  ReleasedHasher hasher;
  hasher.add(city.bounds(), city.terrain->height.samples().values(), city.terrain->water_level.samples().values(),
             city.terrain->water);
  const Sites& sites = city.districts->sites;
  hasher.add(sites.harbour.value_or(Pose{}), sites.airfield.value_or(Airfield{}));
  for (const Street& street : city.network.streets) {
    const Section& section = street.section;
    hasher.add(street.id, street.kind, street.bridge, street.roundabout, street.name, street.points, street.heights,
               street.walls);
    hasher.add(section.width, section.carriageway, section.median, section.parking, section.trees, section.lanes);
    if (street.imported) hasher.add(street.one_way, street.storey);
    // A city with what the release could not build must not pass for one of the release's.
    if (section.lanes_forward > 0 || section.skew != 0) hasher.add(section.lanes_forward, section.skew);
  }
  for (const District& district : city.districts->list)
    hasher.add(district.buildings.palette, district.buildings.roof_palette);
  for (const Block& block : city.blocks)
    hasher.add(block.id, city.districts->list[block.district].name, block.use, block.shape.rings);
  for (const Lot& lot : city.lots) hasher.add(lot.id, lot.block, lot.use, lot.shape.rings, lot.shape.tags);
  for (const Building& building : city.buildings) {
    hasher.add(building.id, building.use, style_name(building, city), building.footprint, building.base, building.foot,
               building.ground_floor_height, building.floor_height, building.bay_width, building.seed, building.tag);
    if (building.imported) hasher.add(building.wall_colour.value_or(0), building.roof_colour.value_or(0));
    for (const Mass& mass : building.masses)
      hasher.add(mass.outline.rings, mass.outline.tags, mass.first_floor, mass.floors, mass.roof, mass.part, mass.rise);
    for (const Mass& mass : building.masses) {
      if (mass.downhill != Vec2(0)) hasher.add(mass.downhill.x, mass.downhill.y);
    }
    for (const Passage& passage : building.passages) hasher.add(passage.ceiling);
    for (const KitSection& section : building.sections)
      hasher.add(city.library->models[section.model].name, section.top);
  }
  for (const Point tree : city.districts->trees) hasher.add(tree);
  const auto add_locks = [&](const auto& features) {
    for (const auto& feature : features) {
      if (feature.locked) hasher.add(feature.id);
    }
  };
  add_locks(city.network.streets);
  add_locks(city.blocks);
  add_locks(city.buildings);
  return fmt::format("{:016x}", hasher.digest());
}

}  // namespace cardo
