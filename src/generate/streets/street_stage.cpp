#include "generate/streets/street_stage.hpp"

#include <fmt/format.h>
#include <array>

#include "base/lists.hpp"
#include "base/method.hpp"
#include "base/text.hpp"
#include "generate/streets/bridges.hpp"
#include "generate/streets/graph/assembly.hpp"
#include "generate/streets/levels.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"
#include "generate/streets/local_streets/noise_grid.hpp"
#include "generate/streets/main_roads/access_roads.hpp"
#include "generate/streets/main_roads/country_roads.hpp"
#include "generate/streets/main_roads/given_roads.hpp"
#include "generate/streets/main_roads/main_links.hpp"
#include "generate/streets/names.hpp"
#include "generate/streets/retaining_walls.hpp"
#include "generate/streets/score.hpp"
#include "generate/streets/tunnels.hpp"

namespace cardo {
namespace {

void lay_nothing(RoadPlanner& /*planner*/) {}

constexpr std::array<Method<LayRoads>, 6> kLayouts{{{"routed", lay_routed_roads},
                                                    {"boulevards", lay_boulevards},
                                                    {"rings", lay_rings},
                                                    {"grid", lay_grid},
                                                    {"noise-grid", lay_noise_grid},
                                                    {"none", lay_nothing}}};

std::string layout_of(const Recipe& recipe) {
  const StreetSettings& settings = recipe.streets;
  if (settings.main_roads != "auto") return settings.main_roads;
  if (recipe.has_given_roads()) return "none";
  return settings.style.method == "noise-grid" ? "noise-grid" : "routed";
}

void check_area_districts(const StreetSettings& settings, const Districts& districts) {
  std::vector<std::string_view> names{"any"};
  for (const District& district : districts.list) names.push_back(district.name);
  for (const StreetArea& area : settings.areas) {
    if (std::ranges::count(names, area.district) > 0) continue;
    throw InputError(
        fmt::format(R"(streets.areas names the district "{}", but there are only: {})", area.district, join(names)));
  }
}

void warn_of_earthworks(const Network& network, const Terrain& terrain, Context& context) {
  std::pair<double, Point> deepest{15, {}};
  for (const Street& street : network.streets) {
    for (int i = 0; street.given && street.storey == Storey::Ground && i < count_of(street.points); ++i) {
      deepest = std::max(
          deepest, {std::abs(street.heights[i] - terrain.street_level_at(metres(street.points[i]))), street.points[i]});
    }
  }
  if (deepest.first <= 15) return;
  context.warn(
      fmt::format("your road at ({:.0f}, {:.0f}) needs {:.0f} m of cut or fill, since the land is too steep for it",
                  metres(deepest.second).x, metres(deepest.second).y, deepest.first));
}

/// One try at the network, with what the user should hear if it is kept.
struct Draft {
  Network network;
  std::vector<std::string> warnings;
  int refusals = 0;
};

class Drafter {
 public:
  Drafter(const City& city, const Inputs& inputs, Context& context)
      : city_(&city), settings_(&city.recipe.streets), context_(&context), given_(given_roads(city, inputs)) {
    check_area_districts(*settings_, city.districts);
    prepare_style(settings_->style, city, inputs, maps_);
    for (const StreetArea& area : settings_->areas) prepare_style(area.style, city, inputs, maps_);
  }

  /// The main roads, cut at their slots, and the local streets between them.
  std::vector<StreetLine> filled(const GraphBuilder& roads, const City& city, const std::optional<Lattice>& lattice,
                                 Random random, Draft& draft) const {
    Cells cells = find_cells(roads, lattice, city_->bounds(), context_);
    const std::vector<const StreetStyle*> styles = styles_of(cells.cells, draft);
    std::vector<std::vector<StreetLine>> local(cells.cells.size());
    context_->parallel_for(local.size(), [&](std::size_t i) {
      local[i] = local_streets(cells.cells[i], city, *styles[i], maps_, random);
      cells.cells[i] = {};
    });
    local.insert(local.begin(), std::move(cells.main_roads));
    return flatten(std::move(local));
  }

  Draft draft(Random random, const ExtendRoads& extend) const {
    Draft draft;
    City city = *city_;
    const std::string layout = layout_of(city_->recipe);
    const std::optional<Lattice> lattice =
        layout == "noise-grid" ? kNoiseGridRows : city_lattice(*city_, layout == "grid");
    std::vector<StreetLine> pieces =
        filled(main_roads(layout, random, extend, city, draft), city, lattice, random, draft);
    const std::vector<StreetLine> stranded = remove_stranded(pieces, *city_);
    draft.refusals += count_of(stranded);
    if (const auto lost = std::ranges::find_if(stranded, [](const StreetLine& piece) { return piece.spec.given; });
        lost != stranded.end()) {
      draft.warnings.push_back(
          fmt::format("your road at ({:.0f}, {:.0f}) is left out, since no road could join it to the rest",
                      lost->line[0].x, lost->line[0].y));
    }
    draft.network = assemble(std::move(pieces), city, *context_);
    set_levels(draft.network, city_->terrain, *context_);
    draft.network.score = score_of(draft.network, *city_, *context_);
    return draft;
  }

 private:
  GraphBuilder main_roads(const std::string& layout, Random random, const ExtendRoads& extend, City& city,
                          Draft& draft) const {
    RoadPlanner planner(city, random.with("main roads"), *context_);
    for (const Vec2 at : lay_given_roads(given_, planner)) {
      draft.warnings.push_back(
          fmt::format("part of your road through ({:.0f}, {:.0f}) is left out: it is off the map or on forbidden "
                      "ground, or meets another at under 23 degrees",
                      at.x, at.y));
    }
    // These need no route until their patterns are laid.
    const bool routes_late = layout == "grid" || layout == "boulevards" || layout == "rings";
    context_->side_by_side({[&] { find_method(kLayouts, layout)(planner); },
                            [&] {
                              if (routes_late) planner.prepare_routes();
                            }});
    if (layout != "none" && layout != "noise-grid") {
      lay_roads_between_centres(planner);
      finish_main_roads(planner);
      lay_access_roads(planner);
    }
    if (!given_.empty()) link_given_roads(planner);
    if (given_.empty() && layout != "none") link_outlying_towns(planner);
    lay_gate_roads(planner);
    if (extend) extend(planner, city);
    add_roundabouts(planner);
    draft.refusals = planner.refusals();
    return std::move(planner.builder());
  }

  std::vector<const StreetStyle*> styles_of(const std::vector<Cell>& cells, Draft& draft) const {
    std::vector<const StreetStyle*> styles(cells.size(), &settings_->style);
    for (int index = 0; index < count_of(settings_->areas); ++index) {
      const StreetArea& area = settings_->areas[index];
      for (std::size_t i = 0; i < cells.size(); ++i) {
        if (takes(area, cells[i], city_->districts)) styles[i] = &area.style;
      }
    }
    for (int index = 0; index < count_of(settings_->areas); ++index) {
      if (std::ranges::find(styles, &settings_->areas[index].style) != styles.end()) continue;
      draft.warnings.push_back(
          fmt::format("streets.areas[{}] has no cell: none matches it, or a later area takes them", index));
    }
    return styles;
  }

  const City* city_;
  const StreetSettings* settings_;
  Context* context_;
  std::vector<StreetLine> given_;
  PatternMaps maps_;
};

}  // namespace

std::vector<std::string_view> main_road_layouts() {
  return flatten<std::string_view>({{"auto"}, method_names(kLayouts)});
}

std::vector<StreetLine> with_local_streets(const GraphBuilder& main_roads, const City& city, const Inputs& inputs,
                                           Context& context) {
  Draft draft;
  std::vector<StreetLine> pieces = Drafter(city, inputs, context)
                                       .filled(main_roads, city, city_lattice(city, false),
                                               city.random("streets", city.recipe.seeds.streets), draft);
  for (const std::string& warning : draft.warnings) context.warn(warning);
  return pieces;
}

Network network_of_lane(Polyline line, const City& city, Context& context) {
  Network network = assemble({{std::move(line), {}}}, city, context);
  set_levels(network, city.terrain, context);
  network.score = score_of(network, city, context);
  place_retaining_walls(network, city, context);
  name_streets(network, city);
  return network;
}

Streets make_streets(const City& city, const Inputs& inputs, Context& context, const ExtendRoads& extend) {
  const StreetSettings& settings = city.recipe.streets;
  const Drafter drafter(city, inputs, context);
  if (!city.recipe.has_town()) return {};
  Draft best = drafter.draft(city.random("streets", city.recipe.seeds.streets), extend);
  int kept = 0;
  int attempts = 1;
  for (; attempts < settings.attempts && best.network.score.total() < settings.good_score; ++attempts) {
    Draft other = drafter.draft(city.random("streets", city.recipe.seeds.streets).with(attempts), extend);
    if (other.network.score.total() <= best.network.score.total()) continue;
    best = std::move(other);
    kept = attempts;
  }
  for (const std::string& warning : best.warnings) context.warn(warning);
  if (city.recipe.transport.tunnels == "yes") best.network = with_tunnels(std::move(best.network), city.terrain);
  warn_of_earthworks(best.network, city.terrain, context);
  context.count_repair("street piece left out", best.refusals);

  const double sharpest_corner = best.network.sharpest_corner;
  const NetworkScore score = best.network.score;
  Network network = split_at_bridges(std::move(best.network), city.terrain, context);
  network.sharpest_corner = sharpest_corner;
  network.score = score;
  network.score.attempts = attempts;
  // They change different members of the streets.
  context.side_by_side({[&] { name_streets(network, city); }, [&] { place_retaining_walls(network, city, context); }});
  return {std::move(network), kept};
}

}  // namespace cardo
