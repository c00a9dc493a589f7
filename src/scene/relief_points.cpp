#include "scene/relief_points.hpp"

#include <bit>
#include <deque>

namespace cardo {
namespace {

constexpr double kFinestSpacing = 4;
/// In linear light.
constexpr float kColourTolerance = 0.045F;

struct Sample {
  float height = 0;
  float tolerance = 0;  ///< The metres by which the mesh may miss the height.
  float widest = 0;     ///< The most metres between points around here.
  Colour colour{0};
  bool usable = false;  ///< Clear of kerbs and shores, which have points of their own.
};

/// Halves rectangles of a lattice until their corners alone describe them. A line is a rectangle with no width.
class Refiner {
 public:
  Refiner(const Box& box, const Survey& survey) : box_(box), survey_(&survey) {
    const auto cells = [](double metres) {
      return std::bit_ceil(static_cast<unsigned>(ceil_to_int(metres / kFinestSpacing)));
    };
    last_ = glm::ivec2(cells(box.size().x), cells(box.size().y));
    samples_ = Grid<Sample>(last_.x + 1, last_.y + 1);
    taken_ = Grid<char>(last_.x + 1, last_.y + 1);
    for (glm::ivec2 at(0); at.y <= last_.y; ++at.y) {
      for (at.x = 0; at.x <= last_.x; ++at.x) samples_[at] = sample_at(metres(position(at)));
    }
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
      if (std::max(span.x, span.y) == 1 || fits(cell)) continue;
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
  };

  Point position(glm::ivec2 at) const { return snap(box_.low + box_.size() * Vec2(at) / Vec2(last_)); }

  Sample sample_at(Vec2 place) const {
    const City& city = survey_->city();
    const double height = survey_->ground().height_at(place);
    const double shore = city.terrain.shore.at(place);
    if (shore < 0) {
      const double depth = city.terrain.water_level.at(place) - city.terrain.height.at(place);
      return {static_cast<float>(height), 100, shore > -90 && depth < 6 ? 17.0F : 70.0F, Colour(0), shore < -1.5};
    }
    const double street = survey_->ground().distance_to_street(place);
    const double wildness = smoothstep(1, 1.25, city.districts.rank.at(place)) * smoothstep(10, 24, street);
    const Habitat habitat = survey_->biomes().at(place, height);
    const Colour colour =
        city.districts.in_town(place) && habitat.fertility() > 0.9 ? Colour(-1) : survey_->colours().of(habitat);
    const bool usable = shore > 1.5 && street > 2.5;
    return {static_cast<float>(height), static_cast<float>(mix(0.12, 0.45, wildness)),
            static_cast<float>(mix(17, 70, wildness)), colour, usable};
  }

  bool fits(const Cell& cell) const {
    const glm::ivec2 span = cell.high - cell.low;
    const Vec2 size = box_.size() * Vec2(span) / Vec2(last_);
    const std::array corners{samples_[cell.low], samples_(cell.high.x, cell.low.y), samples_(cell.low.x, cell.high.y),
                             samples_[cell.high]};
    // Either diagonal may cut the cell, and misses a twisted one's middle by this much.
    const float twist = std::abs(corners[0].height - corners[1].height - corners[2].height + corners[3].height) / 4;
    const bool coloured = std::ranges::all_of(corners, [](const Sample& corner) { return corner.colour.r > 0; });
    for (glm::ivec2 at = cell.low; at.y <= cell.high.y; ++at.y) {
      for (at.x = cell.low.x; at.x <= cell.high.x; ++at.x) {
        const Sample& sample = samples_[at];
        const glm::vec2 share = glm::vec2(at - cell.low) / glm::vec2(max(span, 1));
        const auto between = [&](auto Sample::* member) {
          return glm::mix(glm::mix(corners[0].*member, corners[1].*member, share.x),
                          glm::mix(corners[2].*member, corners[3].*member, share.x), share.y);
        };
        if (std::max(size.x, size.y) > sample.widest) return false;
        if (std::max(twist, std::abs(between(&Sample::height) - sample.height)) > sample.tolerance) return false;
        if (coloured && sample.colour.r > 0 && distance(between(&Sample::colour), sample.colour) > kColourTolerance)
          return false;
      }
    }
    return true;
  }

  /// The next province knows nothing of this one's fields and roads, so both take all the samples of their border.
  void add_border_points() {
    const Terrain& terrain = survey_->city().terrain;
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
    if (!survey_->city().terrain.is_border(metres(position(at)))) points_.push_back(position(at));
  }

  Box box_;
  const Survey* survey_;
  glm::ivec2 last_{0};
  Grid<Sample> samples_;
  Grid<char> taken_;
  std::vector<Point> points_;
};

}  // namespace

std::vector<Point> relief_points(const Box& box, const Survey& survey) { return Refiner(box, survey).points(); }

}  // namespace cardo
