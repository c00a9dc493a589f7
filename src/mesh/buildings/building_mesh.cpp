#include "mesh/buildings/building_mesh.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "mesh/buildings/model_mesh.hpp"
#include "mesh/buildings/passage_mesh.hpp"
#include "mesh/buildings/roofs.hpp"
#include "mesh/buildings/wall_fittings.hpp"
#include "mesh/far/far_materials.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {
namespace {

/// Metres that walls reach further down in a far chunk, whose ground is less exact.
constexpr double kFarFooting = 1;

void mesh_sections(const Building& building, const Paint& plinth, const City& city, const Ground& ground,
                   const BuildingLayer& layer) {
  const Convex plan = metres(building.masses[0].outline.rings[0]);
  layer.mesh->prism(plinth, plan, building.foot, building.base - 0.01);
  mesh_doorsteps(doorsteps_at({mix(plan[0], plan[1], 0.5), unit(plan[1] - plan[0])}, building, city, ground), plinth,
                 *layer.mesh);
  for (const KitSection& section : building.sections) {
    mesh_model(*layer.library, section.model, {plan[0], unit(plan[1] - plan[0])}, building.base + section.bottom,
               {distance(plan[0], plan[1]), distance(plan[1], plan[2]), section.top - section.bottom}, *layer.book,
               *layer.mesh);
  }
}

/// Where a slope bares enough of the plinth, each bay has a low window.
void add_cellar_windows(Facade& facade, const std::vector<Box>& gaps, const FacadeBrief& brief) {
  const Wall& wall = *brief.wall;
  const double top = brief.building->base - 0.35;
  for (int bay = 0; bay < wall.bays && wall.outlook != Outlook::Party; ++bay) {
    const double station = wall.size * (bay + 0.5) / wall.bays;
    const double sill = brief.ground->height_at(wall.start.offset(station, 0)) + 0.5;
    if (top - sill < 0.6 ||
        std::ranges::any_of(gaps, [&](const Box& gap) { return station > gap.low.x && station < gap.high.x; }))
      continue;
    facade.openings.push_back(
        {{{station - 0.5, std::max(sill, top - 1.2)}, {station + 0.5, top}}, 0.033, opening_kind(Pane::Casement)});
  }
}

/// From the building's foot up to a face, and round any doorway or shop that reaches down into it.
void add_plinth(Facade& facade, const Shape& face, const FacadeBrief& brief) {
  const Building& building = *brief.building;
  const Finish plinth = brief.wall->outlook == Outlook::Party ? face.finish : brief.scope.finish(Attribute::Plinth);
  const auto add = [&](double from, double to, double top) {
    if (to - from > 0.003) facade.panels.push_back({{{from, building.foot}, {to, top}}, 0, plinth});
  };
  std::vector<Box> gaps = facade.lowered;
  if (facade.doorway.low.y < face.box.low.y - 0.001) gaps.push_back(facade.doorway);
  sort_by(gaps, [](const Box& gap) { return gap.low.x; });
  double station = 0;
  for (const Box& gap : gaps) {
    add(station, gap.low.x, face.box.low.y);
    add(gap.low.x, gap.high.x, gap.low.y);
    station = gap.high.x;
  }
  add(station, face.box.high.x, face.box.low.y);
  // Only a slope makes its foot so deep.
  if (!brief.shallow && building.base - building.foot > 3) add_cellar_windows(facade, gaps, brief);
}

/// Lets the wall run on behind a canopy or band, wherever that takes fewer panels than going round it.
void join_behind_relief(Facade& facade, Finish wall) {
  constexpr std::size_t kMostReliefs = 8;  // Each one sorts all the panels.
  if (facade.reliefs.size() > kMostReliefs) return;
  for (const Relief& relief : facade.reliefs) {
    if (relief.from.depth != 0 || relief.to.depth <= 0) continue;
    std::vector<Shape> panels = facade.panels;
    panels.push_back({relief.from.box, 0, wall});
    merge_panels(panels);
    if (panels.size() < facade.panels.size()) facade.panels = std::move(panels);
  }
}

/// A real building's upper parts may reach out over nothing.
void mesh_soffits(const Building& building, const Paint& paint, MeshBuilder& mesh) {
  for (const Mass& mass : building.masses) {
    if (mass.first_floor == 0) continue;
    for (const Slab& slab : slabs_of(mass, building)) {
      for (const Ring& piece : slab.passage == nullptr ? convex_pieces(slab.plan) : Region())
        mesh.level_face(paint, reversed(metres(piece)), slab.bottom);
    }
  }
}

void mesh_bare_wall(const Wall& wall, const Building& building, const Paint& paint, const BuildingLayer& layer) {
  const Vec2 end = wall.start.offset(wall.size, 0);
  const double foot = building.foot - (layer.far_atlas ? kFarFooting : 0);
  const double bottom = wall.lintel.value_or(wall.bottom == 0 ? foot : building.level_of(wall.bottom));
  const double top = building.level_of(wall.top);
  const Part part = building.masses[wall.mass].part;
  if (!layer.far_atlas || wall.outlook == Outlook::Party || wall.bays == 0 || part == Part::Crown ||
      part == Part::Garage || wall.top <= wall.bottom || top <= bottom) {
    layer.mesh->wall(paint, wall.start.at, end, bottom, top);
    return;
  }
  const double floor_height = (top - building.level_of(wall.bottom)) / (wall.top - wall.bottom);
  const Vec2 first(Random(building.seed).integer("far bay", 0, kFarCells - 1),
                   wall.top - (top - bottom) / floor_height);
  layer.mesh->wall({*layer.far_atlas, layer.book->look_of(paint.surface).tinted(paint.tint)}, wall.start.at, end,
                   bottom, top, {first / Vec2(kFarCells), Vec2(first.x + wall.bays, wall.top) / Vec2(kFarCells)});
}

void mesh_wall(const FacadeBrief& brief, const BuildingLayer& layer) {
  const Building& building = *brief.building;
  const Wall& wall = *brief.wall;
  const double bottom = wall.lintel.value_or(building.level_of(wall.bottom));
  const auto ground_at = [&](double station) { return brief.ground->height_at(wall.start.offset(station, 0)) + 0.02; };
  Shape face{{{0, building.level_of(std::min(wall.clear, wall.top))}, {wall.size, building.level_of(wall.top)}},
             0,
             brief.scope.finish(Attribute::Wall)};
  // A garage opens onto its drive.
  if (building.masses[wall.mass].part == Part::Garage && wall.outlook == Outlook::Front)
    face.box.low.y = std::min(ground_at(wall.size / 2), face.box.high.y - 2);
  Facade facade = wall.clear < wall.top ? derive_face(brief, face) : Facade();
  if (brief.shallow) join_behind_relief(facade, face.finish);
  if (wall.bottom == 0) {
    add_plinth(facade, face, brief);
  } else if (wall.clear > wall.bottom || wall.lintel) {
    facade.panels.push_back({{{0, bottom}, {wall.size, face.box.low.y}}, 0, face.finish});
  }
  if (brief.door && !wall.lintel && facade.doorway.size().x < 0) {
    const Vec2 foot(*brief.door, ground_at(*brief.door) + brief.doorstep);
    facade.openings.push_back(
        {{foot - Vec2(0.55, 0), foot + Vec2(0.55, 2.15)}, 0.033, opening_kind(DoorKind::Panelled)});
  }
  if (wall.outlook == Outlook::Party) merge_panels(facade.panels);
  mesh_facade(facade, brief, layer);
  if (!brief.shallow) mesh_downpipe(brief, *layer.mesh);
}

}  // namespace

void mesh_building(const Building& building, const City& city, const Ground& ground, int lod,
                   const BuildingLayer& layer) {
  const Scope scope = painted_scope_of(building, city);
  if (!building.sections.empty() && lod < 2) {
    mesh_sections(building, paint_of(scope.finish(Attribute::Plinth), building), city, ground, layer);
    return;
  }
  const std::vector<Wall> walls = walls_of(building);
  const Entrance entrance = entrance_of(building, walls, city.lots);
  const Pose& front = walls[entrance.wall].start;
  const Doorsteps steps =
      lod == 2 ? Doorsteps() : doorsteps_at({front.offset(entrance.station, 0), front.heading}, building, city, ground);
  if (steps.rise > 0) mesh_doorsteps(steps, paint_of(scope.finish(Attribute::Plinth), building), *layer.mesh);
  for (int i = 0; i < count_of(walls); ++i) {
    const Wall& wall = walls[i];
    if (lod == 2) {
      mesh_bare_wall(wall, building, paint_of(scope.finish(Attribute::Wall), building), layer);
      continue;
    }
    // Civic buildings are too few to earn textures of their own.
    mesh_wall({&building, &wall, scope_on(wall, building, scope, lod), Random(building.seed).with("wall", i), &ground,
               i == entrance.wall ? std::optional(entrance.station) : std::nullopt, lod > 0,
               lod > 0 && !is_civic(building.use), steps.rise},
              layer);
  }
  if (building.imported) mesh_soffits(building, paint_of(scope.finish(Attribute::Trim), building), *layer.mesh);
  if (!building.passages.empty())
    mesh_passages(building, paint_of(scope.finish(Attribute::Wall), building), *layer.mesh);
  const Paint roofing = paint_of(roofing_of(building, city), building);
  for (const Mass& mass : building.masses) mesh_roof({&building, &mass, &scope, roofing, lod}, *layer.mesh);
}

}  // namespace cardo
