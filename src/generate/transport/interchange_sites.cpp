#include "generate/transport/interchange_sites.hpp"

#include "base/cancel.hpp"
#include "base/parts.hpp"
#include "base/sort_by.hpp"
#include "generate/transport/interchange_design.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// Metres along a motorway from an interchange to the next.
constexpr double kInterchangeSpacing = 1600;

/// A main road as it leads away from a place.
struct RoadRay {
  Polyline line;
  std::vector<int> edges;
  Polyline junctions;
};

class InterchangeChooser {
 public:
  InterchangeChooser(Corridors& corridors, GraphBuilder& roads, const City& city, const InterchangeBrief& brief)
      : corridors_(&corridors), roads_(&roads), city_(&city), brief_(brief) {}

  /// Those that would cost many metres of main road wait until the others have had their turn.
  void choose() {
    std::vector<Offer> offers;
    for (int motorway = 0; motorway < count_of(corridors_->axes); ++motorway) add_offers(motorway, offers);
    sort_by(offers, &Offer::cost);
    for (const double most_lost : {450.0, 1100.0, 3000.0}) {
      for (Offer& offer : offers) {
        if (offer.lost > most_lost || !is_wanted(offer, most_lost > 2000)) continue;
        check_cancel();
        if (!designer_)
          designer_ = std::make_unique<InterchangeDesigner>(
              corridors_->ways, flatten<Reserve>({corridors_->closed_land(), corridors_->taken}), *city_);
        Design design = offer.crosses ? design_at_crossing(offer) : design_trumpet(offer);
        offer.lost = design.ramps.empty() ? kInfinity : road_lost_to(design);
        if (offer.lost <= most_lost) build(offer, std::move(design));
      }
    }
  }

 private:
  struct Offer {
    int carriageway = 0;
    int point = 0;
    bool crosses = true;  ///< A main road crosses there. If not, one runs by at some distance.
    double cost = 0;
    double lost = 0;
  };
  struct Design {
    Interchange::Kind kind = Interchange::Kind::Diamond;
    std::vector<Guideway> ramps;
    std::vector<int> kept;  ///< The edges that they join.
    std::vector<Reserve> more;
  };

  const Guideway& way_of(const Offer& offer) const { return corridors_->ways[offer.carriageway]; }

  void add_offers(int motorway, std::vector<Offer>& offers) const {
    for (const int carriageway : {2 * motorway, 2 * motorway + 1}) {
      const Guideway& way = corridors_->ways[carriageway];
      for (int i = 0; i < way.last(); ++i) {
        if (brief_.near && distance(way.line[i], *brief_.near) > InterchangeBrief::kReach) continue;
        const double rank = city_->districts->rank.at(way.line[i]);
        const double cost = brief_.near ? distance(way.line[i], *brief_.near) / 100
                                        : std::abs(std::min(rank, 2.0) - 0.45) +
                                              city_->random("interchanges").range(key_of(snap(way.line[i])), 0, 0.3);
        if (i % 14 == 7) offers.push_back({carriageway, i, false, cost + 0.8});
        const auto crossing =
            carriageway % 2 == 0 ? roads_->first_crossing({way.line[i], way.line[i + 1]}) : std::nullopt;
        if (crossing)
          offers.push_back({carriageway, i, true,
                            cost + (roads_->edges()[crossing->edge].spec.kind == StreetClass::Arterial ? 0 : 0.5)});
      }
    }
  }

  /// With `only_first`, it must be its motorway's first to a street.
  bool is_wanted(const Offer& offer, bool only_first) const {
    const Guideway& way = way_of(offer);
    return std::ranges::none_of(corridors_->interchanges, [&](const PlannedInterchange& other) {
      if (std::ranges::count(other.motorways, offer.carriageway / 2) == 0) return false;
      const int apart = std::abs(way.point_nearest(other.site.at.at) - offer.point);
      const double gap = kGuideStep * (way.is_closed() ? std::min(apart, way.last() - apart) : apart);
      return other.site.joins_motorways() ? gap < 0.6 * kInterchangeSpacing : only_first || gap < kInterchangeSpacing;
    });
  }

  /// It goes straight on through junctions.
  RoadRay ray_along(int edge, Vec2 from, Vec2 heading) const {
    constexpr double kLength = 230;
    const GraphBuilder::Edge& first = roads_->edges()[edge];
    const double station = nearest_station(first.line, from);
    const bool forwards = dot(pose_at(first.line, station).heading, heading) > 0;
    RoadRay ray{forwards ? slice(first.line, station, kInfinity) : reversed(slice(first.line, 0, station)), {edge}};
    for (int knot = forwards ? first.to : first.from; length_of(ray.line) < kLength;) {
      ray.junctions.push_back(roads_->position(knot));
      const Vec2 before = unit(ray.line.back() - ray.line[ray.line.size() - 2]);
      const std::vector<int>& arms = roads_->knots()[knot].edges;
      const auto next = std::ranges::find_if(
          arms, [&](int other) { return dot(pose_at(roads_->line_from(knot, other), 0).heading, before) > 0.92; });
      if (next == arms.end()) break;
      const Polyline more = roads_->line_from(knot, ray.edges.emplace_back(*next));
      ray.line.insert(ray.line.end(), more.begin() + 1, more.end());
      knot = roads_->edges()[*next].from == knot ? roads_->edges()[*next].to : roads_->edges()[*next].from;
    }
    return ray;
  }

  /// Each side has the slip roads that cost the least main road.
  Design design_at_crossing(const Offer& offer) const {
    const Guideway& way = way_of(offer);
    const auto crossing = roads_->first_crossing({way.line[offer.point], way.line[offer.point + 1]});
    if (!crossing || city_->terrain->shore.at(crossing->at) < 40) return {};
    const Vec2 left = left_of(way.pose(offer.point).heading);
    const std::array rays{ray_along(crossing->edge, crossing->at, -left),
                          ray_along(crossing->edge, crossing->at, left)};
    const Random draw = city_->random("interchange kinds").with(key_of(snap(crossing->at)));
    const bool circles = brief_.has_roundabouts &&
                         city_->districts->rank.at(crossing->at) > city_->districts->ring_rank &&
                         draw.chance("circles", 0.45);
    Design design{circles ? Interchange::Kind::Roundabout : Interchange::Kind::Diamond,
                  {},
                  flatten<int>({rays[0].edges, rays[1].edges})};
    for (const int side : {0, 1}) {
      const RoadRay& ray = rays.at(side);
      std::vector<Guideway> best;
      double least = kInfinity;
      bool is_folded = false;
      for (const RampPair form :
           {circles ? RampPair::ToRoundabout : RampPair::Diamond, RampPair::FoldedAfter, RampPair::FoldedBefore}) {
        Design own{design.kind, designer_->pair(offer.carriageway + side, ray.line, ray.junctions, form), design.kept};
        if (own.ramps.empty()) continue;
        const double cost = road_lost_to(own) + (form > RampPair::ToRoundabout ? draw.range("fold", 0, 300) : 0) +
                            metres_over_water(own.ramps);
        if (cost >= least) continue;
        std::tie(least, best, is_folded) = std::tuple(cost, std::move(own.ramps), form > RampPair::ToRoundabout);
      }
      if (best.empty()) return {};
      if (is_folded) design.kind = Interchange::Kind::PartialCloverleaf;
      const double reach =
          std::max(nearest_station(ray.line, best[0].line.back()), nearest_station(ray.line, best[1].line.front()));
      design.more.push_back({snap(slice(ray.line, 0, reach + (circles ? 26 : 10))), circles ? 34.0 : 24.0});
      append(design.ramps, std::move(best));
    }
    return design;
  }

  Design design_trumpet(const Offer& offer) const {
    constexpr double kFurthest = 470;
    const Pose middle = way_of(offer).pose(offer.point);
    Design design{Interchange::Kind::Trumpet};
    std::array<Vec2, 2> terminals{};
    for (const int end : {0, 1}) {
      const double ahead = (0.5 - end) * InterchangeDesigner::kTrumpetSpread;
      const auto met = roads_->first_crossing({middle.offset(ahead, 0), middle.offset(ahead, -kFurthest)});
      if (!met || met->station < InterchangeDesigner::kTrumpetStem) return {};
      const Polyline& road = roads_->edges()[met->edge].line;
      const auto is_dry = [&](double back) {
        return city_->terrain->shore.at(met->at + left_of(middle.heading) * back) > 20;
      };
      if (std::abs(dot(pose_at(road, nearest_station(road, met->at)).heading, middle.heading)) < 0.85 ||
          std::min(distance(road.front(), met->at), distance(road.back(), met->at)) < 40 || !is_dry(0) || !is_dry(34))
        return {};
      terminals.at(end) = metres(snap(met->at));
      design.kept.push_back(met->edge);
    }
    design.ramps = designer_->trumpet(offer.carriageway, offer.point, terminals);
    return design;
  }

  double metres_over_water(const std::vector<Guideway>& ramps) const {
    double sum = 0;
    for (const Guideway& ramp : ramps) {
      for (const Vec2 at : ramp.line) sum += city_->terrain->shore.at(at) < 0 ? kGuideStep : 0;
    }
    return sum;
  }

  std::vector<int> edges_under(const Design& design) const {
    const ReservedLand land(flatten<Reserve>({reserves_round(design.ramps), design.more}), city_->bounds());
    Box box;
    for (const Guideway& ramp : design.ramps) box.include(bounds_of(ramp.line).grown(80));
    std::vector<int> under;
    for (int i = 0; i < count_of(roads_->edges()); ++i) {
      const GraphBuilder::Edge& edge = roads_->edges()[i];
      if (!edge.line.empty() && edge.box.meets(box) && std::ranges::count(design.kept, i) == 0 &&
          !land.admits(edge.line, true, 10))
        under.push_back(i);
    }
    return under;
  }

  /// The metres that it takes out or cuts off; infinite if any are the user's, or lead to the next province.
  double road_lost_to(const Design& design) const {
    const std::vector<GraphBuilder::Edge>& edges = roads_->edges();
    const std::vector<int> under = edges_under(design);
    if (std::ranges::any_of(under, [&](int edge) { return edges[edge].spec.given; })) return kInfinity;
    Parts before(count_of(roads_->knots()));
    Parts after = before;
    for (int i = 0; i < count_of(edges); ++i) {
      if (edges[i].line.empty()) continue;
      before.join(edges[i].from, edges[i].to);
      if (!std::ranges::binary_search(under, i)) after.join(edges[i].from, edges[i].to);
    }
    const int own = edges[design.kept[0]].from;
    double lost = 0;
    for (int i = 0; i < count_of(edges); ++i) {
      if (edges[i].line.empty() || before.of(edges[i].from) != before.of(own)) continue;
      if (after.of(edges[i].from) == after.of(own) && !std::ranges::binary_search(under, i)) continue;
      const bool is_from_gate = city_->terrain->province && !city_->bounds().grown(-1).holds(edges[i].box);
      lost += is_from_gate ? kInfinity : length_of(edges[i].line);
    }
    return lost;
  }

  void build(const Offer& offer, Design design) {
    for (const int edge : edges_under(design)) roads_->remove_edge(edge);
    corridors_->add_interchange({design.kind, way_of(offer).pose(offer.point)}, {offer.carriageway / 2},
                                std::move(design.ramps), std::move(design.more));
    designer_.reset();
  }

  Corridors* corridors_;
  GraphBuilder* roads_;
  const City* city_;
  InterchangeBrief brief_;
  std::unique_ptr<InterchangeDesigner> designer_;
};

/// The knot at which it ends; or -1 if its road has gone.
int add_stub(const Guideway& ramp, GraphBuilder& roads) {
  const Vec2 terminal = terminal_of(ramp).at;
  for (int i = 0; i < count_of(roads.edges()); ++i) {
    const GraphBuilder::Edge& edge = roads.edges()[i];
    if (edge.line.empty() || edge.spec.kind == StreetClass::Highway || !edge.box.grown(1).contains(terminal) ||
        distance_to_line(edge.line, terminal) > 1)
      continue;
    const int knot = roads.knot_on(i, terminal, 3);
    roads.add_sound(
        {resample({roads.position(knot), stub_end(ramp)}, kGuideStep), {StreetClass::Highway, ramp_section().width}});
    return knot;
  }
  return -1;
}

}  // namespace

void choose_interchanges(Corridors& corridors, GraphBuilder& roads, const City& city, const InterchangeBrief& brief) {
  InterchangeChooser(corridors, roads, city, brief).choose();
}

Pose terminal_of(const Guideway& ramp) {
  return ramp.gores[0] ? Pose{ramp.line.back(), -ramp.pose(ramp.last()).heading} : ramp.pose(0);
}

Vec2 stub_end(const Guideway& ramp) {
  constexpr double kLongestStub = 62;
  return metres(snap(terminal_of(ramp).offset(std::min(ramp.straight, kLongestStub), 0)));
}

void attach_to_stub(Guideway& ramp, const Network& network) {
  const auto found = std::ranges::find(network.nodes, snap(stub_end(ramp)), &Node::at);
  if (found == network.nodes.end()) return;
  Arm stub = found->arms[0].reversed();
  // A stream may have cut it in parts.
  while (network.nodes[network.start_of(stub)].arms.size() == 2) {
    const std::vector<Arm>& arms = network.nodes[network.start_of(stub)].arms;
    const Arm next = arms[arms[0] == stub ? 1 : 0];
    if (network.streets[next.street].kind != StreetClass::Highway) break;
    stub = next.reversed();
  }
  const Node& node = network.nodes[network.start_of(stub)];
  const bool ends_there = ramp.gores[0].has_value();
  Polyline line = ends_there ? ramp.line : reversed(ramp.line);
  // A roundabout has cut it short.
  const Vec2 end = line.back();
  while (distance(line.back(), end) < distance(metres(node.at), end) + 3) line.pop_back();
  line.push_back(metres(node.at));
  ramp.line = ends_there ? line : reversed(line);
  ramp.widths.resize(line.size(), ramp.widths[0]);
  const std::vector<double>& heights = network.streets[stub.street].heights;
  ramp.terminal = {stub.backwards ? heights.back() : heights.front(), junction_reach(network, stub)};
  for (const Arm arm : node.arms) {
    if (network.streets[arm.street].kind != StreetClass::Highway) ramp.name = network.streets[arm.street].name;
  }
}

void add_ramp_stubs(Corridors& corridors, GraphBuilder& roads) {
  for (PlannedInterchange& interchange : corridors.interchanges) {
    std::vector<int> knots;
    for (const Guideway& ramp : std::span(corridors.ways).subspan(interchange.first_ramp, interchange.ramp_count)) {
      if (!interchange.is_left_out && ramp.straight > 0) knots.push_back(add_stub(ramp, roads));
    }
    if (interchange.site.kind != Interchange::Kind::Roundabout) continue;
    int rings = 0;
    for (const int knot : each_once(std::move(knots))) rings += knot >= 0 && roads.make_roundabout(knot, 21) ? 1 : 0;
    if (rings == 0) interchange.site.kind = Interchange::Kind::Diamond;
  }
}

}  // namespace cardo
