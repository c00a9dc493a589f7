#include "generate/lots/countryside.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "model/derived/biomes.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

bool is_narrow(const TaggedPolygon& shape) { return area_of(shape.rings) / perimeter_of(shape.rings[0]) < 11; }

/// From 0 to 1. Towards a province's border it gives way to what the neighbour also knows.
double demand_for_fields(Vec2 place, double rank, const City& city) {
  const double own = smoothstep(4, 2.2, rank);
  if (!city.terrain->province || rank == kInfinity) return own;
  const Vec2 at = place + city.terrain->origin();
  const double shared =
      smoothstep(-0.3, 0.15, Noise{city.world_random("fields").bits32("demand"), 1700, 2}.at(at.x, at.y));
  return mix(shared, std::max(own, shared), smoothstep(50, 500, city.bounds().depth_of(place)));
}

/// Farmland is near the town, gentle, and would otherwise be grass.
Use use_of(const TaggedPolygon& shape, const City& city, bool left_wild, Random random) {
  const Biomes biomes(city);
  const Vec2 middle = centroid_of(shape.rings[0]);
  const double rank = left_wild ? kInfinity : city.districts->rank.at(middle);
  Polyline probes = resample(metres(shape.rings[0]), 45);
  probes.push_back(middle);
  double slope = 0;
  double grass = 0;
  double forest = 0;
  for (const Vec2 probe : probes) {
    const Vec2 at = mix(probe, middle, 0.25);
    const Habitat habitat = biomes.at(at);
    slope += length(city.terrain->height.gradient(at, 20)) / count_of(probes);
    grass += habitat.weights[kGrass] * smoothstep(0.9, 0.5, habitat.chill) / count_of(probes);
    forest += habitat.weights[kForest] / count_of(probes);
  }
  if (rank < (is_narrow(shape) ? 1 : 0.8) && slope < 0.12) return Use::Park;
  const double farming = city.recipe.vegetation.fields * demand_for_fields(middle, rank, city);
  if (is_narrow(shape) || slope > 0.17 || grass < 0.55 || grass + forest < 0.85 || !random.chance("farmed", farming)) {
    return forest > 0.5 ? Use::Wood : Use::Wild;
  }
  return frontage_length(shape) > 40 && random.chance("farm", 0.35) ? Use::Farm : Use::Field;
}

Random random_for(const TaggedPolygon& piece, const City& city) {
  return city.random("fields").with(key_of(snap(centroid_of(piece.rings[0]))));
}

/// Cuts land into fields, but leaves whole any piece of under `enough` square metres.
std::vector<TaggedPolygon> cut_country(const Block& block, const City& city, double enough) {
  const Noise grain{city.random("field grain").bits32(0), 1300};
  std::vector<TaggedPolygon> pieces;
  for (std::vector<TaggedPolygon> open{block.shape}; !open.empty();) {
    TaggedPolygon piece = std::move(open.back());
    open.pop_back();
    const Vec2 middle = centroid_of(piece.rings[0]);
    const Random random = random_for(piece, city);
    const OrientedBox box = smallest_box(piece.rings[0]);
    std::vector<TaggedPolygon> parts;
    const double scale = block.use == Use::Wild ? 3 : 1;
    const double area = area_of(piece.rings);
    const bool large =
        area >= enough && (area > square(scale) * random.range("area", 9'000, 26'000) || box.length > 260 * scale);
    for (int attempt = 0; large && parts.size() < 2 && attempt < 6; ++attempt) {
      // Large pieces follow the grain of the country, and small ones their own sides.
      const double skew = box.width > 400 ? grain.at(middle.x, middle.y) : random.range("skew", -0.07, 0.07);
      parts = split(piece, box.centre + box.axis * (box.length * random.range(attempt, -0.14, 0.14)),
                    turned(left_of(box.axis), direction_at(skew)));
      if (attempt < 3 && std::ranges::any_of(parts, is_narrow)) parts.clear();
    }
    if (parts.size() >= 2) {
      append(open, std::move(parts));
    } else {
      pieces.push_back(std::move(piece));
    }
  }
  return pieces;
}

}  // namespace

std::vector<TaggedPolygon> country_blocks(const Block& block, const City& city) {
  // A verge is long and thin, and would else have a box as large as the town.
  return cut_country(block, city, block.use == Use::Verge ? 0 : 120'000);
}

std::vector<Lot> countryside_lots(const Block& block, const City& city) {
  std::vector<Lot> lots;
  for (TaggedPolygon& piece : cut_country(block, city, 0))
    lots.push_back(
        {.use = use_of(piece, city, block.use == Use::Wild, random_for(piece, city)), .shape = std::move(piece)});
  return lots;
}

}  // namespace cardo
