#include "streets/growth.hpp"

#include <deque>

#include "base/lists.hpp"
#include "streets/direction_field.hpp"

namespace cardo {
namespace {

/// Metres between junctions along a district's two street directions.
Vec2 block_size_in(District district) {
  switch (district) {
    case District::Centre:
      return {92, 76};
    case District::DenseRing:
      return {96, 66};
    case District::Industry:
      return {140, 104};
    default:
      return {124, 64};
  }
}

/// A street waiting to be grown, on a notional grid that lets parallel streets share their lengths.
struct Shoot {
  Vec2 start;
  Vec2 heading;
  glm::ivec2 corner;  ///< Its start on the grid.
  glm::ivec2 step;    ///< Its direction there.
};

class Grower {
 public:
  Grower(const Cell& cell, const City& city, Random random, GraphBuilder& builder)
      : city_(&city), random_(random), builder_(&builder), field_(cell, city, random) {}

  /// Grows everything that can be reached from one first street.
  void grow_from(Vec2 start, Vec2 heading) {
    const bool lengthways = std::abs(dot(field_.follow(start, heading), field_.follow(start, field_.grain()))) > 0.7;
    const glm::ivec2 step = lengthways ? glm::ivec2(1, 0) : glm::ivec2(0, 1);
    for (std::deque<Shoot> shoots{{start, heading, {0, 0}, step}}; !shoots.empty(); shoots.pop_front()) {
      const Shoot shoot = shoots.front();
      const std::optional<GraphBuilder::Added> added = grow(shoot);
      if (!added) continue;
      const GraphBuilder::Knot& end = builder_->knots()[added->end];
      if (std::ranges::any_of(end.edges, [&](int edge) { return builder_->edges()[edge].sealed; })) continue;
      const Vec2 at = metres(end.at);
      const Vec2 ahead = field_.follow(at, added->heading);
      const glm::ivec2 corner = shoot.corner + shoot.step;
      const glm::ivec2 left(-shoot.step.y, shoot.step.x);
      shoots.push_back({at, added->heading, corner, shoot.step});
      if (added->joined) continue;
      shoots.push_back({at, left_of(ahead), corner, left});
      shoots.push_back({at, -left_of(ahead), corner, -left});
    }
  }

  /// Sends a side street into each block that is still deep enough for one.
  void fill_gaps() {
    for (int edge = 0, count = count_of(builder_->edges()); edge < count; ++edge) {
      const Polyline line = builder_->edges()[edge].line;
      if (builder_->edges()[edge].sealed || length_of(line) < 52) continue;
      const Pose middle = pose_at(line, length_of(line) / 2);
      for (const int side : {1, -1}) {
        const Vec2 heading = left_of(middle.heading) * static_cast<double>(side);
        const bool close =
            random_.with("close", side).chance(key_of(snap(middle.at)), 2 * city_->recipe.streets.dead_ends);
        if (!close || !add_close(middle.at, heading)) grow_from(middle.at, heading);
      }
    }
  }

  /// Keeps some dead ends among the houses, and few elsewhere.
  void prune() {
    const double kept = city_->recipe.streets.dead_ends;
    for (int first = 0; first < count_of(builder_->knots()); ++first) {
      for (int knot = first; builder_->knots()[knot].edges.size() == 1;) {
        const GraphBuilder::Knot& end = builder_->knots()[knot];
        const bool suburban = city_->districts.at(metres(end.at)) >= District::Industry;
        const bool wanted = random_.with("dead end").chance(key_of(end.at), suburban ? 2 * kept : 0.2 * kept);
        if (builder_->edges()[end.edges[0]].sealed || (wanted && !city_->districts.in_park(metres(end.at), 50))) break;
        knot = builder_->remove_dead_end(knot);
      }
    }
  }

 private:
  bool may_build_along(const Polyline& line, double size) const {
    const Districts& districts = city_->districts;
    return districts.in_town(pose_at(line, 0.6 * size).at) &&
           std::ranges::none_of(slice(line, 0, size), [&](Vec2 at) { return districts.in_park(at); });
  }

  /// A short dead end among houses.
  bool add_close(Vec2 start, Vec2 heading) {
    const double size = 42 * city_->recipe.streets.block_size;
    const Polyline line = field_.trace(start, heading, size);
    return city_->districts.at(line.back()) == District::Houses && may_build_along(line, size) &&
           builder_->add({line, StreetClass::Local, 0, size, 1.1 * size});
  }

  std::optional<GraphBuilder::Added> grow(const Shoot& shoot) {
    const StreetSettings& settings = city_->recipe.streets;
    const District district = city_->districts.at(shoot.start + shoot.heading * 35.0);
    const Vec2 block = block_size_in(district) * settings.block_size;
    const int axis = shoot.step.x != 0 ? 0 : 1;
    const int row = std::min(shoot.corner[axis], shoot.corner[axis] + shoot.step[axis]);
    const double size = block[axis] * random_.with("length", axis).range(row, 0.9, 1.12);
    const double overshoot = 0.55 * block[axis];
    Proposal proposal{
        field_.trace(shoot.start, shoot.heading, size + overshoot), StreetClass::Local, 0.36 * block.y, 0.58 * block.y,
        std::min(0.72 * block[1 - axis], 1.15 * block.y),           overshoot};
    if (!may_build_along(proposal.line, size)) return std::nullopt;

    // A missing cross street makes a longer block and a pair of T-junctions.
    const Random draw = random_.with(key_of(snap(proposal.line[1])));
    if (district == District::Houses && axis == 1 && draw.chance("gap", 0.25 * settings.dead_ends)) return std::nullopt;

    if (const auto added = builder_->add(proposal)) return added;

    proposal.line = slice(proposal.line, 0, 0.72 * block.y);
    proposal.overshoot = 0;
    return builder_->add(proposal);
  }

  const City* city_;
  Random random_;
  GraphBuilder* builder_;
  DirectionField field_;
};

}  // namespace

void grow_streets(const Cell& cell, const City& city, Random random, GraphBuilder& builder) {
  Grower grower(cell, city, random, builder);
  // The first shoot, nearest the centre, sets the cell's grid; later ones fill what it could not reach.
  std::vector<BoundaryPiece> starts = cell.boundary;
  std::ranges::stable_sort(starts, {}, [&](const BoundaryPiece& start) {
    return city.districts.rank.at(start.piece.line[0]) + (start.starts_preferred ? 0 : 10);
  });
  for (const BoundaryPiece& start : starts) {
    const Polyline& line = start.piece.line;
    const Vec2 inward = left_of(unit(line[1] - line[0]));
    if (contains(cell.outline, snap(line[0] + inward * 8.0))) grower.grow_from(line[0], inward);
  }
  if (starts.empty()) {
    for (int i = 0; i < 8 && builder.edges().empty(); ++i) {
      grower.grow_from(city.districts.sites.centre, direction_at(i * kPi / 4));
    }
    return;
  }
  grower.fill_gaps();
  grower.prune();
}

}  // namespace cardo
