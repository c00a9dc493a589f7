#include "generate/streets/local_streets/cell_filling.hpp"

#include "base/lists.hpp"
#include "base/method.hpp"
#include "generate/streets/graph/assembly.hpp"
#include "generate/streets/local_streets/l_system.hpp"
#include "generate/streets/street_stage.hpp"
#include "model/derived/painted_map.hpp"
#include "model/settings/shape_rules.hpp"

namespace cardo {
namespace {

void leave_empty(Plot& /*plot*/) {}

constexpr std::array<Method<FillCell>, 7> kMethods{{{"growth", grow_streets},
                                                    {"voronoi", voronoi_streets},
                                                    {"turtle", turtle_streets},
                                                    {"colonization", colonize_streets},
                                                    {"grammar", grammar_streets},
                                                    {"noise-grid", noise_grid_streets},
                                                    {"none", leave_empty}}};

/// The method that most of the cell's town land asks for.
std::string method_in(const Cell& cell, const Districts& districts) {
  std::map<std::string, int> votes;
  for (const District& district : districts.list) votes[district.street_method] = 0;
  for (const Vec2 at : votes.size() > 1 ? grid_inside(cell.outline, Plot::kProbeSpacing) : std::vector<Vec2>())
    votes[districts.at(at).street_method] += districts.in_town(at) ? 1 : 0;
  return std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
}

}  // namespace

std::vector<std::string_view> street_methods() { return flatten<std::string_view>({{"auto"}, method_names(kMethods)}); }

std::string method_of(const Cell& cell, const StreetStyle& style, const Districts& districts) {
  return style.method == "auto" ? method_in(cell, districts) : style.method;
}

Random random_for(const Cell& cell, const StreetStyle& style, Random random) {
  return random.with(style.seed, key_of(snap(centroid_of(cell.outline[0]))));
}

bool takes(const StreetArea& area, const Cell& cell, const Districts& districts) {
  if (area.at && !contains(cell.outline, snap(place_of(*area.at)))) return false;
  if (area.district == "any") return true;
  std::vector<Vec2> town = grid_inside(cell.outline, Plot::kProbeSpacing);
  std::erase_if(town, [&](Vec2 at) { return !districts.in_town(at); });
  return !town.empty() &&
         3 * std::ranges::count_if(town, [&](Vec2 at) { return districts.at(at).name == area.district; }) >=
             count_of(town);
}

void prepare_style(const StreetStyle& style, const City& city, const Inputs& inputs, PatternMaps& maps) {
  check_l_system(style.turtle);
  check_shape_rules(style.grammar.rules, "streets.grammar.rules");
  for (const Pattern& pattern : style.growth.patterns) {
    if (pattern.map.empty() || maps.contains(pattern.map)) continue;
    maps[pattern.map] = spread_over(greys_of(inputs.picture(pattern.map)), city.bounds(), 10);
  }
}

std::vector<StreetLine> local_streets(const Cell& cell, const City& city, const StreetStyle& style,
                                      const PatternMaps& maps, Random random) {
  city.terrain->prefetch(bounds_of(cell.outline[0]));
  Plot plot(cell, city, style, maps, random_for(cell, style, random));
  find_method(kMethods, method_of(cell, style, city.districts))(plot);
  std::vector<StreetLine> pieces;
  for (const GraphBuilder::Edge& edge : plot.builder().edges()) {
    if (edge.sealed || edge.line.empty()) continue;
    // Whatever a method does, its streets must not meet those of another cell.
    if (contains(cell.outline, snap(halfway_along(edge.line).at))) pieces.push_back({edge.line, edge.spec});
  }
  return pieces;
}

std::vector<Cell> cells_between(const std::vector<Street>& main_roads, const City& city) {
  GraphBuilder builder(city, city.bounds());
  for (const Street& street : main_roads)
    builder.add_sealed({metres(street.points), {.kind = street.kind, .roundabout = street.roundabout}});
  return find_cells(builder, city_lattice(city, city.recipe.streets.main_roads == "grid"), city.bounds()).cells;
}

std::vector<Street> refill(Cell cell, const std::vector<Street>& kept, const City& city, const StreetStyle& style,
                           const Inputs& inputs) {
  PatternMaps maps;
  prepare_style(style, city, inputs, maps);
  for (const Street& street : kept) {
    const Polyline line = metres(street.points);
    cell.boundary.push_back({{line, {}}, false, true});
  }
  std::vector<StreetLine> pieces =
      local_streets(cell, city, style, maps, city.random("streets", city.recipe.seeds.streets));
  // With the boundary in place, no two streets are joined into one where they meet it.
  for (const BoundaryStretch& boundary : cell.boundary)
    pieces.push_back({boundary.piece.line, {.kind = StreetClass::Arterial}});
  std::vector<Street> streets = assemble(std::move(pieces), city).streets;
  std::erase_if(streets, [](const Street& street) { return street.kind != StreetClass::Local; });
  return streets;
}

}  // namespace cardo
