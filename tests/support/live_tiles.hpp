#pragma once

#include <span>
#include <vector>

#include "tiles/edited_city.hpp"
#include "tiles/patches.hpp"

namespace cardo {

/// Meshes the patches of an edited city from excerpts, as the editor's view does in a drag.
class LiveTiles {
 public:
  /// The city must outlive it.
  explicit LiveTiles(EditedCity& city) : city_(&city) {}

  std::vector<Patch> patches_in(std::span<const StaleArea> areas) const {
    return cardo::patches_in(areas, city_->bounds());
  }

  std::vector<Chunk> mesh(std::span<const Patch> patches, Context& context) {
    if (patches.empty()) return {};
    Box box;
    for (const Patch& patch : patches) box.include(patch.box());
    return mesh_patches(patches, city_->excerpt(box)->detail(), mesher_, context);
  }

 private:
  EditedCity* city_;
  Mesher mesher_;
};

}  // namespace cardo
