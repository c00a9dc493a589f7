#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "formats/export/tile_range.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "tiles/world.hpp"

namespace cardo {

/// A range's quadtree as 3D Tiles 1.1, standing at `export.origin` on the geoid. It refers to the world.
class Tileset {
 public:
  /// Gives those of the model of a tile or a branch, if that has been written.
  using Measure = std::function<std::optional<ModelBounds>(const TileRange&)>;

  /// Warns if the geoid is not known.
  Tileset(const World& world, const TileRange& range, Context& context);

  /// A model that cannot be measured gets a box that is sure to hold it.
  std::string text(const Measure& measure) const;

 private:
  double error_of(const TileRange& range) const;
  /// Adds the members of a node to `text`, and returns its bounds.
  ModelBounds write_node(const TileRange& range, const Measure& measure, std::string& text) const;

  const World* world_;
  TileRange range_;
  Interval heights_;
  std::array<double, 16> frame_;
};

}  // namespace cardo
