#pragma once

#include <map>
#include <vector>

#include "view/tiles/tile.hpp"

namespace cardo::app {

/// The traffic at one moment. The renderer must take each in turn, since it brings only the models that are new.
struct TrafficFrame {
  bool is_afresh = false;  ///< Earlier models and textures are of no more use.
  std::vector<StackLayer> layers;
  std::map<int, TileMesh> models;
  Vec2 origin{0};                   ///< Its instances are measured from here.
  std::vector<Instance> instances;  ///< Ordered by model.
  int vehicles = 0;
  int people = 0;
};

}  // namespace cardo::app
