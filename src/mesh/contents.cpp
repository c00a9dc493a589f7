#include "mesh/contents.hpp"

#include <fmt/format.h>

#include <map>

#include "base/lists.hpp"
#include "detail/lots/lot_props.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {

std::vector<glm::ivec2> squares_over(const Box& box, double size) {
  std::vector<glm::ivec2> indices;
  for (int row = floor_to_int(box.low.y / size); row * size < box.high.y; ++row) {
    for (int column = floor_to_int(box.low.x / size); column * size < box.high.x; ++column)
      indices.emplace_back(column, row);
  }
  return indices;
}

Contents box_contents(Chunk blank, const Box& box, const Box& region, const CityIndex& index, int groups) {
  const City& city = index.city();
  const std::optional<Pose>& harbour = city.districts->sites.harbour;
  Contents contents{.blank = std::move(blank),
                    .box = box,
                    .region = region,
                    .has_ground = true,
                    .has_harbour = harbour && box.contains(harbour->at)};
  if ((groups & kBuildingGroup) != 0) contents.buildings = index.buildings_near(box);
  if ((groups & kPlantingGroup) != 0) contents.lots = index.lots_near(box.grown(kPropOverhang));
  if ((groups & kFurnitureGroup) != 0) contents.streets = index.streets_near(box);
  std::erase_if(contents.buildings, [&](int building) { return !box.contains(middle_of(city.buildings[building])); });
  // A street that only reaches into the region belongs where the region is nearest to its middle.
  std::erase_if(contents.streets,
                [&](int street) { return !box.contains(region.grown(-1e-4).nearest(index.middle_of(street))); });
  if ((groups & kFurnitureGroup) == 0) return contents;
  const auto owns = [&](Vec2 middle) { return box.contains(region.grown(-1e-4).nearest(middle)); };
  for (const int rail : index.rails_near(box)) {
    if (owns(middle_of(city.transport->rails[rail]))) contents.rails.push_back(rail);
  }
  for (int i = 0; i < count_of(city.transport->stations); ++i) {
    if (box.contains(city.transport->stations[i].at)) contents.stations.push_back(i);
  }
  return contents;
}

Chunk square_chunk(glm::ivec2 square, double size) {
  return {fmt::format("chunk_{}_{}", square.x, square.y), (Vec2(square) + 0.5) * size};
}

Contents square_contents(glm::ivec2 square, double size, const Box& region, const CityIndex& index, int groups) {
  return box_contents(square_chunk(square, size), Box::square(square, size).cut_to(region), region, index, groups);
}

void part_by_building(std::vector<Contents>& chunks, const CityIndex& index) {
  const City& city = index.city();
  std::vector<Contents> parted;
  for (Contents& square : chunks) {
    for (const int number : std::exchange(square.buildings, {})) {
      const Building& building = city.buildings[number];
      Chunk blank{std::to_string(building.id), middle_of(building)};
      blank.level = building.base;
      blank.subject = {building.id, std::string(name_of(building.use)), city.districts->list[building.district].name,
                       style_name(building, city), building.tag};
      parted.push_back({.blank = std::move(blank), .buildings = {number}});
    }
  }
  append(chunks, std::move(parted));
}

void part_by_block(std::vector<Contents>& chunks, const CityIndex& index) {
  const City& city = index.city();
  std::map<int, Contents> blocks;
  for (Contents& square : chunks) {
    for (const int lot : std::exchange(square.lots, {})) {
      Contents& block = blocks[city.lots[lot].block];
      block.box.include(square.box);
      block.region = square.region;
      block.lots.push_back(lot);
    }
    for (const int number : std::exchange(square.buildings, {})) {
      const Building& building = city.buildings[number];
      const int lot = building.lot >= 0 ? building.lot : index.lot_at(middle_of(building));
      (lot >= 0 ? blocks[city.lots[lot].block] : square).buildings.push_back(number);
    }
  }
  for (auto& [number, contents] : blocks) {
    const Block& block = city.blocks[number];
    std::ranges::sort(contents.lots);
    contents.lots.erase(std::ranges::unique(contents.lots).begin(), contents.lots.end());
    contents.blank = {fmt::format("block_{}", block.id), floor(bounds_of(block.shape.rings[0]).centre())};
    contents.blank.subject = {block.id, std::string(name_of(block.use)), city.districts->list[block.district].name};
    chunks.push_back(std::move(contents));
  }
}

}  // namespace cardo
