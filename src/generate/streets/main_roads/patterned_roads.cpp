// Layouts of main roads that follow a figure and not the land.
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/streets/local_streets/noise_grid.hpp"
#include "generate/streets/main_roads/road_planner.hpp"
#include "geometry/grids/blue_noise.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/partition/voronoi.hpp"

namespace cardo {
namespace {

/// The centre, then evenly spread places on the town's flat land.
std::vector<Vec2> choose_squares(const RoadPlanner& planner, double spacing) {
  const City& city = planner.city();
  const Vec2 centre = city.districts->sites.centre;
  std::vector<Vec2> places = blue_noise(city.bounds(), spacing / 5, planner.random());
  sort_by(places, [&](Vec2 at) { return distance(at, centre); });
  std::vector<Vec2> squares{centre};
  SpatialIndex index(city.bounds(), spacing);
  index.insert(0, {centre, centre});
  for (const Vec2 at : places) {
    bool crowded = false;
    index.for_each_near(Box::around(at, spacing),
                        [&](int other) { crowded = crowded || distance(squares[other], at) < spacing; });
    const bool suits = !crowded && city.districts->rank.at(at) < 0.8 && city.terrain->shore.at(at) > 110 &&
                       city.terrain->slope_at(at) < 0.08 && city.districts->clearance_at(at) > 60 &&
                       !city.districts->in_park(at, 40);
    if (!suits) continue;
    index.insert(count_of(squares), {at, at});
    squares.push_back(at);
  }
  return squares;
}

/// Rays from a square into each gap between its arms that is wide enough for one.
void radiate(RoadPlanner& planner, Vec2 square, double reach) {
  GraphBuilder& builder = planner.builder();
  std::vector<double> bearings;
  for (const int knot : builder.knots_near(square, 1)) {
    for (const int edge : builder.knots()[knot].edges)
      bearings.push_back(angle_between({1, 0}, builder.line_from(knot, edge)[1] - square));
  }
  if (bearings.empty()) bearings.push_back(0);
  std::ranges::sort(bearings);
  bearings.push_back(bearings[0] + 2 * kPi);
  for (int i = 1; i < count_of(bearings); ++i) {
    const int parts = floor_to_int((bearings[i] - bearings[i - 1]) / radians(56));
    for (int part = 1; part < parts; ++part) {
      const Vec2 heading = direction_at(mix(bearings[i - 1], bearings[i], 1.0 * part / parts));
      const std::optional<GraphBuilder::Crossing> met = builder.first_crossing({square, square + heading * reach});
      planner.lay_in_town({square, square + heading * (met ? met->station + 2 : reach)}, StreetClass::Collector, 1.05);
    }
  }
}

void lay_rings_and_spokes(RoadPlanner& planner) {
  const City& city = planner.city();
  const Vec2 centre = planner.centre();
  const double spacing = city.recipe.streets.ring_spacing;
  const double reach = city.districts->subcentres.empty() ? length(city.bounds().size()) : 3500;
  const double first = angle_between({1, 0}, city.terrain->waterfront.gradient(centre, 60));
  const auto lay_spokes = [&](int count, double phase, double from, StreetClass kind) {
    for (int i = 0; i < count; ++i) {
      const Vec2 heading = direction_at(first + 2 * kPi * (i + phase) / count);
      planner.lay_in_town({centre + heading * from, centre + heading * reach}, kind, 1.05, 0);
    }
  };
  int spokes = 6;
  lay_spokes(spokes, 0, 0, StreetClass::Arterial);
  for (int ring = 1; ring * spacing < reach; ++ring) {
    const double radius = (ring - 0.2) * spacing;
    // From spoke to spoke, and a little beyond, so that each arc meets them.
    for (int i = 0; i < 6; ++i) {
      Polyline arc;
      const int steps = ceil_to_int(radius / 10);
      for (int k = 0; k <= steps; ++k)
        arc.push_back(centre + direction_at(first + kPi / 3 * (i + 1.004 * k / steps)) * radius);
      planner.lay_in_town(arc, ring % 2 == 1 ? StreetClass::Arterial : StreetClass::Collector, 1.05, 0.3 * spacing);
    }
    if (2 * kPi * radius / spokes < 1.6 * spacing) continue;
    lay_spokes(spokes, 0.5, radius - 0.05, StreetClass::Collector);
    spokes *= 2;
  }
}

}  // namespace

void lay_boulevards(RoadPlanner& planner) {
  const City& city = planner.city();
  const double spacing = 1.35 * city.recipe.streets.ring_spacing;
  planner.lay_waterfronts();
  planner.squares = choose_squares(planner, spacing);
  const std::vector<Vec2>& squares = planner.squares;
  for (const auto& [from, to] : gabriel_graph(squares, 2 * spacing))
    planner.lay({squares[from], squares[to]}, StreetClass::Arterial);
  Field rank = city.districts->rank;
  rank.soften(70);
  for (Polyline outline : outlines_below(rank, 0.9)) {
    outline.push_back(outline.front());
    if (length_of(outline) > 600) planner.lay_in_town(smooth(resample(outline, 10), 60), StreetClass::Collector, 1.3);
  }
  for (const Vec2 square : squares) radiate(planner, square, 1.3 * spacing);
  planner.lay_exits();
}

void lay_rings(RoadPlanner& planner) {
  planner.lay_waterfronts();
  planner.squares = planner.city().districts->centres();
  for (const Vec2 centre : planner.squares) {
    planner.turn_to(centre);
    lay_rings_and_spokes(planner);
  }
  planner.turn_to(planner.squares[0]);
  planner.lay_exits();
}

void lay_grid(RoadPlanner& planner) {
  const City& city = planner.city();
  const StreetSettings& settings = city.recipe.streets;
  const Lattice lattice = city_lattice(city, true).value_or(Lattice{});
  const double reach = length(city.bounds().size());
  planner.lay_waterfronts();
  for (const int axis : {0, 1}) {
    const int every = std::max(1, round_to_int(settings.ring_spacing / lattice.step[axis]));
    const int count = ceil_to_int(reach / lattice.step[axis] / every);
    for (int i = -count; i <= count; ++i) {
      Vec2 from(i * every);
      Vec2 to = from;
      to[1 - axis] = std::ceil(reach / lattice.step[1 - axis]);
      from[1 - axis] = -to[1 - axis];
      planner.lay_in_town({lattice.place_of(from), lattice.place_of(to)},
                          i % 2 == 0 ? StreetClass::Arterial : StreetClass::Collector, 1.05);
    }
  }
  planner.lay_exits();
}

void lay_noise_grid(RoadPlanner& planner) {
  Box bounds = planner.city().bounds();
  if (planner.city().terrain->province) {
    // A road from the next province runs the way of the columns, so it needs one across them to end on.
    const auto row_at = [](double y) {
      return kNoiseGridRows.place_of({0, round_to_int(y / kNoiseGridRows.step.y)}).y;
    };
    bounds.low.y = row_at(bounds.low.y + 2 * Province::kRim);
    bounds.high.y = row_at(bounds.high.y - 2 * Province::kRim);
    for (const double y : {bounds.low.y, bounds.high.y})
      planner.lay_in_town({{bounds.low.x, y}, {bounds.high.x, y}}, StreetClass::Collector, kInfinity);
  }
  for (const double x : noise_grid_columns(planner.city(), planner.city().recipe.streets.style)) {
    planner.lay_in_town({{x, bounds.low.y}, {x, bounds.high.y}}, StreetClass::Collector, kInfinity);
  }
  // Cross streets cannot span a river, so a few main roads do.
  const City& city = planner.city();
  const int every = round_to_int(city.recipe.streets.ring_spacing / kNoiseGridRows.step.y);
  for (int row = ceil_to_int(bounds.low.y / kNoiseGridRows.step.y); row * kNoiseGridRows.step.y < bounds.high.y;
       ++row) {
    const double y = kNoiseGridRows.place_of({0, row}).y;
    for (const Vec2 at : row % every == 0 ? subdivide({{bounds.low.x, y}, {bounds.high.x, y}}, 20) : Polyline()) {
      if (city.terrain->waterfront.at(at) > 0 || !city.districts->in_town(at) ||
          planner.builder().nearest_street(at, 30))
        continue;
      const auto west = planner.builder().first_crossing({at, at - Vec2(350, 0)});
      const auto east = planner.builder().first_crossing({at, at + Vec2(350, 0)});
      if (west && east) planner.lay({west->at, east->at + Vec2(1, 0)}, StreetClass::Collector);
    }
  }
}

}  // namespace cardo
