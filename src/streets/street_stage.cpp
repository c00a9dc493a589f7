#include "streets/street_stage.hpp"

#include <array>

#include "base/lists.hpp"
#include "base/method.hpp"
#include "streets/assembly.hpp"
#include "streets/bridges.hpp"
#include "streets/growth.hpp"
#include "streets/levels.hpp"
#include "streets/main_roads.hpp"

namespace cardo {
namespace {

constexpr std::array kMethods{Method<FillCell>{"growth", grow_streets}};

std::vector<Piece> local_streets(const Cell& cell, const City& city, FillCell* fill) {
  GraphBuilder builder(city.terrain, bounds_of(cell.outline[0]), city.districts.sites.airfield);
  for (const BoundaryPiece& boundary : cell.boundary) {
    const int start = builder.add_sealed(boundary.piece.line, boundary.piece.kind);
    if (boundary.starts_preferred) builder.prefer(start);
  }
  fill(cell, city, city.random("streets").with(key_of(snap(centroid_of(cell.outline[0])))), builder);

  std::vector<Piece> pieces;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (!edge.sealed && !edge.line.empty()) pieces.push_back({edge.line, edge.kind});
  }
  return pieces;
}

}  // namespace

std::vector<std::string_view> street_methods() {
  std::vector<std::string_view> names = method_names(kMethods);
  names.emplace_back("none");
  return names;
}

Network make_streets(const City& city, Context& context) {
  if (!city.recipe.has_town()) return {};
  FillCell* const fill = find_method(kMethods, city.recipe.streets.method);
  Cells cells = find_cells(lay_main_roads(city, context), city.bounds());
  std::vector<std::vector<Piece>> local(cells.cells.size());
  context.parallel_for(local.size(), [&](std::size_t i) { local[i] = local_streets(cells.cells[i], city, fill); });
  append(cells.main_roads, flatten(std::move(local)));

  Network network = assemble(cells.main_roads, city);
  set_levels(network, city.terrain);
  return split_at_bridges(network, city.terrain);
}

}  // namespace cardo
