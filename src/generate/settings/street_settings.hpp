#pragma once

#include <vector>

#include "model/settings/street_settings.hpp"

namespace cardo {

/// The `streets.` part of `settings_of`.
std::vector<Setting> street_settings(StreetSettings& streets);

/// The keys of a style, as they are in an area.
std::vector<Setting> style_settings(StreetStyle& style);

/// Gives each area the city's value for every key that it does not set itself.
void complete_areas(StreetSettings& streets);

std::vector<Setting> shape_rule_fields(Rule& rule);

}  // namespace cardo
