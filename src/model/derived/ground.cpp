#include "model/derived/ground.hpp"

#include <utility>

#include "base/assert.hpp"
#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "model/derived/pull_batch.hpp"

namespace cardo {
namespace {

constexpr double kQuayHeight = 2.3;

/// Metres from the water within which a bank or quay may lift the ground.
constexpr double kBankReach = 60;

/// Metres from a deck within which it lowers the ground.
constexpr double kDeckReach = 12;

PavedStretch stretch_of(const Roadbed& bed, int end) {
  const Vec2 from = metres(bed.points()[end - 1]);
  const Vec2 to = metres(bed.points()[end]);
  return {from, unit(to - from), distance(from, to), bed.width() / 2, bed.level(end - 1), bed.level(end), 0, 0};
}

Box core_of(const PavedStretch& stretch) {
  return Box::between(stretch.from, stretch.from + stretch.heading * stretch.length);
}

constexpr double kCellSize = 16;
/// A part of the city is asked only a few times about each place, so its index must be quick to make.
constexpr double kPartCellSize = 100;

double eased_height(const Pull& pull, double natural) {
  const double naturalness = std::min(pull.behind_walls, smoothstep(1, Ground::kSlopeWidth, pull.nearest_open));
  return pull.weights > 0 ? mix(pull.loads / pull.weights, natural, naturalness) : natural;
}

}  // namespace

Ground::Ground(const City& city) : city_(&city) {
  std::size_t most = 1;
  for (const Street& street : city.network.streets) most += street.points.size() - 1;
  Reaches reaches;
  reaches.reserve(most);
  stretches_.reserve(most);
  discs_.reserve(most);
  for (const Street& street : city.network.streets) {
    check_cancel();
    add(street, reach_of(street), reaches);
  }
  add_rails(Box::around({0, 0}, kInfinity), reaches);
  add_airfield(Box::around({0, 0}, kInfinity), reaches);
  index_decks(city.extent());
  index_ = ReachIndex(city.extent(), kCellSize, reaches);
}

Ground::Ground(const City& city, const Box& box, const std::vector<int>& streets) : city_(&city) {
  std::size_t most = 1;
  for (const int street : streets) most += city.network.streets[street].points.size() - 1;
  Reaches reaches;
  reaches.reserve(most);
  stretches_.reserve(most);
  discs_.reserve(most);
  for (const int street : streets) add(city.network.streets[street], box, reaches);
  add_rails(box, reaches);
  add_airfield(box, reaches);
  index_decks(box);
  index_ = ReachIndex(box, stretches_.size() <= kFewStretches ? 4 * kGridReach : kPartCellSize, reaches);
}

void Ground::add(const Street& street, const Box& box, Reaches& reaches) {
  if (street.storey == Storey::Raised && !street.imported) add_deck(Roadbed(street), box);
  if (street.storey != Storey::Ground) return;
  const auto level_beyond = [&](int node) {
    const bool is_open = street.imported || street.kind == StreetClass::Highway;
    return city_->network.nodes[node].arms.size() == 1 && !is_open ? level_past_end(street.section.width) : 0.0;
  };
  CARDO_ASSERT(street.heights.size() == street.points.size());
  CARDO_ASSERT(street.walls.empty() || street.walls.size() + 1 == street.points.size());
  const int last = count_of(street.points) - 1;
  for (int i = 0; i < last; ++i) {
    const Vec2 from = metres(street.points[i]);
    const Vec2 to = metres(street.points[i + 1]);
    const double before = i == 0 ? level_beyond(street.from) : 0;
    const double after = i + 1 == last ? level_beyond(street.to) : 0;
    const double reach = reach_beside(street.section.width) + std::max(before, after);
    if (!Box::between(from, to).grown(reach).meets(box)) continue;
    const double size = distance(from, to);
    reaches.push_back({Box::between(from, to), reach});
    discs_.add(mix(from, to, 0.5), length(Vec2(size / 2 + std::max(before, after), street.section.width / 2)));
    stretches_.push_back({from, size > 0 ? (to - from) / size : Vec2(1, 0), size, street.section.width / 2,
                          street.heights[i] + kKerb, street.heights[i + 1] + kKerb, before, after,
                          street.walls.empty() ? std::uint8_t{0} : street.walls[i]});
  }
}

void Ground::add_rails(const Box& box, Reaches& reaches) {
  for (const Rail& rail : city_->transport->rails) {
    const double reach = reach_beside(rail.width);
    if (rail.in_street || !bounds_of(rail.points).grown(reach).meets(box)) continue;
    if (rail.storey == Storey::Raised) add_deck(Roadbed(rail), box);
    for (int i = 1; rail.storey == Storey::Ground && i < count_of(rail.points); ++i) {
      PavedStretch stretch = stretch_of(Roadbed(rail), i);
      // Real paths run close beside the rails, and keep their own heights.
      if (rail.imported) stretch.half_width = 0.5;
      if (!core_of(stretch).grown(reach).meets(box)) continue;
      reaches.push_back({core_of(stretch), reach});
      discs_.add(core_of(stretch).centre(), length(Vec2(stretch.length, rail.width)) / 2);
      stretches_.push_back(stretch);
    }
  }
}

void Ground::add_deck(const Roadbed& bed, const Box& box) {
  for (int i = 1; i < count_of(bed.points()); ++i) {
    const PavedStretch stretch = stretch_of(bed, i);
    if (core_of(stretch).grown(stretch.half_width + kDeckReach).meets(box)) decks_.push_back(stretch);
  }
}

void Ground::index_decks(const Box& box) {
  if (decks_.empty()) return;
  Reaches reaches;
  for (const PavedStretch& deck : decks_) reaches.push_back({core_of(deck), deck.half_width + kDeckReach});
  deck_index_ = ReachIndex(box, 2 * kCellSize, reaches);
}

double Ground::pressed(double height, const Pull& pull, Vec2 place) const {
  constexpr double kSteepest = 2.5;
  if (decks_.empty()) return height;
  double lowered = height;
  for (const int index : deck_index_.items_at(place)) {
    const PavedStretch& deck = decks_[index];
    const double gap = std::sqrt(deck.squared_gap_to(place));
    const double ceiling = deck.load_on(place) / deck.length - 1.1 + 0.4 * gap;
    lowered = std::min(lowered, mix(ceiling, height, smoothstep(1, kDeckReach, gap)));
  }
  return std::max(lowered, height - kSteepest * std::min(pull.nearest_open, pull.nearest_walled));
}

void Ground::add_airfield(const Box& box, Reaches& reaches) {
  const std::optional<Airfield>& field = city_->districts->sites.airfield;
  if (!field) return;
  const double rise = field->grade * Airfield::kHalfLength;
  const Box core = bounds_of(field->outline());
  if (!core.grown(kSlopeWidth).meets(box)) return;
  reaches.push_back({core, kSlopeWidth});
  discs_.add(field->middle.at, length(Vec2(Airfield::kHalfLength, Airfield::kHalfWidth)));
  stretches_.push_back({field->middle.offset(-Airfield::kHalfLength, 0), field->middle.heading,
                        2 * Airfield::kHalfLength, Airfield::kHalfWidth, field->height - rise, field->height + rise, 0,
                        0});
}

Pull Ground::pull_on(Vec2 place) const {
  // Sifting a batch with no branch is much faster than testing each in turn, since the outcome cannot be foreseen.
  constexpr std::size_t kBatch = 64;
  std::array<const PavedStretch*, kBatch> near;
  std::array<double, kBatch> squared_gaps;
  Pull pull;
  for (std::span<const int> rest = index_.items_at(place); !rest.empty();) {
    const std::span<const int> batch = rest.first(std::min(rest.size(), kBatch));
    rest = rest.subspan(batch.size());
    std::size_t count = 0;
    for (const int index : batch) {
      near[count] = &stretches_[index];
      const double squared_gap = squared_gaps[count] = stretches_[index].squared_gap_to(place);
      count += static_cast<std::size_t>(squared_gap < kSlopeWidth * kSlopeWidth);
    }
    for (std::size_t i = 0; i < count; ++i) pull.add(*near[i], place, std::sqrt(squared_gaps[i]));
  }
  return pull;
}

double Ground::graded(Vec2 place, double natural) const { return height_under(pull_on(place), place, natural); }

double Ground::height_under(const Pull& pull, Vec2 place, double natural) const {
  const Terrain& terrain = city_->terrain;
  if (terrain.shore.at(place) < kBankReach) {
    const double quay = terrain.real ? 0.6
                                     : smoothstep(0.75, 0.6, city_->districts->rank.at(place)) *
                                           smoothstep(60, 25, terrain.waterfront.at(place));
    natural = std::max(natural, terrain.above_water(place, 0.05 + kQuayHeight * quay));
  }
  return pressed(eased_height(pull, natural), pull, place);
}

void Ground::list_stretches_near(const Box& box, SmallVector<int, kFewStretches>& near) const {
  // The slack is for the rounding of floats.
  const auto reach = static_cast<float>(kSlopeWidth + length(box.size()) / 2 + 0.1);
  const glm::vec2 middle(box.centre());
  const float* const xs = discs_.xs.data();
  const float* const ys = discs_.ys.data();
  const float* const radii = discs_.radii.data();
  const auto meets = [=](int i) {
    const float east = xs[i] - middle.x;
    const float north = ys[i] - middle.y;
    return east * east + north * north < (reach + radii[i]) * (reach + radii[i]) ? 1 : 0;
  };
  int count = 0;
  if (stretches_.size() <= kFewStretches) {
    const int all = count_of(stretches_);
    near.resize(all);
    int* const listed = near.data();
#pragma omp simd
    for (int i = 0; i < all; ++i) listed[i] = meets(i);
    for (int i = 0; i < all; ++i) {
      const int is_near = listed[i];
      listed[count] = i;
      count += is_near;
    }
    near.resize(count);
    return;
  }
  const glm::ivec2 low = index_.cell_of(box.low);
  const glm::ivec2 high = index_.cell_of(box.high);
  for (glm::ivec2 cell = low; cell.y <= high.y; ++cell.y) {
    for (cell.x = low.x; cell.x <= high.x; ++cell.x) {
      near.resize(count + index_.items_in(cell).size());
      for (const int index : index_.items_in(cell)) {
        near[count] = index;
        count += meets(index);
      }
    }
  }
  near.resize(count);
  if (low == high) return;
  std::ranges::sort(near);
  near.resize(std::ranges::unique(near).begin() - near.begin());
}

void Ground::heights_at(std::span<const Vec2> places, std::span<double> heights) const {
  const Terrain& terrain = city_->terrain;
  Box box;
  for (const Vec2 place : places) box.include(place);
  const bool is_inland = decks_.empty() && terrain.is_dry_within(box.centre(), length(box.size()) / 2 + kBankReach);
  SmallVector<int, kFewStretches> near;
  list_stretches_near(box, near);
  PullBatch batch;
  for (int first = 0; first < count_of(places); first += batch.count) {
    batch.count = 0;
    for (int i = first; i < count_of(places) && batch.count < PullBatch::kMost; ++i) batch.add_place(places[i]);
    batch.add(stretches_, near);
    for (int i = 0; i < batch.count; ++i) {
      const Vec2 place = places[first + i];
      const double natural = terrain.height.at(place);
      heights[first + i] = is_inland ? eased_height(batch[i], natural) : height_under(batch[i], place, natural);
    }
  }
}

std::vector<Ground::Spot> Ground::spots_at(std::span<const Vec2> places) const {
  if (places.empty()) return {};
  Box box;
  for (const Vec2 place : places) box.include(place);
  const glm::ivec2 corner = index_.cell_of(box.low);
  const glm::ivec2 cells = index_.cell_of(box.high) - corner + 1;
  // Each cell's places form a chain, which ends in -1.
  Grid<int> heads(cells.x, cells.y, -1);
  std::vector<int> links(places.size());
  for (int i = 0; i < count_of(places); ++i) links[i] = std::exchange(heads[index_.cell_of(places[i]) - corner], i);

  std::vector<Spot> spots(places.size());
  PullBatch batch;
  for (int head : heads.values()) {
    while (head >= 0) {
      batch.count = 0;
      for (int i = head; i >= 0 && batch.count < PullBatch::kMost; i = links[i]) batch.add_place(places[i]);
      batch.add(stretches_, index_.items_at(places[head]));
      for (int i = 0; i < batch.count; ++i, head = links[head]) {
        const Pull pull = batch[i];
        spots[head] = {height_under(pull, places[head], city_->terrain->height.at(places[head])),
                       std::min(pull.nearest_open, pull.nearest_walled)};
      }
    }
  }
  return spots;
}

double Ground::distance_to_street(Vec2 place) const {
  double nearest = kSlopeWidth * kSlopeWidth;
  for (const int index : index_.items_at(place)) nearest = std::min(nearest, stretches_[index].squared_gap_to(place));
  return std::sqrt(nearest);
}

double Ground::terrain_height_at(Vec2 place) const {
  const Terrain& terrain = city_->terrain;
  const double natural = terrain.height.smooth_at(place);
  if (!city_->recipe.has_town()) return natural;
  if (terrain.shore.at(place) < 0) return std::min(natural, terrain.water_level.at(place));
  return graded(place, natural) - kKerb * smoothstep(1, 0, distance_to_street(place));
}

}  // namespace cardo
