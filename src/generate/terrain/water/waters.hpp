#pragma once

#include <array>
#include <vector>

#include "model/plan/terrain.hpp"

namespace cardo {

/// The water of a terrain that is still being made. Both fields have the same samples.
struct Waters {
  Field dryness;  ///< Negative on water and 0 at its edge. Near the edge, roughly metres.
  Field level;    ///< The surface; only wet samples count.

  bool is_wet(glm::ivec2 at) const { return dryness.samples()[at] < 0; }
};

/// The water's level, carried about 70 m onto the land beside it. Further off, `far`.
Field levels_beside(const Waters& waters, float far);

/// The same at one place that is on the water.
double level_of_water_at(const Waters& waters, Vec2 place);

/// Metres from its edge within which new water may reshape the land.
inline constexpr double kBankReach = 45;

/// The land `gap` metres from new water at this level. Land that was dry before is raised into a dyke if it is too low.
double with_banks(double height, double gap, double level, bool dry_before);

/// Cuts a bed and banks for more water, and adds it. `more.dryness` is true metres up to `kBankReach`, and
/// `more.level` holds that far too.
void add_channels(Field& height, Waters& waters, const Waters& more, Context& context);

/// Fills in the terrain's water, levels and shores, and cuts it down to `map`, whose sides lie on its samples. Puddles
/// and tiny islands are left out.
void apply_waters(Terrain& terrain, Waters waters, const Box& map, Context& context);

}  // namespace cardo
