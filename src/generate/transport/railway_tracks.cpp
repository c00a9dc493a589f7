#include "generate/transport/railway_tracks.hpp"

#include "generate/transport/level_index.hpp"
#include "generate/transport/railway_sites.hpp"
#include "generate/transport/structures.hpp"

namespace cardo {
namespace {

/// Whether each segment lies in a street. Those that come near one are first cut short.
std::vector<bool> find_level_crossings(Guideway& way, const Network& streets, const Box& bounds) {
  constexpr int kParts = 5;
  LevelIndex index(bounds);
  const Box box = bounds_of(way.line).grown(30);
  for (int i = 0; i < count_of(streets.streets); ++i) {
    if (streets.streets[i].storey == Storey::Ground && bounds_of(streets.streets[i].points).meets(box))
      index.add(i, streets.streets[i], {});
  }
  const auto meets_street = [&](Vec2 at, double height, double reach) {
    bool meets = false;
    index.for_each_near(at, reach, [&](const LevelIndex::Segment& /*segment*/, double /*gap*/, double level) {
      meets = meets || std::abs(level - height) < 1.5;
    });
    return meets;
  };
  Guideway fine{way.kind, {way.line[0]}, {way.widths[0]}, way.name, {}, 0, {}, {way.heights[0]}};
  std::vector<bool> in_street;
  for (int i = 0; i < way.last(); ++i) {
    const bool is_near = way.storeys[i] == Storey::Ground &&
                         meets_street(mix(way.line[i], way.line[i + 1], 0.5), way.heights[i], kGuideStep);
    const int parts = is_near ? kParts : 1;
    // Along the curve, and not its chord.
    const Pose from = way.pose(i);
    const Vec2 chord = way.line[i + 1] - from.at;
    const std::array leans{from.heading * length(chord) - chord, way.pose(i + 1).heading * length(chord) - chord};
    for (int part = 1; part <= parts; ++part) {
      const double share = 1.0 * part / parts;
      fine.line.push_back(part == parts ? way.line[i + 1]
                                        : from.at + chord * share +
                                              (leans[0] * (1 - share) - leans[1] * share) * (share * (1 - share)));
      fine.heights.push_back(round_to_mm(mix(way.heights[i], way.heights[i + 1], share)));
      fine.widths.push_back(way.widths[i + 1]);
      fine.storeys.push_back(way.storeys[i]);
      in_street.push_back(is_near && meets_street(fine.line.back(), fine.heights.back(), kRailwayWidth / 2 - 1.5));
    }
  }
  way = std::move(fine);
  return in_street;
}

Rail rail_along(const Guideway& way, int first, int last, double width) {
  Rail rail{.width = width,
            .bridge = way.storeys[first] == Storey::Raised,
            .storey = way.storeys[first],
            .points = snap(Polyline(way.line.begin() + first, way.line.begin() + last + 1)),
            .heights = {way.heights.begin() + first, way.heights.begin() + last + 1}};
  rail.id = id_at(rail.points[0], rail.points[1]);
  return rail;
}

/// Without its ends, if a bridge takes those. Nothing if too little is left.
std::optional<RailSite> grounded_part(RailSite yard, const Guideway& way) {
  constexpr int kShortest = 24;
  const auto is_grounded = [](Storey storey) { return storey == Storey::Ground; };
  while (yard.first < yard.last && !is_grounded(way.storeys[yard.first])) ++yard.first;
  yard.last = static_cast<int>(
      std::find_if_not(way.storeys.begin() + yard.first, way.storeys.begin() + yard.last, is_grounded) -
      way.storeys.begin());
  return yard.last - yard.first >= kShortest ? std::optional(yard) : std::nullopt;
}

/// Each leaves the line a little after the one outside it, and ends at a buffer.
void add_sidings(const Guideway& way, const RailSite& yard, Transport& transport) {
  constexpr double kRadius = 480;
  for (int number = kSidings; number > 0; --number) {
    const double aside = kTrackSpread + number * kSidingSpacing;
    const double run = 2 * std::sqrt(aside * kRadius);
    const int first = yard.first + 3 * (kSidings - number);
    Guideway siding{.storeys = {Storey::Ground}};
    for (int i = first; i <= yard.last; ++i) {
      const double share = std::min(1.0, (i - first) * kGuideStep / run);
      siding.line.push_back(
          way.pose(i).offset(0, yard.side * aside * (share < 0.5 ? 2 * square(share) : 1 - 2 * square(1 - share))));
      siding.heights.push_back(way.heights[i]);
    }
    transport.rails.push_back(rail_along(siding, 0, siding.last(), kSidingSpacing + 0.4));
    transport.rails.back().siding = true;
  }
}

}  // namespace

Station station_along(const Polyline& line, std::vector<double> heights, std::string name) {
  // Their edges are 1.7 m from the middle of the tracks.
  constexpr double kPlatformWidth = kStationWidth / 2 - kTrackSpread - 1.7 - 0.4;
  constexpr double kPlatformHeight = 0.76;
  for (double& height : heights) height = round_to_mm(height + kPlatformHeight);
  const Vec2 middle = metres(snap(halfway_along(line).at));
  Station station{.id = id_at(snap(middle)),
                  .name = std::move(name),
                  .at = middle,
                  .outline = snap(strip(line, kStationWidth / 2))};
  for (const int side : {-1, 1})
    station.platforms.push_back(
        {round_to_mm(kPlatformWidth), snap(mitred(line, side * (kTrackSpread + 1.7 + kPlatformWidth / 2))), heights});
  return station;
}

std::string halt_name(Vec2 place, const std::vector<Street>& streets) {
  std::pair<double, std::string> best{square(600.0), "Halt"};
  for (const Street& street : streets) {
    // A main road is the better known.
    const double gap =
        squared_length(metres(street.points[street.points.size() / 2]) - place) * (is_major(street.kind) ? 0.3 : 1);
    if (gap < best.first && street.kind != StreetClass::Highway && !street.name.empty()) best = {gap, street.name};
  }
  return best.second;
}

void add_railway(const Railway& railway, const Network& streets, const City& city, Transport& transport,
                 std::vector<std::string>& warnings) {
  Guideway way = railway.way;
  for (const RailSite& site : railway.stations) {
    const bool is_main = railway.has_main_station && &site == railway.stations.data();
    const Pose middle = way.pose(site.middle());
    Station& station = transport.stations.emplace_back(
        station_along({way.line.begin() + site.first, way.line.begin() + site.last + 1},
                      {way.heights.begin() + site.first, way.heights.begin() + site.last + 1},
                      is_main ? "Central" : halt_name(middle.at, streets.streets)));
    if (is_main) station.hall = metres(snap(middle.offset(0, site.side * (kStationRoadOffset - 8))));
  }
  Polyline points_of_sidings;
  if (const std::optional<RailSite> yard = railway.yard ? grounded_part(*railway.yard, way) : std::nullopt) {
    add_sidings(way, *yard, transport);
    for (int i = 0; i < kSidings; ++i) points_of_sidings.push_back(way.line[yard->first + 3 * i]);
  } else if (railway.yard) {
    warnings.emplace_back("the railway has no sidings, since it is not on the ground where they would be");
  }
  const std::vector<bool> in_street = find_level_crossings(way, streets, city.bounds());
  std::vector<int> kinds;
  for (int i = 0, turnouts = 0; i < way.last(); ++i) {
    turnouts += static_cast<int>(std::ranges::count(points_of_sidings, way.line[i]));
    kinds.push_back(4 * turnouts + (std::min(way.widths[i], way.widths[i + 1]) > kRailwayWidth ? 2 : 0) +
                    (in_street[i] ? 1 : 0));
  }
  const std::vector<int> cuts = cuts_along(way, kinds, in_street, city.terrain);
  for (int i = 1; i < count_of(cuts); ++i) {
    const int first = cuts[i - 1];
    Rail& rail = transport.rails.emplace_back(
        rail_along(way, first, cuts[i], std::min(way.widths[first], way.widths[first + 1])));
    rail.spread = Vec2(kTrackSpread);
    rail.in_street = in_street[first];
  }
}

}  // namespace cardo
