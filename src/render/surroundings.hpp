#pragma once

#include "materials/natural_colours.hpp"
#include "mesh/mesh_builder.hpp"
#include "model/derived/biomes.hpp"

namespace cardo {

/// A backdrop for pictures: land and water that carry on from the map's edge to the horizon. It refers to the city.
class Surroundings {
 public:
  explicit Surroundings(const City& city);

  /// With the trees of the woods that are near enough to stand out.
  /// Its trees are fuller near the eye.
  Chunk mesh(Vec3 eye) const;

  /// The albedo of its land: biomes, with painted woods, fields and main roads.
  Colour colour_at(glm::vec3 at, glm::vec3 normal) const;

 private:
  struct Road {
    Polyline line;
    double half_width;
    Box box;
  };

  bool is_on_road(Vec2 place) const;
  /// The share of such land that trees cover.
  double woods_in(const Habitat& habitat) const;
  void add_woods(const Grid<Vec3>& land, const Grid<Vec3>& water, Vec3 eye, MeshBuilder& mesh) const;

  const City* city_;
  Biomes biomes_;
  NaturalColours colours_;
  std::vector<Road> roads_;
};

}  // namespace cardo
