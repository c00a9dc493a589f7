#pragma once

#include "materials/colour.hpp"
#include "model/derived/biomes.hpp"

namespace cardo {

/// The tints of unpaved ground.
class NaturalColours {
 public:
  explicit NaturalColours(const BiomeSettings& settings);

  /// Wild land: its biomes, blended.
  Colour of(const Habitat& habitat) const;
  /// A lawn or crop, which sand, rock and snow still show through.
  Colour tended(Colour tint, const Habitat& habitat) const;
  /// Banded by height, like strata.
  Colour rock(double height) const;

 private:
  Colour bare(const Habitat& habitat) const;

  Colour sand_;
  Colour dark_rock_;
  Colour light_rock_;
};

}  // namespace cardo
