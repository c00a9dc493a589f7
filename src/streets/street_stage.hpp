#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "city/city.hpp"

namespace cardo {

std::vector<std::string_view> street_methods();

/// Lays main roads, fills the cells between them with local streets, and gives all of them heights.
Network make_streets(const City& city, Context& context);

}  // namespace cardo
