#pragma once

#include <vector>

#include "detail/lots/lot_layouts.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// The cars, containers and stock that stand on a lot and in the box.
std::vector<Prop> yard_props(int lot_index, const Box& box, const CityIndex& index, const Ground& ground,
                             const LotLayouts& layouts);

}  // namespace cardo
