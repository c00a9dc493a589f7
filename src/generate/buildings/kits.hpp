#pragma once

#include "base/context.hpp"
#include "generate/buildings/site.hpp"

namespace cardo {

/// A model that is at least this wide is taken to be life-size, and is not much enlarged.
inline constexpr double kLifeSizeWidth = 4;

/// Whether the kit of a district has a whole building or a bottom section for it.
bool has_kit(const City& city, const District& district);

/// Gives a building its sections and one mass: a whole model, or a bottom, as many middles as come nearest to `height`,
/// and a top. It keeps within `limits`. Leaves it with no mass if the site is too small.
void fit_kit(Building& building, const Site& site, const City& city, double height, Interval limits);

/// Tells of each district's kit that stands on few of its lots, or on none.
void warn_of_unused_kits(const City& city, Context& context);

}  // namespace cardo
