#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/plant.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// One of the user's models that is too small to be a building.
struct ModelProp {
  int model = 0;  ///< Index into `Library::models`.
  Pose at;        ///< Its middle, and the way that its front faces.
  double ground = 0;
  glm::dvec3 size{0};

  Convex outline() const {
    return rectangle({at.at, left_of(at.heading)}, -size.x / 2, size.x / 2, -size.y / 2, size.y / 2);
  }
};

/// What stands on the ground, apart from buildings.
struct Fixtures {
  std::vector<Plant> plants;
  std::vector<Prop> props;
  std::vector<Hedge> hedges;
  std::vector<ModelProp> models;

  /// Adds those of a lot that are in the box.
  void add_lot(int lot, const Box& box, const CityDetail& detail);
  /// The same for a street.
  void add_street(int street, const Box& box, const CityDetail& detail);
  /// The same for the trees that an imported map has one by one.
  void add_mapped_trees(const Box& box, const CityDetail& detail);
  void add_quays(const Box& box, const CityDetail& detail);
  /// All of its jetties and boats, if the city has one.
  void add_harbour(const CityDetail& detail);
  /// Those that edits have put in the box. The others above leave out what edits have removed.
  void add_placed(const Box& box, const CityDetail& detail);
};

}  // namespace cardo
