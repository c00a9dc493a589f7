#include "mesh/ground/relief_points.hpp"

#include <bit>
#include <deque>

#include "base/lists.hpp"
#include "materials/natural_colours.hpp"

namespace cardo {
namespace {

constexpr double kFinestSpacing = 4;
/// In linear light.
constexpr float kColourTolerance = 0.045F;

struct Sample {
  float height = 0;
  float tolerance = 0;  ///< The metres by which the mesh may miss the height.
  float widest = 0;     ///< The most metres between points around here.
  bool usable = false;  ///< Clear of kerbs and shores, which have points of their own.
  /// Black where it does not count. It is costly and seldom needed in town, so it is found on demand.
  std::optional<Colour> colour;
};

/// Halves rectangles of a lattice until their corners alone describe them. A line is a rectangle with no width.
class Refiner {
 public:
  Refiner(const Box& box, const City& city, const Ground& ground, const Biomes& biomes, bool is_painted)
      : box_(box), city_(&city), biomes_(&biomes), is_painted_(is_painted), colours_(city.recipe.biomes) {
    const auto cells = [](double metres) {
      return std::bit_ceil(static_cast<unsigned>(ceil_to_int(metres / kFinestSpacing)));
    };
    last_ = glm::ivec2(cells(box.size().x), cells(box.size().y));
    samples_ = Grid<Sample>(last_.x + 1, last_.y + 1);
    taken_ = Grid<char>(last_.x + 1, last_.y + 1);
    places_.reserve(samples_.values().size());
    for (glm::ivec2 at(0); at.y <= last_.y; ++at.y) {
      for (at.x = 0; at.x <= last_.x; ++at.x) places_.push_back(metres(position(at)));
    }
    spots_ = ground.spots_at(places_);
    for (int i = 0; i < count_of(places_); ++i) samples_.values()[i] = sample_at(places_[i], spots_[i]);
  }

  std::vector<Point> points() && {
    add_border_points();
    const glm::ivec2 east(last_.x, 0);
    const glm::ivec2 north(0, last_.y);
    std::deque<Cell> open{{{0, 0}, last_}, {{0, 0}, east}, {{0, 0}, north}, {east, last_}, {north, last_}};
    for (; !open.empty(); open.pop_front()) {
      const Cell cell = open.front();
      const glm::ivec2 span = cell.high - cell.low;
      for (const glm::ivec2 corner :
           {cell.low, cell.high, cell.low + span * glm::ivec2(1, 0), cell.low + span * glm::ivec2(0, 1)}) {
        take(corner, span.x == 0 || span.y == 0);
      }
      const bool needs_no_colours = is_painted_ && span.x > 0 && span.y > 0;
      if (std::max(span.x, span.y) == 1 || (fits_heights(cell) && (needs_no_colours || fits_colours(cell)))) continue;
      const int axis = span.x >= span.y ? 0 : 1;
      Cell first = cell;
      Cell second = cell;
      first.high[axis] = second.low[axis] = cell.low[axis] + span[axis] / 2;
      open.insert(open.end(), {first, second});
    }
    return std::move(points_);
  }

 private:
  struct Cell {
    glm::ivec2 low;
    glm::ivec2 high;

    std::array<glm::ivec2, 4> corners() const { return {low, {high.x, low.y}, {low.x, high.y}, high}; }
  };

  Point position(glm::ivec2 at) const { return snap(box_.low + box_.size() * Vec2(at) / Vec2(last_)); }

  Sample sample_at(Vec2 place, Ground::Spot spot) const {
    const City& city = *city_;
    const double shore = city.terrain->shore.at(place);
    if (shore < 0) {
      const double depth = city.terrain->water_level.at(place) - city.terrain->height.at(place);
      return {static_cast<float>(spot.height), 100, shore > -90 && depth < 6 ? 17.0F : 70.0F, shore < -1.5, Colour(0)};
    }
    const double wildness = smoothstep(1, 1.25, city.districts->rank.at(place)) * smoothstep(10, 24, spot.to_street);
    return {static_cast<float>(spot.height), static_cast<float>(mix(0.12, 0.45, wildness)),
            static_cast<float>(mix(17, 70, wildness)), shore > 1.5 && spot.to_street > 2.5};
  }

  Colour colour_at(glm::ivec2 at) {
    std::optional<Colour>& colour = samples_[at].colour;
    if (colour) return *colour;
    const int i = at.y * samples_.columns() + at.x;
    const Habitat habitat = biomes_->at(places_[i], spots_[i].height);
    const bool is_tended = city_->districts->in_town(places_[i]) && habitat.fertility() > 0.9;
    return colour.emplace(is_tended ? Colour(0) : colours_.of(habitat));
  }

  /// Whether each sample of a cell passes `test(place in the lattice, what the corners' values give there)`.
  template <typename Value, typename Test>
  static bool holds_across(const Cell& cell, const std::array<Value, 4>& corners, Test test) {
    const glm::vec2 span(max(cell.high - cell.low, 1));
    for (glm::ivec2 at = cell.low; at.y <= cell.high.y; ++at.y) {
      for (at.x = cell.low.x; at.x <= cell.high.x; ++at.x) {
        const glm::vec2 share = glm::vec2(at - cell.low) / span;
        const Value south = glm::mix(corners[0], corners[1], share.x);
        if (!test(at, glm::mix(south, glm::mix(corners[2], corners[3], share.x), share.y))) return false;
      }
    }
    return true;
  }

  bool fits_heights(const Cell& cell) const {
    const Vec2 size = box_.size() * Vec2(cell.high - cell.low) / Vec2(last_);
    std::array<float, 4> heights{};
    std::ranges::transform(cell.corners(), heights.begin(), [&](glm::ivec2 at) { return samples_[at].height; });
    // Either diagonal may cut the cell, and misses a twisted one's middle by this much.
    const float twist = std::abs(heights[0] - heights[1] - heights[2] + heights[3]) / 4;
    return holds_across(cell, heights, [&](glm::ivec2 at, float between) {
      const Sample& sample = samples_[at];
      return std::max(size.x, size.y) <= sample.widest &&
             std::max(twist, std::abs(between - sample.height)) <= sample.tolerance;
    });
  }

  bool fits_colours(const Cell& cell) {
    std::array<Colour, 4> colours{};
    for (int i = 0; i < 4; ++i) {
      colours[i] = colour_at(cell.corners()[i]);
      if (colours[i].r <= 0) return true;
    }
    return holds_across(cell, colours, [&](glm::ivec2 at, Colour between) {
      const Colour colour = colour_at(at);
      return colour.r <= 0 || distance(between, colour) <= kColourTolerance;
    });
  }

  /// The next province knows nothing of this one's fields and roads, so both take all the samples of their border.
  void add_border_points() {
    const Terrain& terrain = city_->terrain;
    const Ring corners = ring_of(box_);
    for (int side = 0; side < count_of(corners); ++side) {
      if (terrain.is_border(metres(corners[side]))) points_.push_back(corners[side]);
      const Box line = Box::between(metres(corners[side]), metres(cyclic(corners, side + 1)));
      if (!terrain.is_border(line.centre())) continue;
      const int axis = line.size().x > 0 ? 0 : 1;
      Vec2 at = line.low;
      for (int i = floor_to_int(line.low[axis] / Province::kSpacing) + 1; i * Province::kSpacing < line.high[axis];
           ++i) {
        at[axis] = i * Province::kSpacing;
        points_.push_back(snap(at));
      }
    }
  }

  void take(glm::ivec2 at, bool for_a_side) {
    const bool on_a_side = at.x == 0 || at.y == 0 || at.x == last_.x || at.y == last_.y;
    if (taken_[at] != 0 || on_a_side != for_a_side || (!on_a_side && !samples_[at].usable)) return;
    taken_[at] = 1;
    if (!city_->terrain->is_border(metres(position(at)))) points_.push_back(position(at));
  }

  Box box_;
  const City* city_;
  const Biomes* biomes_;
  bool is_painted_;
  NaturalColours colours_;
  glm::ivec2 last_{0};
  std::vector<Vec2> places_;  ///< Of the samples, row by row.
  std::vector<Ground::Spot> spots_;
  Grid<Sample> samples_;
  Grid<char> taken_;
  std::vector<Point> points_;
};

}  // namespace

std::vector<Point> relief_points(const Box& box, const City& city, const Ground& ground, const Biomes& biomes,
                                 bool is_painted) {
  return Refiner(box, city, ground, biomes, is_painted).points();
}

}  // namespace cardo
