#pragma once

#include <vector>

#include "city/building.hpp"
#include "city/districts.hpp"
#include "city/land.hpp"
#include "city/library.hpp"
#include "city/network.hpp"
#include "city/recipe.hpp"
#include "city/terrain.hpp"

namespace cardo {

/// The whole plan, as plain data. Each stage fills in one member from those above it.
struct City {
  Recipe recipe;
  std::shared_ptr<const Library> library;
  Terrain terrain;
  Districts districts;
  Network network;
  std::vector<Block> blocks;
  std::vector<Lot> lots;
  std::vector<Building> buildings;
  /// For each district, the free cells of the lot method "cells" that were left as grass.
  std::vector<int> empty_cells;
  std::vector<SkippedEdit> skipped;

  const Box& bounds() const { return terrain.bounds(); }
  /// The part of the map that its streets and lots cover.
  Box extent() const {
    Box box;
    for (const Street& street : network.streets) box.include(bounds_of(street.points));
    for (const Lot& lot : lots) box.include(bounds_of(lot.shape.rings[0]));
    return box.size().x < 0 ? Box::around(bounds().centre(), 1) : box;
  }
  /// The source of one stage's random values.
  Random random(Key stage) const { return Random(recipe.seed).with(stage); }
};

}  // namespace cardo
