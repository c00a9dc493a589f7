#pragma once

#include "city/biomes.hpp"
#include "scene/natural_colours.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// A backdrop for pictures: land and water that carry on from the map's edge to the horizon. It refers to the city.
class Surroundings {
 public:
  explicit Surroundings(const City& city) : city_(&city), biomes_(city), colours_(city.recipe.biomes) {}

  Chunk mesh() const;

  /// The albedo of its land: biomes, with painted woods and fields.
  Colour colour_at(glm::vec3 at, glm::vec3 normal) const;

 private:
  const City* city_;
  Biomes biomes_;
  NaturalColours colours_;
};

}  // namespace cardo
