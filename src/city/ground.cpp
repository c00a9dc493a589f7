#include "city/ground.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kQuayHeight = 2.3;

/// Unlike `std::max`, it compiles to no branch.
double positive_part(double x) { return (x + std::abs(x)) / 2; }

}  // namespace

Ground::Ground(const City& city) : city_(&city), index_(city.extent(), 20) {
  for (const Street& street : city.network.streets) add(street, reach_of(street));
  add_airfield();
}

Ground::Ground(const City& city, const Box& box, const std::vector<int>& streets) : city_(&city), index_(box, 20) {
  for (const int street : streets) add(city.network.streets[street], box);
  add_airfield();
}

void Ground::add(const Street& street, const Box& box) {
  if (street.storey != Storey::Ground) return;
  const auto level_beyond = [&](int node) {
    return city_->network.nodes[node].arms.size() == 1 && !street.imported ? street.section.width : 0.0;
  };
  const int last = count_of(street.points) - 1;
  for (int i = 0; i < last; ++i) {
    const Vec2 from = metres(street.points[i]);
    const Vec2 to = metres(street.points[i + 1]);
    const Stretch stretch{from,
                          unit(to - from),
                          distance(from, to),
                          street.section.width / 2,
                          street.heights[i] + kKerb,
                          street.heights[i + 1] + kKerb,
                          i == 0 ? level_beyond(street.from) : 0,
                          i + 1 == last ? level_beyond(street.to) : 0,
                          street.walls.empty() ? std::uint8_t{0} : street.walls[i]};
    const double reach = kSlopeWidth + stretch.half_width + std::max(stretch.level_before, stretch.level_after);
    if (!Box::between(from, to).grown(reach).meets(box)) continue;
    index_.insert_round(count_of(stretches_), Box::between(from, to), reach);
    stretches_.push_back(stretch);
  }
}

void Ground::add_airfield() {
  const std::optional<Airfield>& field = city_->districts.sites.airfield;
  if (!field) return;
  const double rise = field->grade * Airfield::kHalfLength;
  index_.insert(count_of(stretches_), bounds_of(field->outline()).grown(kSlopeWidth));
  stretches_.push_back({field->middle.offset(-Airfield::kHalfLength, 0), field->middle.heading,
                        2 * Airfield::kHalfLength, Airfield::kHalfWidth, field->height - rise, field->height + rise, 0,
                        0});
}

inline double Ground::Stretch::squared_gap_to(Vec2 place) const {
  const double ahead = dot(place - from, heading);
  const double beyond = positive_part(-ahead - level_before) + positive_part(ahead - length - level_after);
  const double beside = positive_part(std::abs(cross(heading, place - from)) - half_width);
  return beyond * beyond + beside * beside;
}

template <typename Visit>
void Ground::for_each_within_slope(Vec2 place, Visit visit) const {
  // Sifting a batch with no branch is much faster than testing each in turn, since the outcome cannot be foreseen.
  constexpr std::size_t kBatch = 64;
  std::array<const Stretch*, kBatch> near;
  std::array<double, kBatch> squared_gaps;
  for (auto rest = index_.entries_at(place); !rest.empty();) {
    const auto batch = rest.first(std::min(rest.size(), kBatch));
    rest = rest.subspan(batch.size());
    std::size_t count = 0;
    for (const SpatialIndex::Entry& entry : batch) {
      near[count] = &stretches_[entry.item];
      const double squared_gap = squared_gaps[count] = stretches_[entry.item].squared_gap_to(place);
      count += static_cast<std::size_t>(squared_gap < kSlopeWidth * kSlopeWidth);
    }
    for (std::size_t i = 0; i < count; ++i) visit(*near[i], squared_gaps[i]);
  }
}

double Ground::graded(Vec2 place, double natural) const {
  double weights = 0;
  double sum = 0;
  double naturalness = 1;
  double nearest = kSlopeWidth;  // Of the stretches with no wall on this side.
  for_each_within_slope(place, [&](const Stretch& stretch, double squared_gap) {
    const double gap = std::sqrt(squared_gap);
    const double weight = square((kSlopeWidth - gap) / (gap + 0.02));
    const double station = std::min(positive_part(dot(place - stretch.from, stretch.heading)), stretch.length);
    sum += weight * (stretch.start_height * stretch.length + (stretch.end_height - stretch.start_height) * station);
    weights += weight * stretch.length;
    // Measured round the ends, so that the pavement on the outside of a bend stays in front of the wall.
    const auto beside_wall = [&] {
      return distance(place, stretch.from + stretch.heading * station) - stretch.half_width;
    };
    const bool walled =
        stretch.walls != 0 &&
        (stretch.walls & (cross(stretch.heading, place - stretch.from) > 0 ? kLeftWall : kRightWall)) != 0;
    if (walled) naturalness = std::min(naturalness, smoothstep(0.35, kWallThickness - 0.05, beside_wall()));
    if (!walled) nearest = std::min(nearest, gap);
  });
  naturalness = std::min(naturalness, smoothstep(1, kSlopeWidth, nearest));
  const Terrain& terrain = city_->terrain;
  if (terrain.shore.at(place) < 60) {
    const double quay = terrain.real ? 0.6
                                     : smoothstep(0.75, 0.6, city_->districts.rank.at(place)) *
                                           smoothstep(60, 25, terrain.waterfront.at(place));
    natural = std::max(natural, terrain.above_water(place, 0.05 + kQuayHeight * quay));
  }
  return weights > 0 ? mix(sum / weights, natural, naturalness) : natural;
}

double Ground::distance_to_street(Vec2 place) const {
  double nearest = kSlopeWidth * kSlopeWidth;
  for (const SpatialIndex::Entry& entry : index_.entries_at(place))
    nearest = std::min(nearest, stretches_[entry.item].squared_gap_to(place));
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
