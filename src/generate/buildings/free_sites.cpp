#include "generate/buildings/free_sites.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kCell = 10;
constexpr Interval kPaintedWidths{12, 26};
/// The least space between two buildings of a painted skyline.
constexpr double kPaintedGap = 3;

Site filling(const Box& box, Vec2 heading, int district, const City& city) {
  const Vec2 half = abs(Vec2(dot(box.size(), heading), cross(heading, box.size()))) / 2.0;
  const Pose front{box.centre() - left_of(heading) * half.y, heading};
  constexpr std::array kUses{Use::Commercial, Use::Mixed, Use::Retail, Use::Industrial, Use::Residential, Use::Mixed};
  const Id id = id_at(snap(box.centre()));
  const Random random = city.random("buildings", city.recipe.seeds.buildings).with(id);
  return {.id = id,
          .front = front,
          .plot = rectangle(front, -half.x, half.x, 0, 2 * half.y),
          .siting = Siting::Filling,
          .district = district,
          .use = kUses.at(static_cast<int>(city.districts->list[district].zone)),
          .random = random,
          .block_random = random};
}

/// Perlin noise, spread nearly evenly from 0 to 1.
double evened(const Noise& noise, Vec2 at) { return smoothstep(-0.62, 0.62, noise.at(at.x, at.y)); }

/// Along the nearest street, with the cell on the left.
Vec2 heading_at(Vec2 place, const std::vector<Front>& fronts) {
  const auto nearest = std::ranges::min_element(
      fronts, {}, [&](const Front& front) { return squared_distance_to_segment(place, front.from, front.to); });
  if (nearest == fronts.end()) return {1, 0};
  const Vec2 along = nearest->to - nearest->from;
  return std::abs(along.x) > std::abs(along.y) ? Vec2(along.x > 0 ? 1 : -1, 0) : Vec2(0, along.y > 0 ? 1 : -1);
}

bool lies_in(const Box& box, const Polygon& polygon) {
  const Point low = snap(box.low);
  const Point high = snap(box.high);
  const std::array<Point, 4> sides{low, {high.x, low.y}, high, {low.x, high.y}};
  for (const Ring& ring : polygon) {
    for (int i = 0; i < count_of(ring); ++i) {
      const Point from = ring[i];
      const Point to = cyclic(ring, i + 1);
      if (std::max(from.x, to.x) < low.x || std::min(from.x, to.x) > high.x || std::max(from.y, to.y) < low.y ||
          std::min(from.y, to.y) > high.y)
        continue;
      if (box.contains(metres(from))) return false;
      for (int k = 0; k < 4; ++k) {
        if (segments_meet(from, to, sides.at(k), cyclic(sides, k + 1))) return false;
      }
    }
  }
  return contains(polygon, snap(box.centre()));
}

Interval painted_widths(const City& city) {
  const BuildingSettings& settings = city.recipe.buildings;
  const double least =
      settings.min_width.value_or(std::min(kPaintedWidths.low, settings.max_width.value_or(kInfinity)));
  return {least, settings.max_width.value_or(std::max(kPaintedWidths.high, least))};
}

}  // namespace

CellSites cell_sites(const Lot& lawn, const City& city, const District* own) {
  const Random random = city.random("cells", city.recipe.seeds.buildings);
  const Noise presence{random.bits32("presence"), 27};
  const Noise heights{random.bits32("height"), 95, 3, 0.7};
  const Noise sections{random.bits32("sections"), 33};
  const std::vector<Front> fronts = fronts_of(lawn.shape);
  const Box bounds = bounds_of(lawn.shape.rings[0]);
  CellSites cells;
  cells.sites.reserve(most_cell_sites(lawn));
  for (int row = floor_to_int(bounds.low.y / kCell); row * kCell < bounds.high.y; ++row) {
    for (int column = floor_to_int(bounds.low.x / kCell); column * kCell < bounds.high.x; ++column) {
      const Vec2 middle = (Vec2(column, row) + 0.5) * kCell;
      const Box box = Box::around(middle, kCell / 2 - 0.8);
      if (!lies_in(box.grown(0.05), lawn.shape.rings)) continue;
      const int district = city.districts->nearest_to(middle);
      const BuildingRules& rules = (own != nullptr ? *own : city.districts->list[district]).buildings;
      const std::optional<HeightMap>& map = city.districts->height_map;
      std::optional<Site> placed;
      if (rules.density > 0 && (rules.density >= 1 || evened(presence, middle) <= rules.density))
        placed = filling(box, heading_at(middle, fronts), district, city);
      if (!placed || (map && !map->is_painted(placed->plot))) {
        cells.empty.push_back(district);
        continue;
      }
      Site& site = cells.sites.emplace_back(std::move(*placed));
      site.own = own;
      site.height =
          map ? painted_height(city, district, middle, site.random)
              : rules.heights.low * portable::pow(rules.heights.high / rules.heights.low, evened(heights, middle));
      site.random = site.block_random = random.with(district, floor_to_int(24 * evened(sections, middle)));
    }
  }
  return cells;
}

std::size_t most_cell_sites(const Lot& lawn) {
  const Vec2 cells = bounds_of(lawn.shape.rings[0]).size() / kCell;
  // The sites are narrower than their cells.
  return ceil_to_int(std::min((cells.x + 1) * (cells.y + 1), 1.5 * area_of(lawn.shape.rings) / square(kCell)));
}

Site site_under(const Building& building, const City& city) {
  const TaggedPolygon& body = building.masses[0].outline;
  const Box box = bounds_of(building.footprint[0]);
  const auto front = std::ranges::find(body.tags[0], Outlook::Front, outlook_of) - body.tags[0].begin();
  const Vec2 heading = unit(metres(cyclic(body.rings[0], front + 1)) - metres(cyclic(body.rings[0], front)));
  Site site = filling(box, heading, building.district, city);
  site.front = {metres(cyclic(body.rings[0], front)), heading};
  const Box extent = site.extent_of(metres(building.footprint[0]));
  site.plot = rectangle(site.front, extent.low.x, extent.high.x, extent.low.y, extent.high.y);
  site.front.at = site.front.offset(extent.centre().x, extent.low.y);
  return site;
}

int painted_rows(const City& city) {
  return floor_to_int(city.bounds().size().y / (painted_widths(city).high + kPaintedGap));
}

std::vector<Site> painted_sites(int row, const City& city) {
  if (!city.districts->height_map) return {};
  const Interval widths = painted_widths(city);
  const Box& bounds = city.bounds();
  const int columns = floor_to_int(bounds.size().x / (widths.high + kPaintedGap));
  const Vec2 step = bounds.size() / Vec2(std::max(1, columns), painted_rows(city));
  const int district = city.districts->countryside();
  std::vector<Site> sites;
  for (int column = 0; column < columns; ++column) {
    const Random random = city.random("skyline", city.recipe.seeds.buildings).with(column, row);
    if (!random.chance("built", city.districts->list[district].buildings.density)) continue;
    // At the edge of the paint, other places and smaller sizes are tried.
    constexpr int kTries = 6;
    for (int attempt = 0; attempt < kTries; ++attempt) {
      const Random draw = random.with(attempt);
      const Vec2 size = widths.low + (widths.high - widths.low) * Vec2(draw.unit("width"), draw.unit("depth")) *
                                         (1 - 1.0 * attempt / (kTries - 1));
      const Vec2 low = bounds.low + Vec2(column, row) * step + kPaintedGap / 2 +
                       (step - kPaintedGap - size) * Vec2(draw.unit("x"), draw.unit("y"));
      const Box box{low, low + size};
      Site site = filling(box, Vec2(draw.pick("facing", kFourSteps)), district, city);
      const auto is_allowed = [&](Vec2 corner) { return city.districts->clearance_at(corner) > 2; };
      if (!city.districts->height_map->is_painted(metres(ring_of(box.grown(0.5)))) ||
          !std::ranges::all_of(site.plot, is_allowed))
        continue;
      if (!city.network.streets.empty()) {
        // The yards are the paint less the streets.
        const auto yard = std::ranges::find_if(city.lots, [&](const Lot& lot) {
          return lot.use == Use::Yard && contains(lot.shape.rings, snap(box.centre())) &&
                 lies_in(box.grown(0.5), lot.shape.rings);
        });
        if (yard == city.lots.end()) continue;
        if (frontage_length(yard->shape) > 0) site.shared_lot = static_cast<int>(yard - city.lots.begin());
      }
      site.height = painted_height(city, district, box.centre(), random);
      sites.push_back(std::move(site));
      break;
    }
  }
  return sites;
}

}  // namespace cardo
