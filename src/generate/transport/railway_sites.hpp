#pragma once

#include "generate/transport/corridors.hpp"
#include "model/derived/reserved_land.hpp"

namespace cardo {

/// Metres from a railway's middle to each of its tracks, between its sidings, and across its bed.
inline constexpr double kTrackSpread = 2.1;
inline constexpr double kSidingSpacing = 4.8;
inline constexpr double kRailwayWidth = 9.8;
inline constexpr double kStationWidth = 18.4;
/// Metres from there to the street of the main station.
inline constexpr double kStationRoadOffset = 68;
inline constexpr int kSidings = 3;
/// Segments on each side of the middle of a halt.
inline constexpr int kHalfHalt = 7;

Railway railway_along(Polyline line, bool is_elevated);

/// A main station near the centre, halts further out and sidings in the industry, all on dry land and off `others`.
void choose_sites(Railway& railway, const ReservedLand& others, const City& city, std::vector<std::string>& warnings);

/// Where the main station's street runs.
Polyline station_road(const Railway& railway);

/// Those of its line, and of its stations and sidings.
std::vector<Reserve> line_reserves(const Railway& railway);
std::vector<Reserve> site_reserves(const Railway& railway);

}  // namespace cardo
