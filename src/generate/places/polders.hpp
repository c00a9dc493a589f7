#pragma once

#include <optional>

#include "geometry/grids/field.hpp"

namespace cardo {

/// Land that an elevation file puts below the sea, and the dykes that keep it dry.
class Polders {
 public:
  /// Metres above the sea of a quay, and of a dyke's crest.
  static constexpr double kCrest = 2;

  /// Nothing if there is no such land. `shore` is the metres to the sea, on the samples of `height`, and `cell` those
  /// between the file's own samples: low land that lies only along the shore is where the file and the map disagree.
  static std::optional<Polders> find(const Field& height, const Field& shore, double sea_level, double cell);

  bool holds(glm::ivec2 at) const { return gaps_.samples()[at] <= 0; }
  bool is_sea(glm::ivec2 at) const { return shore_.samples()[at] < 0; }

  /// The least height above the sea of dry land at a sample: the crest, falling away behind it into a polder.
  double floor_at(glm::ivec2 at) const;

  /// Puts back what the banks of inland water have cut from the dykes. `dryness` is negative on any water.
  void restore_dykes(Field& height, const Field& dryness) const;

  /// Keeps the water's level well under the ground behind the dykes, which is otherwise taken for a beach or a quay.
  void drain(Field& water_level, const Field& height, const Field& dryness) const;

 private:
  Polders(Field gaps, Field shore, double sea_level);

  Field gaps_;  ///< Metres to the nearest polder.
  Field shore_;
  double sea_level_;
  double crest_width_;
};

}  // namespace cardo
