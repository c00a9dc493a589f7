#pragma once

#include <vector>

#include "model/derived/city_index.hpp"

namespace cardo {

/// Measures places along the streets of a box and across them, so that slabs and setts can follow their kerbs.
class StreetGrain {
 public:
  StreetGrain(const Box& box, const CityIndex& index);

  /// The street whose paving is nearest, as a number for `place_on`; -1 if there is none.
  int street_at(Vec2 place) const;
  /// Metres along it, and out from its nearer kerb. Both run on past its ends.
  Vec2 place_on(int street, Vec2 place) const;

 private:
  struct Course {
    Id id;
    Polyline line;
    Box box;
    Section section;
  };

  std::vector<Course> courses_;
};

}  // namespace cardo
