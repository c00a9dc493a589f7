#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/plant.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// What stands on the ground, apart from buildings.
struct Fixtures {
  std::vector<Plant> plants;
  std::vector<Prop> props;
  std::vector<Hedge> hedges;

  /// Adds those of a lot that are in the box.
  void add_lot(int lot, const Box& box, const CityDetail& detail);
  /// The same for a street.
  void add_street(int street, const Box& box, const CityDetail& detail);
  /// The same for the trees that an imported map has one by one.
  void add_mapped_trees(const Box& box, const CityDetail& detail);
  void add_quays(const Box& box, const CityDetail& detail);
  /// All of its jetties and boats, if the city has one.
  void add_harbour(const CityDetail& detail);
};

}  // namespace cardo
