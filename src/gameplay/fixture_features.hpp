#pragma once

#include <string_view>

#include "detail/city_detail.hpp"
#include "gameplay/feature.hpp"

namespace cardo {

/// The layer "tree" or "prop".
void list_fixtures(const CityDetail& detail, std::string_view layer, const Box& box, const FeatureSink& sink);

}  // namespace cardo
