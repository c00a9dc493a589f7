#pragma once

#include <glm/vec4.hpp>
#include <map>
#include <span>

#include "materials/colour.hpp"
#include "mesh/mesher.hpp"
#include "view/tiles/tile.hpp"

namespace cardo::app {

/// Gives each of the export's materials a place in the stacks of textures.
class Palette {
 public:
  /// Once a stack has `most_layers`, further materials show as their mean colours.
  explicit Palette(int most_layers) : most_layers_(most_layers) {}

  /// Paints the materials that are new in these chunks. Every call must give the book of the one mesher that made them.
  std::vector<StackLayer> learn(std::span<const Chunk* const> chunks, const MaterialBook& book, Context& context);
  /// Their materials must have been learnt. `layers` has the bits of those to add.
  void add_to(TileMesh& mesh, std::span<const Chunk* const> chunks, int layers = kVisibleLayers) const;
  bool is_crowded() const { return std::ranges::max(counts_) > most_layers_ / 2; }

 private:
  struct Entry {
    Source source = kTintAlone;
    int layer = 0;
    bool cutout = false;
    glm::vec4 factor{1};  ///< For the tint.
  };

  void add_to(TileMesh& mesh, const Chunk& chunk, int layers) const;

  int most_layers_;
  std::array<int, kStackSizes.size()> counts_{};
  std::map<Surface, Entry> entries_;
};

}  // namespace cardo::app
