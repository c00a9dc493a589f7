// Roads and cross streets on 10 m cells, wherever Perlin noise passes a threshold.
#include "generate/streets/local_streets/noise_grid.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "generate/streets/local_streets/plot.hpp"

namespace cardo {
namespace {

constexpr double kCell = 10;

Noise noise_for(const City& city, const StreetStyle& style, Key use) {
  return {city.random("noise grid", city.recipe.seeds.streets).with(style.seed).bits32(use), style.noise_grid.scale};
}

/// Joins the streets to the west and east, unless a junction nearby would pull it off its row.
bool add_cross_street(Plot& plot, Vec2 middle, double reach) {
  const GraphBuilder& builder = plot.builder();
  if (!plot.holds(middle)) return false;
  Polyline line;
  for (const double side : {-1.0, 1.0}) {
    const auto met = builder.first_crossing({middle, middle + Vec2(side * (reach + 60), 0)});
    if (!met) return false;
    const Polyline& road = builder.edges()[met->edge].line;
    const std::vector<int> knots = builder.knots_near(met->at, 24);
    const bool on_row =
        knots.empty() ? !builder.edges()[met->edge].sealed : distance(builder.position(knots[0]), met->at) < 0.5;
    if (!on_row && road.front().x == road.back().x) return false;
    line.push_back(met->at + Vec2(std::max(0.0, side), 0));
  }
  Proposal street = plot.proposal(line);
  street.snap = 0;
  street.must_join = true;
  street.earthworks = 4;  // It cannot turn aside on a hill.
  return plot.add(street).has_value();
}

}  // namespace

std::vector<double> noise_grid_columns(const City& city, const StreetStyle& style) {
  const Noise noise = noise_for(city, style, "columns");
  const Box room = city.bounds().grown(-3 * kCell);
  std::vector<double> columns;
  for (int cell = ceil_to_int(room.low.x / kCell); (cell + 0.5) * kCell < room.high.x; ++cell) {
    const double x = (cell + 0.5) * kCell;
    const bool clear = columns.empty() || x - columns.back() >= 75 * style.block_size;
    if (clear && noise.at(x, 0) > style.noise_grid.main_threshold) columns.push_back(x);
  }
  return columns;
}

void noise_grid_streets(Plot& plot) {
  const Box box = bounds_of(plot.cell().outline[0]);
  std::vector<double> columns = noise_grid_columns(plot.city(), plot.style());
  std::erase_if(columns, [&](double x) { return x < box.low.x + 1 || x > box.high.x - 1; });
  for (const double x : columns) plot.add_cut({x, box.low.y}, {x, box.high.y}, 20);

  const Noise noise = noise_for(plot.city(), plot.style(), "rows");
  const double step = kNoiseGridRows.step.y;
  columns.insert(columns.begin(), box.low.x);
  columns.push_back(box.high.x);
  for (int i = 1; i < count_of(columns); ++i) {
    double last = -kInfinity;
    for (int row = floor_to_int(box.low.y / step); row * step < box.high.y; ++row) {
      const Vec2 middle((columns[i - 1] + columns[i]) / 2, kNoiseGridRows.origin.y + row * step);
      if (middle.y - last < 0.9 * plot.block_at(middle).x ||
          noise.at(middle.x, middle.y) <= plot.style().noise_grid.cross_threshold)
        continue;
      if (add_cross_street(plot, middle, (columns[i] - columns[i - 1]) / 2 + 1)) last = middle.y;
    }
  }
  plot.resolve_dead_ends(0);
}

}  // namespace cardo
