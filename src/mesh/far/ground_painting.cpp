#include "mesh/far/ground_painting.hpp"

#include "base/lists.hpp"
#include "detail/runway.hpp"
#include "materials/natural_colours.hpp"
#include "mesh/buildings/facade_mesh.hpp"
#include "mesh/far/map_raster.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/structures/bridge.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {
namespace {

class GroundPainter {
 public:
  GroundPainter(const PaintingBrief& brief, const CityDetail& detail, const MaterialBook& book)
      : brief_(brief), detail_(&detail), book_(&book), raster_(brief.box, brief.side - 2 * brief.margin) {
    sample_soil();
  }

  Image paint() && {
    const City& city = detail_->city;
    raster_.fill(Region{ring_of(brief_.box.grown(1))}, [&](glm::vec2 shares) { return wild_colour(shares); });
    for (const int lot : detail_->index.lots_near(brief_.box)) paint_lot(lot);
    if (shows_details_) {
      for (const LongRing& walk : detail_->waterside->promenades) fill(walk.near(brief_.box), path_paint());
    }
    if (const std::optional<Airfield>& airfield = city.districts->sites.airfield) {
      for (const Ring& ring : runway_paving(*airfield)) fill(ring, asphalt_paint());
      for (const Ring& ring : runway_markings(*airfield)) fill(ring, marking_paint());
    }
    Region shores;
    for (const LongRing& shore : detail_->waterside->shores) shores.push_back(shore.near(brief_.box));
    // With the sky's reflection in it.
    raster_.fill(shores, rgb(0x44687e));
    paint_streets();
    if (brief_.roofs) paint_roofs();
    return raster_.image(brief_.margin);
  }

 private:
  static Colour canopy() { return rgb(0x2f4522); }

  Colour colour_of(const Paint& paint) const { return book_->look_of(paint.surface).tinted(paint.tint); }
  void fill(const Ring& ring, const Paint& paint) { raster_.fill({&ring, 1}, colour_of(paint)); }

  static Colour blended(const Grid<Colour>& samples, glm::vec2 shares) {
    const glm::vec2 place = shares * static_cast<float>(samples.columns() - 1);
    const glm::ivec2 low(place);
    const glm::vec2 share = place - glm::vec2(low);
    const Colour* north = &samples[low];
    const Colour* south = north + samples.columns();
    return (north[0] * (1 - share.x) + north[1] * share.x) * (1 - share.y) +
           (south[0] * (1 - share.x) + south[1] * share.x) * share.y;
  }

  /// Each texel of a wood is a lit or a shaded crown.
  Colour wild_colour(glm::vec2 shares) const {
    const Colour open = blended(wild_, shares);
    if (!brief_.woods) return open;
    const auto light = static_cast<float>(Random("crowns").range(key_of(snap(1000.0 * Vec2(shares))), 0.2, 1.8));
    return open + blended(canopies_, shares) * light;
  }

  void sample_soil() {
    const VegetationSettings& plants = detail_->city.recipe.vegetation;
    const NaturalColours colours(detail_->city.recipe.biomes);
    const FarLook meadow = book_->look_of(Surface::Meadow);
    const double trees = brief_.woods ? 0.85 * saturate(plants.density * plants.forest) : 0;
    const int cells = std::clamp(brief_.side / 6, 1, 96);
    wild_ = canopies_ = black_crops_ = white_crops_ = Grid<Colour>(cells + 1, cells + 1);
    for (glm::ivec2 at(0); at.y <= cells; ++at.y) {
      for (at.x = 0; at.x <= cells; ++at.x) {
        const Habitat habitat =
            detail_->biomes.at(brief_.box.low + brief_.box.size() * Vec2(at.x, cells - at.y) / Vec2(cells));
        const auto wooded = static_cast<float>(trees * habitat.weights[kForest]);
        wild_[at] = meadow.tinted(colours.of(habitat)) * (1 - wooded);
        canopies_[at] = canopy() * wooded;
        black_crops_[at] = colours.tended(Colour(0), habitat);
        white_crops_[at] = colours.tended(kWhite, habitat);
      }
    }
  }

  void paint_lot(int index) {
    const Lot& lot = detail_->city.lots[index];
    if (is_wild(lot.use)) return;
    Paint paint = paint_of(cover_of(index, detail_->index));
    if (brief_.woods && paint.surface == Surface::Grass && lot.use != Use::Field)
      paint.tint = glm::mix(paint.tint, canopy(), 0.25F);
    const bool grows = paint.surface == Surface::Grass || paint.surface == Surface::Crop;
    const FarLook look = book_->look_of(paint.surface);
    raster_.fill(lot.shape.rings, [&](glm::vec2 shares) {
      return look.tinted(grows ? glm::mix(blended(black_crops_, shares), blended(white_crops_, shares), paint.tint)
                               : paint.tint);
    });
    if (!shows_details_) return;
    for (const Polyline& path : detail_->lot_layouts.paths_on(index))
      fill(snap(strip(path, kPathWidth / 2)), path_paint());
    for (const Drive& drive : detail_->lot_layouts.drives_on(index)) fill(snap(drive.outline()), drive_paint());
  }

  void paint_streets() {
    const std::vector<Street>& streets = detail_->city.network.streets;
    const std::vector<int> near = detail_->index.streets_near(brief_.box.grown(kJunctionMargin));
    const auto fill_area = [&](const std::vector<AreaOutline>& outlines, GroundArea area, const Paint& paint) {
      for (const AreaOutline& outline : outlines) {
        if (outline.area == area) fill(outline.ring, paint);
      }
    };
    for (const auto& [area, paint] : {std::pair(kPavedArea, pavement_paint()),
                                      {kCarriagewayArea, asphalt_paint()},
                                      {kMarkingArea, marking_paint()},
                                      {kMedianArea, kerb_paint()},
                                      {kVergeArea, verge_paint()}}) {
      for (const int i : near) {
        const Street& street = streets[i];
        if (shows_details_) {
          fill_area(detail_->street_areas.of_street(i), area, paint);
          for (const int node : {street.from, street.to})
            fill_area(detail_->street_areas.of_junction(node), area, paint);
        } else if (street.storey != Storey::Tunnel) {
          if (area == kPavedArea) fill(paving_of(street), paint);
          if (area == kCarriagewayArea && street.kind != StreetClass::Path)
            fill(strip_of(street, street.section.carriageway), paint);
        }
      }
    }
  }

  void paint_roofs() {
    for (const int i : detail_->index.buildings_near(brief_.box)) {
      const Building& building = detail_->city.buildings[i];
      const bool flat = building.masses[0].roof == Roof::Flat;
      raster_.fill(building.footprint,
                   flat ? rgb(0x8b8985) : colour_of(paint_of(roofing_of(building, detail_->city), building)));
    }
  }

  /// The most metres in a texel that still shows paths, markings and the corners of junctions.
  static constexpr double kCoarsestDetail = 2.2;

  PaintingBrief brief_;
  const CityDetail* detail_;
  const MaterialBook* book_;
  bool shows_details_ = std::max(brief_.box.size().x, brief_.box.size().y) < kCoarsestDetail * brief_.side;
  MapRaster raster_;
  /// Samples of the box, from its north-west corner to its south-east one.
  Grid<Colour> wild_;
  Grid<Colour> canopies_;  ///< Their share of its colour.
  /// What the biomes make of tended land of these two tints. Any other lies between them.
  Grid<Colour> black_crops_;
  Grid<Colour> white_crops_;
};

}  // namespace

Image paint_ground(const PaintingBrief& brief, const CityDetail& detail, const MaterialBook& book) {
  return GroundPainter(brief, detail, book).paint();
}

}  // namespace cardo
