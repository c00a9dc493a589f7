#pragma once

#include <optional>

#include "model/plan/network.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

StreetClass class_of(const MapFeature& road);

/// Whether its traffic goes one way, against its line. Its street then runs from the line's end to its start.
bool runs_backwards(const MapFeature& road);

/// With no points yet.
Street street_like(const MapFeature& road, bool in_town);

/// Whether its tags give it more lanes than the section could take.
bool has_too_many_lanes(const MapFeature& road, const Section& section);

/// The metres that it needs under the buildings that it goes through; nothing if its tags say of none.
std::optional<double> headroom_in(const MapFeature& road);

}  // namespace cardo
