#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/shared.hpp"
#include "model/plan/building.hpp"
#include "model/plan/coordinates.hpp"
#include "model/plan/districts.hpp"
#include "model/plan/edit_log.hpp"
#include "model/plan/land.hpp"
#include "model/plan/library.hpp"
#include "model/plan/network.hpp"
#include "model/plan/placements.hpp"
#include "model/plan/terrain.hpp"
#include "model/plan/transport.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// The whole plan, as plain data. Each stage fills in one member from those above it.
struct City {
  Recipe recipe;
  std::shared_ptr<const Library> library;
  Shared<Terrain> terrain;
  Shared<Districts> districts;
  Shared<Transport> transport;
  Shared<Placements> placements;
  Network network;
  std::vector<Block> blocks;
  std::vector<Lot> lots;
  std::vector<Building> buildings;
  /// For each district, the free cells of the lot method "cells" that were left as grass.
  std::vector<int> empty_cells;
  std::vector<SkippedEdit> skipped;
  EditLog log;

  const Box& bounds() const { return terrain->bounds(); }
  /// The longitude and latitude of its middle: `export.origin`, or else where its map is from.
  Vec2 on_globe() const {
    const Vec2 given = place_of(recipe.exports.origin);
    return given == Vec2(0) && terrain->real ? terrain->real->origin : given;
  }

  /// Empty unless its map asks for one.
  std::string credit() const { return terrain->real ? terrain->real->credit : ""; }

  /// The part of the map that its streets and lots cover.
  Box extent() const {
    Box box;
    for (const Street& street : network.streets) box.include(bounds_of(street.points));
    for (const Lot& lot : lots) box.include(bounds_of(lot.shape.rings[0]));
    return box.size().x < 0 ? Box::around(bounds().centre(), 1) : box;
  }
  /// The source of one stage's random values.
  Random random(Key stage) const {
    if (!terrain->province) return world_random(stage);
    return world_random(stage).with(round_to_int(terrain->origin().x), round_to_int(terrain->origin().y));
  }
  /// The same for a stage that one of `Recipe::seeds` draws again.
  Random random(Key stage, std::int64_t seed) const {
    return seed == 0 ? random(stage) : random(stage).with("again", seed);
  }
  /// The same for what runs on from one province to the next.
  Random world_random(Key stage) const { return Random(recipe.seed).with(stage); }

  /// The id of whatever is named by a place alone, such as a junction. Both provinces give one id to a gate.
  Id id_of(Point place) const {
    if (!terrain->province) return id_at(place);
    const auto in_world = [](double origin, int own) { return static_cast<std::int64_t>(origin * 1000) + own; };
    return id_from(Random(in_world(terrain->origin().x, place.x)), in_world(terrain->origin().y, place.y));
  }
};

}  // namespace cardo
