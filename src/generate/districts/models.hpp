#pragma once

#include <vector>

#include "model/settings/town_settings.hpp"

namespace cardo {

/// The districts of a land-use model, from the centre outwards, with at least one of each use.
/// The heights are what buildings are drawn from; a style may keep to floors that are outside them.
std::vector<DistrictEntry> model_districts(const DistrictSettings& settings);

}  // namespace cardo
