#include "edit/store/grid_painting.hpp"

#include "base/cancel.hpp"

namespace cardo {
namespace {

/// `grid_of` finds the grid in a city. Its first sample is at `origin`.
template <typename Sample>
Plan::Repaint* repaint_grid(Plan& plan, const std::function<Grid<Sample>&(City&)>& grid_of, Vec2 origin, Vec2 step,
                            const Box& box, const std::function<double(Vec2, double)>& value) {
  Grid<Sample>& grid = grid_of(plan.working);
  const glm::ivec2 first = max(glm::ivec2(ceil((box.low - origin) / step)), 0);
  const glm::ivec2 last =
      min(glm::ivec2(floor((box.high - origin) / step)), glm::ivec2(grid.columns(), grid.rows()) - 1);
  std::vector<std::pair<glm::ivec2, Sample>> changes;
  for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
    check_cancel();
    for (at.x = first.x; at.x <= last.x; ++at.x) {
      const auto sample = static_cast<Sample>(value(origin + step * Vec2(at), grid[at]));
      if (sample != grid[at]) changes.emplace_back(at, sample);
    }
  }
  if (changes.empty()) return nullptr;
  for (auto& [at, sample] : changes) std::swap(grid[at], sample);
  plan.repaints.push_back({box.grown(std::max(step.x, step.y)), [grid_of, changes = std::move(changes)](City& city) {
                             Grid<Sample>& own = grid_of(city);
                             for (const auto& [at, sample] : changes) own[at] = sample;
                           }});
  return &plan.repaints.back();
}

/// Bare land has no labels, and one rank all over.
void give_districts_grids(Plan& plan) {
  const Shared<Districts> old = plan.working.districts;
  const Box bounds = plan.working.bounds();
  const double spacing = std::max(10.0, std::max(bounds.size().x, bounds.size().y) / 800);
  Districts& districts = plan.working.districts.edit();
  districts.labels = Grid<std::uint8_t>(ceil_to_int(bounds.size().x / spacing), ceil_to_int(bounds.size().y / spacing),
                                        Districts::kByRank);
  districts.rank = old->rank.resampled(spacing);
  plan.repaints.push_back({{}, [old](City& city) { city.districts = old; }});
}

}  // namespace

Plan::Repaint* repaint(Plan& plan, Field Terrain::* field, const Box& box,
                       const std::function<double(Vec2, double)>& value) {
  const Field& own = plan.working.terrain.edit().*field;
  return repaint_grid<float>(
      plan, [field](City& city) -> Grid<float>& { return (city.terrain.edit().*field).samples(); }, own.bounds().low,
      own.spacing(), box, value);
}

void paint_district(Plan& plan, const PaintedLand& land, int district, bool overwrites) {
  if (plan.working.districts->labels.empty()) give_districts_grids(plan);
  const Districts& districts = plan.working.districts.edit();
  const Box bounds = plan.working.bounds();
  const Box box = bounds_of(land.outline).grown(1);
  const Vec2 step = bounds.size() / Vec2(districts.labels.columns(), districts.labels.rows());
  repaint_grid<std::uint8_t>(
      plan, [](City& city) -> Grid<std::uint8_t>& { return city.districts.edit().labels; }, bounds.low + step / 2.0,
      step, box,
      [&](Vec2 at, double old) {
        return (overwrites || old == Districts::kByRank) && land.holds(at) ? district : old;
      });
  Plan::Repaint* ranks = repaint_grid<float>(
      plan, [](City& city) -> Grid<float>& { return city.districts.edit().rank.samples(); }, bounds.low,
      districts.rank.spacing(), box,
      [&](Vec2 at, double old) {
        if (!land.holds(at)) return old;
        const bool is_town = (overwrites ? district : districts.nearest_to(at)) != districts.countryside();
        return is_town ? std::min(old, 0.85) : std::max(old, 1.4);
      });
  if (ranks != nullptr) ranks->moves_town_edge = true;
}

}  // namespace cardo
