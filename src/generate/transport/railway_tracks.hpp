#pragma once

#include "generate/transport/corridors.hpp"

namespace cardo {

/// Adds the rails, sidings and stations of a railway that has its heights and storeys.
void add_railway(const Railway& railway, const Network& streets, const City& city, Transport& transport,
                 std::vector<std::string>& warnings);

/// With a platform on each side of a line that has these heights.
Station station_along(const Polyline& line, std::vector<double> heights, std::string name);

/// That of the nearest street which is no motorway, or else "Halt".
std::string halt_name(Vec2 place, const std::vector<Street>& streets);

}  // namespace cardo
