#pragma once

#include <vector>

#include "geometry/grids/field.hpp"

namespace cardo {

/// A stretch of water or a piece of land: samples of one sign that are joined by their sides.
struct Component {
  struct Run {
    int row;
    int first;
    int end;
  };

  bool is_wet = false;
  bool meets_rim = false;
  int count = 0;
  std::vector<Run> runs;

  void fill(Field& field, float value) const;
};

/// In the order of their first samples. `dryness` is negative on water.
std::vector<Component> components_of(const Field& dryness);

/// The samples of the component that holds `start`, nearest first. Marks them as seen.
std::vector<glm::ivec2> component_from(const Field& dryness, glm::ivec2 start, Grid<char>& seen);

}  // namespace cardo
