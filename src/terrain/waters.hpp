#pragma once

#include <array>
#include <vector>

#include "city/terrain.hpp"

namespace cardo {

/// The water of a terrain that is still being made. Both fields have the same samples.
struct Waters {
  Field dryness;  ///< Negative on water and 0 at its edge. Near the edge, roughly metres.
  Field level;    ///< The surface; only wet samples count.

  bool is_wet(glm::ivec2 at) const { return dryness.samples()[at] < 0; }
};

/// The samples joined to `start` that are as wet or dry as it is, nearest first. Marks them as seen.
std::vector<glm::ivec2> patch_from(const Field& dryness, glm::ivec2 start, Grid<char>& seen);

/// Calls `visit(samples)` for each stretch of water and each piece of land.
template <typename Visit>
void for_each_patch(const Field& dryness, Visit visit) {
  Grid<char> seen(dryness.columns(), dryness.rows());
  for (int row = 0; row < dryness.rows(); ++row) {
    for (int column = 0; column < dryness.columns(); ++column) {
      if (seen(column, row) == 0) visit(patch_from(dryness, {column, row}, seen));
    }
  }
}

/// The water's level, carried about 70 m onto the land beside it. Further off, `far`.
Field levels_beside(const Waters& waters, float far);

/// Metres from its edge within which new water may reshape the land.
inline constexpr double kBankReach = 45;

/// Cuts a bed and banks for more water, and adds it. `more.dryness` is true metres up to `kBankReach`, and
/// `more.level` holds that far too.
void add_channels(Field& height, Waters& waters, const Waters& more);

/// Fills in the terrain's water, levels and shores. Puddles and tiny islands are left out.
/// Throws `InputError` if there is no land.
void settle_waters(Terrain& terrain, Waters waters);

}  // namespace cardo
