#pragma once

#include "city/city.hpp"
#include "scene/mesh_builder.hpp"

namespace cardo {

/// The materials of one building.
struct Palette {
  Paint wall;
  Paint windows;
  Paint plinth;
  Paint trim;
  Paint door;
  Paint pitched_roof;
  Paint flat_roof;
};

/// Neighbours differ, but draw on colours that are the town's own and drift slowly across it.
Palette palette_of(const Building& building, const City& city);

}  // namespace cardo
