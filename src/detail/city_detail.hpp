#pragma once

#include <memory>
#include <utility>

#include "detail/lots/lot_layouts.hpp"
#include "detail/obstacles.hpp"
#include "detail/streets/junctions.hpp"
#include "detail/streets/street_areas.hpp"
#include "detail/streets/walk_lines.hpp"
#include "detail/waterside.hpp"
#include "model/derived/biomes.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// All that is derived from a city to place things in it. Code that needs only a few of the parts takes those instead.
/// It refers to the city, and is safe on any thread.
struct CityDetail {
  /// `known`, unless it is null, saves working out the waterside. `rules` are for `Junctions`.
  explicit CityDetail(const City& plan, std::shared_ptr<const Waterside> known = {}, std::vector<StreetRule> rules = {})
      : city(plan),
        waterside(known ? std::move(known) : std::make_shared<const Waterside>(plan)),
        junctions(plan, std::move(rules)) {}
  CityDetail(const CityDetail&) = delete;
  CityDetail& operator=(const CityDetail&) = delete;

  const City& city;
  std::shared_ptr<const Waterside> waterside;
  CityIndex index{city};
  Ground ground{city};
  Biomes biomes{city};
  Junctions junctions;
  WalkLines walk_lines{junctions, index};
  Obstacles obstacles{index, ground};
  StreetAreas street_areas{junctions, obstacles};
  LotLayouts lot_layouts{index, ground, obstacles};
};

}  // namespace cardo
