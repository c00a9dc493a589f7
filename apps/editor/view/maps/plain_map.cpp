#include "view/maps/plain_map.hpp"

#include "detail/runway.hpp"
#include "materials/materials.hpp"
#include "materials/natural_colours.hpp"
#include "mesh/buildings/facade_mesh.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/structures/bridge.hpp"
#include "model/derived/building_style.hpp"
#include "view/tiles/palette.hpp"

namespace cardo::app {
namespace {

QColor colour_of(const Paint& paint) { return app::colour_of(paint.tint * mean_colour(paint.surface)); }

Colour canopy() { return rgb(0x2f4522); }

void paint_lots(MapPainter& painter, const CityIndex& index, const Biomes& biomes, bool woods) {
  const NaturalColours colours(index.city().recipe.biomes);
  for (const int i : index.lots_near(painter.box())) {
    const Lot& lot = index.city().lots[i];
    if (is_wild(lot.use)) continue;
    Paint paint = paint_of(cover_of(i, index));
    if (paint.surface == Surface::Grass || paint.surface == Surface::Crop)
      paint.tint = colours.tended(paint.tint, biomes.at(centroid_of(lot.shape.rings[0])));
    if (woods && paint.surface == Surface::Grass && lot.use != Use::Field)
      paint.tint = glm::mix(paint.tint, canopy(), 0.25F);
    painter.fill(lot.shape.rings, colour_of(paint));
  }
}

void paint_streets(MapPainter& painter, const CityIndex& index) {
  const QColor paving = colour_of(pavement_paint());
  const QColor asphalt = colour_of(asphalt_paint());
  const std::vector<int> near = index.streets_near(painter.box());
  for (const bool carriageway : {false, true}) {
    for (const int i : near) {
      const Street& street = index.city().network.streets[i];
      painter.line(metres(street.points), carriageway ? asphalt : paving,
                   carriageway ? street.section.carriageway : street.section.width);
    }
  }
  if (const std::optional<Airfield>& airfield = index.city().districts->sites.airfield) {
    for (const Ring& ring : runway_paving(*airfield)) painter.fill({ring}, asphalt);
  }
}

}  // namespace

void paint_plain_map(MapPainter& painter, const CityIndex& index, const Biomes& biomes, bool woods) {
  const NaturalColours colours(index.city().recipe.biomes);
  const City& city = index.city();
  const double trees = woods ? saturate(city.recipe.vegetation.density * city.recipe.vegetation.forest) : 0;
  painter.shade(97, [&](Vec2 at) {
    const Habitat habitat = biomes.at(at);
    return app::colour_of(glm::mix(colours.of(habitat) * mean_colour(Surface::Meadow), canopy(),
                                   static_cast<float>(0.85 * trees * habitat.weights[kForest])));
  });
  paint_lots(painter, index, biomes, woods);
  for (const Polygon& water : city.terrain->water) {
    if (bounds_of(water[0]).meets(painter.box())) painter.fill(water, QColor(0x44687e));
  }
  paint_streets(painter, index);
  for (const int i : index.buildings_near(painter.box())) {
    const Building& building = city.buildings[i];
    const bool flat = building.masses[0].roof == Roof::Flat;
    painter.fill(building.footprint,
                 flat ? QColor(0x8b8985) : colour_of(paint_of(roofing_of(building, city), building)));
  }
}

}  // namespace cardo::app
