#include "generate/transport/transport_stage.hpp"

#include <climits>

#include "generate/streets/main_roads/main_links.hpp"
#include "generate/streets/street_stage.hpp"
#include "generate/transport/feeder_roads.hpp"
#include "generate/transport/interchange_sites.hpp"
#include "generate/transport/railway_sites.hpp"
#include "generate/transport/tram_routes.hpp"
#include "generate/transport/tramways.hpp"
#include "generate/transport/works.hpp"
#include "generate/transport/zoning.hpp"

namespace cardo {
namespace {

/// The reserves, with enough of the stations for the zones round them.
Transport sketch_of(const Corridors& corridors) {
  Transport transport = corridors.outline();
  if (!corridors.railway) return transport;
  for (const RailSite& site : corridors.railway->stations) {
    const Vec2 at = corridors.railway->way.line[site.middle()];
    transport.stations.push_back({.at = at, .hall = transport.stations.empty() ? std::optional(at) : std::nullopt});
  }
  return transport;
}

void fit_main_roads(Corridors& corridors, RoadPlanner& planner, City& city) {
  GraphBuilder& roads = planner.builder();
  choose_interchanges(corridors, roads, city);
  if (const std::vector<Polyline> feeders = feeder_roads(corridors, city);
      !feeders.empty() && !city.recipe.has_given_roads()) {
    city.transport = corridors.outline();
    roads.read_reserves();
    for (const Polyline& line : feeders) planner.lay(resample(line, 15), StreetClass::Collector);
    join_and_prune(planner);
    choose_interchanges(corridors, roads, city);
  }
  corridors.leave_out_unjoined();
  city.transport = sketch_of(corridors);
  zone_for_transport(city);
  roads.read_reserves();
  if (corridors.railway && corridors.railway->has_main_station)
    planner.lay(station_road(*corridors.railway), StreetClass::Collector);
  if (!city.transport->reserves.empty() && !city.recipe.has_given_roads()) join_and_prune(planner);
  add_ramp_stubs(corridors, roads);
  if (city.recipe.transport.trams == "yes") choose_tram_routes(roads, city);
}

void rejoin(std::vector<Street> streets, City& city, Context& context) {
  Network joined = join_up(std::move(streets), city.bounds(), &context);
  city.network.nodes = std::move(joined.nodes);
  city.network.streets = std::move(joined.streets);
}

/// Those that the corridors may come near.
std::pair<Network, std::vector<int>> streets_by(const Transport& transport, const City& city) {
  const ReservedLand land(transport.reserves, city.bounds());
  const Network& all = city.network;
  std::vector<bool> is_near(all.nodes.size());
  for (const Street& street : all.streets) {
    const Box box = bounds_of(street.points);
    const double reach = length(box.size()) / 2 + street.section.width + 10;
    if (land.clearance_at(box.centre(), reach) < reach) is_near[street.from] = is_near[street.to] = true;
  }
  std::vector<int> indices;
  std::vector<Street> near;
  for (int i = 0; i < count_of(all.streets); ++i) {
    if (!is_near[all.streets[i].from] && !is_near[all.streets[i].to]) continue;
    indices.push_back(i);
    near.push_back(all.streets[i]);
  }
  Network network = join_up(std::move(near), city.bounds());
  network.sharpest_corner = all.sharpest_corner;
  return {std::move(network), std::move(indices)};
}

void build(Corridors& corridors, City& city, Context& context) {
  for (Guideway& way : corridors.ways) {
    if (way.straight > 0) attach_to_stub(way, city.network);
  }
  std::erase_if(city.network.streets, is_motorway);
  rejoin(std::move(city.network.streets), city, context);
  const auto [near, indices] = streets_by(corridors.outline(), city);
  Works works = build_corridors(corridors, near, city);
  std::vector<Street> streets = std::move(city.network.streets);
  for (auto& [index, parts] : works.bridged) {
    streets[indices[index]] = std::move(parts[0]);
    streets.insert(streets.end(), parts.begin() + 1, parts.end());
  }
  append(streets, std::move(works.streets));
  rejoin(std::move(streets), city, context);
  lay_tramways(city.network, city.terrain, works.transport);
  city.transport = std::move(works.transport);
}

/// Returns a measure of what it leaves out: 1 for the ring of two motorways, and more for any other line.
int try_lines(City& city, int attempt, const Inputs& inputs, Context& context) {
  const TransportSettings& settings = city.recipe.transport;
  const Corridors lines = plan_corridors(city, attempt, context);
  city.transport = lines.outline();
  std::vector<Corridors> drafts;
  Streets streets = make_streets(city, inputs, context, [&](RoadPlanner& planner, City& own) {
    fit_main_roads(drafts.emplace_back(lines), planner, own);
  });
  city.network = std::move(streets.network);
  Corridors& corridors = drafts[streets.draft];
  build(corridors, city, context);
  zone_for_transport(city);
  for (const std::string& warning : corridors.warnings) context.warn(warning);
  if (settings.trams == "yes" && std::ranges::count(city.transport->rails, RailType::Tram, &Rail::type) == 0)
    context.warn("the trams are left out, since no arterial in town is long and gentle enough");
  const auto lacks = [&](std::string_view kind) {
    const auto is_it = [&](const Guideway& axis) { return !axis.line.empty() && axis.is_closed() == (kind == "ring"); };
    return (settings.highways == kind || settings.highways == "both") && std::ranges::none_of(corridors.axes, is_it);
  };
  const int for_ring = settings.highways == "both" ? 1 : 2;
  return (lacks("ring") ? for_ring : 0) + (lacks("through") ? 2 : 0) +
         (settings.rail != "none" && !corridors.railway ? 2 : 0);
}

}  // namespace

void add_streets_and_transport(City& city, const Inputs& inputs, Context& context) {
  const TransportSettings& settings = city.recipe.transport;
  if (!settings.has_lines() || !city.recipe.has_town()) {
    if (settings.has_lines())
      context.warn("transport.highways, rail and trams are left out, since the map has no streets");
    city.network = make_streets(city, inputs, context).network;
    return;
  }
  // Whether a line can be built shows only once the streets are there.
  constexpr int kAttempts = 6;
  const City bare = city;
  std::vector<std::string> warnings;
  std::map<std::string, std::size_t> repairs;
  for (int attempt = 0, least = INT_MAX; attempt < kAttempts && least > (attempt < 2 ? 0 : 1); ++attempt) {
    City own = bare;
    Context trial = context.unheard();
    const int shortfall = try_lines(own, attempt, inputs, trial);
    if (shortfall >= least) continue;
    least = shortfall;
    city = std::move(own);
    warnings = trial.warnings();
    repairs = trial.repairs();
  }
  for (const std::string& warning : warnings) context.warn(warning);
  for (const auto& [kind, count] : repairs) context.count_repair(kind, count);
}

}  // namespace cardo
