#include "generate/streets/main_roads/given_roads.hpp"

#include <fmt/format.h>
#include <glm/vec3.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/parts.hpp"
#include "geometry/grids/tracing.hpp"

namespace cardo {
namespace {

/// An end this near a node or road is meant to be on it.
constexpr double kSnapDistance = 4;
/// A road that does not leave the map keeps this far from its edge.
constexpr double kRim = 22;

StreetSpec spec_of(std::optional<double> width, const std::string& kind, const std::string& name) {
  StreetSpec spec{width.value_or(0) >= 18 ? StreetClass::Arterial : StreetClass::Collector, width, true, false, name};
  for (const StreetClass named : {StreetClass::Arterial, StreetClass::Collector, StreetClass::Local}) {
    if (kind == name_of(named)) spec.kind = named;
  }
  return spec;
}

/// The pixels that differ from the picture's commonest colour, on a grid that is no finer than is needed.
Grid<char> ink_of(const Picture& picture) {
  constexpr int kLongestSide = 2048;
  const auto on_white = [&](int column, int row) {
    const std::array<int, 4> colour = picture.colour(column, row);
    return glm::mix(glm::dvec3(1), glm::dvec3(colour[0], colour[1], colour[2]) / 65535.0, colour[3] / 65535.0);
  };
  // The median of each channel is the paper's, since roads cover under half of it.
  glm::dvec3 paper(0);
  for (int channel = 0; channel < 3; ++channel) {
    std::vector<double> values(4096);
    for (int i = 0; i < count_of(values); ++i)
      values[i] = on_white(i % 64 * picture.columns() / 64, i / 64 * picture.rows() / 64)[channel];
    std::ranges::sort(values);
    paper[channel] = values[values.size() / 2];
  }
  const int shrink = (std::max(picture.columns(), picture.rows()) - 1) / kLongestSide + 1;
  Grid<char> ink((picture.columns() - 1) / shrink + 1, (picture.rows() - 1) / shrink + 1);
  for (int row = 0; row < picture.rows(); ++row) {
    for (int column = 0; column < picture.columns(); ++column) {
      const glm::dvec3 change = abs(on_white(column, row) - paper);
      if (std::max({change.r, change.g, change.b}) > 0.4) ink(column / shrink, row / shrink) = 1;
    }
  }
  return ink;
}

/// The black between painted areas that are near each other, and a band round the rest.
Grid<char> ink_between(const HeightMap& map, const Box& bounds) {
  constexpr double kWidestGap = 60;  // Across the crossing of two of the widest streets.
  constexpr double kBand = 13;
  const Field paint = map.distance_to_paint(std::max(1.5, length(bounds.size()) / 2000), kWidestGap);
  const Field open = distance_to_level(paint, kWidestGap / 2, kWidestGap);
  Grid<char> ink(paint.columns(), paint.rows());
  for (glm::ivec2 at(0); at.y < ink.rows(); ++at.y) {
    for (at.x = 0; at.x < ink.columns(); ++at.x)
      ink(at.x, ink.rows() - 1 - at.y) = paint.samples()[at] > 0 && open.samples()[at] < kBand - kWidestGap / 2 ? 1 : 0;
  }
  return ink;
}

std::vector<StreetLine> drawn_roads(const Grid<char>& ink, const Box& bounds) {
  const Vec2 pixel = bounds.size() / Vec2(ink.columns(), ink.rows());
  const double scale = (pixel.x + pixel.y) / 2;
  std::vector<StreetLine> roads;
  for (const TracedLine& traced : trace_lines(ink)) {
    Polyline line;
    for (const Vec2 at : traced.points)
      line.push_back(Vec2(bounds.low.x, bounds.high.y) + (at + 0.5) * pixel * Vec2(1, -1));
    if (length_of(line) < 2 * kSnapDistance) continue;
    line = smooth(resample(simplify(line, 1.2 * scale), 8), 3);
    roads.push_back({line, spec_of(std::clamp(std::round(traced.width * scale), 7.0, 40.0), "auto", "")});
  }

  return roads;
}

/// Cuts a line wherever it turns too sharply for one street, and a closed one in the middle.
std::vector<Polyline> at_corners(const Polyline& line) {
  std::vector<Polyline> parts{{line[0], line[1]}};
  const bool closed = distance(line.front(), line.back()) < kSnapDistance;
  for (int i = 2; i < count_of(line); ++i) {
    const bool corner = dot(unit(line[i - 1] - line[i - 2]), unit(line[i] - line[i - 1])) < 0.9;
    if (corner || (closed && i == count_of(line) / 2)) parts.push_back({line[i - 1]});
    parts.back().push_back(line[i]);
  }
  return parts;
}

/// Returns whether all of it was laid.
bool lay_line(Polyline line, const StreetSpec& spec, GraphBuilder& builder) {
  const std::vector<int> knots = builder.knots_near(line.front(), kSnapDistance);
  line.front() = knots.empty() ? builder.nearest_street(line.front(), kSnapDistance).value_or(line.front())
                               : builder.position(knots[0]);
  const Polyline wanted = resample(line, 10);
  line.push_back(line.back() + unit(line.back() - line[line.size() - 2]) * kSnapDistance);
  builder.add_through({.line = line, .spec = spec, .snap = kSnapDistance, .spacing = 0, .overshoot = kSnapDistance});
  return std::ranges::all_of(wanted,
                             [&](Vec2 at) { return builder.nearest_street(at, 1.5 * kSnapDistance).has_value(); });
}

/// Places on the part of the roads that holds the user's first, and on the other parts.
struct Ports {
  std::vector<Vec2> own;
  std::vector<Vec2> others;
};

Ports ports_of(RoadPlanner& planner) {
  const GraphBuilder& builder = planner.builder();
  Parts parts(count_of(builder.knots()));
  int first = -1;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (edge.line.empty()) continue;
    parts.join(edge.from, edge.to);
    if (first < 0 && edge.spec.given) first = edge.from;
  }
  Ports ports;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (edge.line.empty() || first < 0) continue;
    for (const Vec2 at : resample(edge.line, 60)) {
      if (planner.is_open_land(at)) (parts.of(edge.from) == parts.of(first) ? ports.own : ports.others).push_back(at);
    }
  }
  return ports;
}

/// Each pair's distance gets up to `chance` metres more, so that another try finds another pair.
Polyline shortest_link(const Ports& ports, double chance, Random random) {
  Polyline link;
  double least = kInfinity;
  for (const Vec2 from : ports.own) {
    for (const Vec2 to : ports.others) {
      if (distance(from, to) > least) continue;
      const double cost = distance(from, to) + random.with(key_of(snap(from))).range(key_of(snap(to)), 0, chance);
      if (cost >= least) continue;
      least = cost;
      link = {from, to};
    }
  }
  return link;
}

}  // namespace

std::vector<StreetLine> given_roads(const City& city, const Inputs& inputs) {
  const StreetSettings& settings = city.recipe.streets;
  const std::vector<Coordinates>& nodes = settings.nodes.points;
  if (!nodes.empty() && settings.edges.empty()) throw InputError("streets.nodes need streets.edges to join them");
  std::vector<StreetLine> roads;
  for (const GivenEdge& edge : settings.edges) {
    const auto position = [&](int node) {
      if (node < count_of(nodes)) return place_of(nodes[node]);
      throw InputError(
          fmt::format("streets.edges[{}] names node {}, but there are {} streets.nodes, which count from 0",
                      roads.size(), node, nodes.size()));
    };
    const Polyline line{position(edge.from), position(edge.to)};
    if (length_of(line) < 0.01)
      throw InputError(fmt::format("streets.edges[{}] has both ends in one place", roads.size()));
    roads.push_back({line, spec_of(edge.width, edge.kind, edge.name)});
  }
  if (!settings.map.empty()) {
    std::vector<StreetLine> drawn = drawn_roads(ink_of(inputs.picture(settings.map)), city.bounds());
    if (drawn.empty()) throw InputError("streets.map has no lines that stand out from its background");
    append(roads, std::move(drawn));
  }
  if (city.recipe.skyline.has_streets() && city.districts->height_map)
    append(roads, drawn_roads(ink_between(*city.districts->height_map, city.bounds()), city.bounds()));
  return roads;
}

std::vector<Vec2> lay_given_roads(const std::vector<StreetLine>& roads, RoadPlanner& planner) {
  const Box& bounds = planner.city().bounds();
  const Box inside = bounds.grown(-kRim);
  GraphBuilder& builder = planner.builder();
  std::vector<Vec2> broken;
  std::vector<StreetLine> exits;
  for (const StreetLine& road : roads) {
    // A road that crosses the rim ends there; one that lies along it is moved in.
    Polyline line = subdivide(road.line, 4);
    std::erase_if(line, [&](Vec2 at) { return inside.depth_of(at) < 0; });
    if (line.size() < 2) {
      line = road.line;
      for (Vec2& at : line) at = inside.nearest(at);
    }
    const bool on_map = bounds.depth_of(pose_at(road.line, nearest_station(road.line, line[0])).at) >= 0;
    bool whole = on_map && length_of(line) > kSnapDistance;
    for (const Polyline& part : whole ? at_corners(simplify(line, 0.02)) : std::vector<Polyline>())
      whole = lay_line(part, road.spec, builder) && whole;
    if (!whole) broken.push_back(halfway_along(road.line).at);
    for (const auto& [end, drawn] :
         {std::pair(line.front(), road.line.front()), std::pair(line.back(), road.line.back())}) {
      if (bounds.depth_of(drawn) < kRim / 2 + road.spec.width.value_or(0) / 2 && distance(end, drawn) > 1)
        exits.push_back({{end}, road.spec});
    }
  }
  for (const StreetLine& exit : exits) {
    const std::vector<int> knots = builder.knots_near(exit.line[0], kSnapDistance);
    if (knots.empty() || builder.knots()[knots[0]].edges.size() > 1) continue;
    const Vec2 end = builder.position(knots[0]);
    builder.add({.line = {end, bounds.nearest(end - planner.inward_at(end) * (2 * kRim))},
                 .spec = exit.spec,
                 .snap = 0,
                 .spacing = 0});
  }
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (!edge.line.empty()) planner.router().avoid(edge.line);
  }
  return broken;
}

void link_given_roads(RoadPlanner& planner) {
  constexpr int kMostFailures = 16;
  GraphBuilder& builder = planner.builder();
  std::size_t fewest = std::numeric_limits<std::size_t>::max();
  for (int failures = 0; failures < kMostFailures; ++failures) {
    const Ports ports = ports_of(planner);
    if (ports.others.size() < fewest) failures = 0;
    fewest = std::min(fewest, ports.others.size());
    Polyline link = shortest_link(ports, 30.0 * failures, planner.random().with("link", failures));
    if (link.empty()) return;
    if (!builder.can_carry(resample(link, 10), StreetClass::Collector)) {
      const Polyline legs = planner.router().route(link[0], link[1], StreetClass::Collector);
      if (!legs.empty()) link = planner.smoothed(legs, StreetClass::Collector);
    }
    lay_line(link, {.kind = StreetClass::Collector, .given = true}, builder);
  }
}

}  // namespace cardo
