#pragma once

#include <map>
#include <vector>

#include "materials/colour.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// The materials of a file that has no vertex colours: each surface in a few of its tints, chosen as chunks need them.
class BakedTints {
 public:
  struct Shade {
    Surface surface;
    Colour tint;
  };

  /// Shares out a chunk's triangles between shades, whose surfaces mean nothing to a book.
  void take_in(Chunk& chunk);

  /// Any other surface is a white shade of itself.
  Shade shade_of(Surface surface) const;

 private:
  Surface nearest_shade(Surface surface, Colour tint);

  std::vector<Shade> shades_;
  std::map<Surface, std::vector<int>> known_;  ///< Indices of each surface's shades.
};

}  // namespace cardo
