#include "generate/transport/corridors.hpp"

#include <fmt/format.h>

#include "generate/transport/interchange_design.hpp"
#include "generate/transport/railway_sites.hpp"
#include "generate/transport/route_search.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

RouteBrief ring_brief(const City& city) {
  constexpr double kRingRank = 0.55;
  return {true, kAxisRadius, 0.04,
          [&](Vec2 at) { return std::min(2.5, 14 * square(city.districts->rank.at(at) - kRingRank)); }};
}

RouteBrief through_brief(const City& city) {
  const double size = std::min(city.bounds().size().x, city.bounds().size().y);
  return {false,
          kAxisRadius,
          0.04,
          [&](Vec2 at) { return 2 * smoothstep(0.1, 0.02, city.districts->rank.at(at)); },
          {{city.districts->sites.centre, std::clamp(0.17 * size, 250.0, 650.0), 4}}};
}

RouteBrief railway_brief(const City& city) {
  const Sites& sites = city.districts->sites;
  const double size = std::min(city.bounds().size().x, city.bounds().size().y);
  RouteBrief brief{false,
                   1.15 * kRailwayRadius,
                   0.022,
                   [](Vec2 /*at*/) { return 0.0; },
                   {{sites.centre, std::clamp(0.08 * size, 170.0, 330.0), 12}}};
  if (sites.industry) brief.calls.push_back({*sites.industry, 40, 1.5});
  return brief;
}

/// A line has a set height at each gate, and needs some way to climb over the first street.
std::vector<Reserve> approaches_of(const Polyline& line, double grade) {
  const double size = std::min(8.5 / grade, length_of(line) / 4);
  return {{snap(simplify(slice(line, 0, size), 0.4)), 12}, {snap(simplify(slice(reversed(line), 0, size), 0.4)), 12}};
}

Polyline crossings_of(const Polyline& first, const Polyline& second) {
  Polyline places;
  for (int i = 1; i < count_of(first); ++i) {
    for (int k = 1; k < count_of(second); ++k) {
      if (const auto share = crossing_share(first[i - 1], first[i], second[k - 1], second[k]))
        places.push_back(mix(first[i - 1], first[i], *share));
    }
  }
  return places;
}

/// A cloverleaf is cheaper, but takes far more land.
void join_motorways(Corridors& corridors, const City& city) {
  for (const Vec2 at : crossings_of(simplify(corridors.axes[0].line, 0.5), simplify(corridors.axes[1].line, 0.5))) {
    const InterchangeDesigner designer(corridors.ways, corridors.closed_land(), city);
    const bool is_cramped = city.terrain->waterfront.at(at) < 260 ||
                            city.districts->rank.at(at) < city.random("stacks").range(key_of(snap(at)), 0.3, 0.65);
    const std::size_t before = corridors.interchanges.size();
    for (const bool is_stack : {is_cramped, !is_cramped}) {
      std::vector<Guideway> ramps = designer.system(0, 2, at, is_stack);
      if (ramps.empty()) continue;
      const Guideway& axis = corridors.axes[0];
      corridors.add_interchange({is_stack ? Interchange::Kind::Stack : Interchange::Kind::Cloverleaf,
                                 {at, axis.pose(axis.point_nearest(at)).heading}},
                                {0, 1}, std::move(ramps));
      break;
    }
    if (corridors.interchanges.size() == before)
      corridors.warnings.push_back(fmt::format(
          "the motorways cross at ({:.0f}, {:.0f}) with no interchange, since there is no room for one", at.x, at.y));
  }
}

}  // namespace

void Corridors::add_motorway(Polyline line, std::string name, const Box& bounds) {
  axes.push_back(guideway_along(Guideway::Kind::Carriageway, std::move(line), motorway_width(lanes)));
  axes.back().name = std::move(name);
  for (Guideway& way : carriageways_along(axes.back(), lanes, bounds)) ways.push_back(std::move(way));
}

void Corridors::add_interchange(const Interchange& site, std::vector<int> motorways, std::vector<Guideway> ramps,
                                std::vector<Reserve> more) {
  append(more, reserves_round(ramps));
  interchanges.push_back({site, std::move(motorways), count_of(ways), count_of(ramps), std::move(more)});
  append(ways, std::move(ramps));
}

void Corridors::leave_out(int motorway, std::string_view reason) {
  warnings.push_back(fmt::format("the motorway {} is left out, since {}", axes[motorway].name, reason));
  axes[motorway].line.clear();
  for (PlannedInterchange& interchange : interchanges)
    interchange.is_left_out = interchange.is_left_out || std::ranges::count(interchange.motorways, motorway) > 0;
}

void Corridors::leave_out_unjoined() {
  std::vector<bool> is_joined;
  is_joined.reserve(axes.size());
  for (const Guideway& axis : axes) is_joined.push_back(axis.is_built || axis.runs_on);
  for (const bool by_motorway : {false, true}) {
    for (const PlannedInterchange& interchange : interchanges) {
      const std::vector<int>& own = interchange.motorways;
      if (interchange.is_left_out || interchange.site.joins_motorways() != by_motorway) continue;
      if (!by_motorway || is_joined[own[0]] || is_joined[own[1]]) is_joined[own.front()] = is_joined[own.back()] = true;
    }
  }
  for (int i = 0; i < count_of(axes); ++i) {
    if (!is_joined[i] && !axes[i].line.empty()) leave_out(i, "there is no room for an interchange with a street");
  }
}

std::vector<Reserve> Corridors::closed_land() const {
  std::vector<Reserve> reserves = railway ? site_reserves(*railway) : std::vector<Reserve>();
  for (const PlannedInterchange& interchange : interchanges) {
    if (!interchange.is_left_out) append(reserves, interchange.reserves);
  }
  return reserves;
}

Transport Corridors::outline() const {
  constexpr double kVerge = 12;
  Transport transport{flatten<Reserve>({closed_land(), approaches})};
  for (const Guideway& axis : axes) {
    // A ring's land would not be one outline.
    for (int first = 0, step = axis.last() / 2 + 1; first < axis.last() && !axis.is_built; first += step) {
      const Polyline half(axis.line.begin() + first, axis.line.begin() + std::min(first + step, axis.last()) + 1);
      transport.reserves.push_back(
          {snap(simplify(half, 0.4)), axis.widths[0] / 2 + kVerge, Reserve::Crossers::MainRoads});
    }
  }
  if (railway) append(transport.reserves, line_reserves(*railway));
  for (const PlannedInterchange& interchange : interchanges) {
    if (!interchange.is_left_out) transport.interchanges.push_back(interchange.site);
  }
  return transport;
}

Corridors plan_corridors(const City& city, int attempt, Context& context) {
  const TransportSettings& settings = city.recipe.transport;
  Corridors corridors{.lanes = settings.lanes};
  std::vector<Polyline> lines;
  const auto find = [&](RouteBrief brief, Key key, std::string_view what, int first_gate = 0) {
    if (const std::optional<Province>& province = city.terrain->province; province && !brief.is_ring)
      brief.gates = {province->transport_gates[first_gate].at, province->transport_gates[first_gate + 1].at};
    const Random first = city.random("corridors").with(key);
    const Random random = attempt == 0 ? first : first.with("attempt", attempt);
    Alignment route = find_route(brief, lines, city, random, context);
    // The neighbours rely on it, so it may pass the town by.
    brief.calls.clear();
    for (int i = 0; i < 2 && route.empty() && brief.gates; ++i)
      route = find_route(brief, i == 0 ? lines : std::vector<Polyline>(), city, random.with(i), context);
    if (route.empty())
      corridors.warnings.push_back(fmt::format("{} is left out, since the land has no room for its curves", what));
    if (route.empty()) return false;
    lines.push_back(points_along(route));
    if (brief.gates) append(corridors.approaches, approaches_of(lines.back(), brief.grade));
    return true;
  };
  const auto wants = [&](std::string_view kind) { return settings.highways == kind || settings.highways == "both"; };
  const bool is_crowded = settings.highways == "both" && attempt >= 2;
  if (is_crowded) corridors.warnings.emplace_back("the ring motorway is left out, since there is no room for two");
  if (wants("ring") && !is_crowded && find(ring_brief(city), "ring", "the ring motorway"))
    corridors.add_motorway(lines.back(), "M2", city.bounds());
  if (wants("through") && find(through_brief(city), "through", "the through motorway"))
    corridors.add_motorway(lines.back(), "M1", city.bounds());
  if (city.terrain->province && !corridors.axes.empty())
    corridors.axes.back().runs_on = !corridors.axes.back().is_closed();
  if (corridors.axes.size() == 2) join_motorways(corridors, city);
  if (settings.rail == "none") return corridors;
  for (const Reserve& reserve : corridors.closed_land()) lines.push_back(metres(reserve.line));
  if (find(railway_brief(city), "railway", "the railway", 2)) {
    Railway railway = railway_along(lines.back(), settings.rail == "elevated");
    choose_sites(railway, ReservedLand(corridors.outline().reserves, city.bounds()), city, corridors.warnings);
    corridors.railway = std::move(railway);
  }
  return corridors;
}

}  // namespace cardo
