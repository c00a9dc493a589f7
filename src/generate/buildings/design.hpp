#pragma once

#include "generate/buildings/site.hpp"

namespace cardo {

/// Chooses a height and a style that suit the site, and gives the building its masses. It has none if nothing fits.
Building design(const Site& site, const City& city);

}  // namespace cardo
