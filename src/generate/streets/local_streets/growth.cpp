// After Parish and Müller, "Procedural modeling of cities" (2001).
#include <deque>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/streets/local_streets/direction_field.hpp"
#include "generate/streets/local_streets/switchback.hpp"

namespace cardo {
namespace {

/// A street waiting to be grown, on a notional grid that lets parallel streets share their lengths.
struct Shoot {
  Pose start;
  glm::ivec2 corner;  ///< Its start on the grid.
  glm::ivec2 step;    ///< Its direction there.
};

/// Runs straight for `lead` metres, turns through `turn` radians on a gentle curve, and runs on to `size` metres.
Polyline veering(Pose from, double lead, double turn, double size) {
  constexpr double kStep = 8;
  constexpr double kSharpest = radians(17);
  static const std::array kUsualTurns{direction_at(0), direction_at(kSharpest), direction_at(-kSharpest)};
  Polyline line;
  line.reserve(ceil_to_int(size / kStep) + 2);
  line.push_back(from.at);
  for (int i = 0; i * kStep < size; ++i) {
    const double part = i * kStep < lead ? 0 : std::clamp(turn, -kSharpest, kSharpest);
    turn -= part;
    const bool is_usual = part == 0 || std::abs(part) == kSharpest;
    const int usual = (part > 0 ? 1 : 0) + (part < 0 ? 2 : 0);
    from.heading = turned(from.heading, is_usual ? kUsualTurns.at(usual) : direction_at(part));
    line.push_back(line.back() + from.heading * kStep);
  }
  return line;
}

class Grower {
 public:
  explicit Grower(Plot& plot)
      : plot_(&plot), builder_(&plot.builder()), style_(&plot.style()), random_(plot.random()), field_(plot) {}

  /// Grows everything that can be reached from one first street.
  void grow_from(Pose start) {
    if (builder_->is_full(start.at)) return;
    const Vec2 aligned = field_.follow(start.at, start.heading);
    if (field_.lead_at(start.at).pattern->type != "roads") start.heading = aligned;
    const glm::ivec2 step =
        std::abs(dot(aligned, field_.grain_at(start.at))) > 0.7 ? glm::ivec2(1, 0) : glm::ivec2(0, 1);
    for (std::deque<Shoot> shoots{{start, {0, 0}, step}}; !shoots.empty(); shoots.pop_front()) {
      const Shoot shoot = shoots.front();
      const Plot::Added added = builder_->is_full(shoot.start.at) ? std::nullopt : grow(shoot);
      if (!added || plot_->is_on_main_road(added->end)) continue;
      const Vec2 at = builder_->position(added->end);
      const Vec2 ahead = field_.follow(at, added->heading);
      const bool patterned = field_.lead_at(at).pattern->type != "roads";
      const glm::ivec2 corner = shoot.corner + shoot.step;
      glm::ivec2 onward = shoot.step;
      if (std::abs(dot(ahead, shoot.start.heading)) < 0.5) onward = {-onward.y, onward.x};
      const glm::ivec2 left(-onward.y, onward.x);
      shoots.push_back({{at, patterned ? ahead : added->heading}, corner, onward});
      if (added->joined && !patterned) continue;
      const double first = random_.chance(key_of(snap(at)), 0.5) ? 1 : -1;
      for (const double side : {first, -first})
        shoots.push_back({{at, left_of(ahead) * side}, corner, left * static_cast<int>(side)});
    }
  }

  /// Sends a side street into each block that is still deep enough for one.
  void fill_gaps() {
    for (int edge = 0, count = count_of(builder_->edges()); edge < count; ++edge) {
      const Polyline& line = builder_->edges()[edge].line;
      if (builder_->edges()[edge].sealed || is_shorter_than(line, 60 * style_->block_size)) continue;
      const Pose middle = halfway_along(line);
      if (field_.lead_at(middle.at).pattern->type == "raster") continue;
      for (const int side : {1, -1}) {
        const Pose start{middle.at, left_of(middle.heading) * static_cast<double>(side)};
        const bool close =
            random_.with("close", side).chance(key_of(snap(middle.at)), plot_->dead_end_chance(middle.at));
        if (!close || !add_close(start)) grow_from(start);
      }
    }
  }

 private:
  /// A short dead end.
  bool add_close(const Pose& start) {
    const double size = 42 * std::min(1.0, style_->block_size);
    Proposal close = plot_->proposal(field_.trace(start.at, start.heading, size));
    close.snap = 0;
    close.spacing = mix(size, 29, smoothstep(0.4, 1, style_->dead_ends));
    close.parallel_spacing = 1.1 * close.spacing;
    return plot_->city().districts->zone_at(close.line.back()) != Zone::Industrial && plot_->add(close);
  }

  /// Ends a street a row of houses before the one that it would meet.
  bool stop_short(Proposal proposal) {
    constexpr double kRow = 36;
    const std::optional<GraphBuilder::Crossing> met = builder_->first_crossing(proposal.line);
    if (!met || met->station < kRow + 26) return false;
    proposal.line = slice(proposal.line, 0, met->station - kRow);
    proposal.snap = proposal.overshoot = 0;
    proposal.spacing = 0.8 * kRow;
    return plot_->add(proposal).has_value();
  }

  /// The block's size and the street's length. On a pure raster, that ends on the next line of its grid.
  struct Measure {
    Vec2 block;
    int axis;
    double size;
    bool exact;
  };

  Measure measure(const Shoot& shoot) const {
    const auto [pattern, share] = field_.lead_at(shoot.start.at);
    Vec2 block = plot_->block_at(shoot.start.offset(35, 0));
    block = {pattern->block_length.value_or(block.x), pattern->block_width.value_or(block.y)};
    int axis = shoot.step.x != 0 ? 0 : 1;
    if (pattern->type != "roads")
      axis = std::abs(dot(field_.grain_at(shoot.start.at), shoot.start.heading)) > 0.7 ? 0 : 1;
    if (pattern->type == "raster" && share > 0.97) {
      const Lattice lattice = lattice_of(*pattern, *style_, plot_->city());
      const Vec2 here = lattice.index_of(shoot.start.at);
      const double index = lattice.index_of(shoot.start.offset(1, 0))[axis] > here[axis] ? here[axis] : -here[axis];
      return {lattice.step, axis, (std::ceil(index + 0.4) - index) * lattice.step[axis], true};
    }
    const int along = shoot.step.x != 0 ? 0 : 1;
    const int row = std::min(shoot.corner[along], shoot.corner[along] + shoot.step[along]);
    return {block, axis, block[axis] * random_.with("length", along).range(row, 0.9, 1.12), false};
  }

  /// Turns away from ground that the street may not cross, or zigzags over it if it is only steep.
  Plot::Added avoid(Proposal proposal, const Pose& start, Random draw) {
    const double limit = radians(style_->growth.turn_limit);
    if (limit == 0) return std::nullopt;
    const double side = draw.chance("side", 0.5) ? 1 : -1;
    const double size = length_of(proposal.line);
    for (const double share : {0.5, -0.5, 1.0, -1.0}) {
      proposal.line = veering(start, 8, side * share * limit, size);
      if (const Plot::Added added = plot_->add(proposal)) return added;
    }
    return zigzag(proposal, start, draw);
  }

  Plot::Added zigzag(Proposal proposal, const Pose& start, Random draw) {
    const Terrain& terrain = plot_->city().terrain;
    const double climb = std::abs(dot(terrain.height.gradient(start.offset(30, 0), 30), start.heading));
    if (climb < 0.09 || style_->growth.turn_limit == 0) return std::nullopt;
    const double side = draw.chance("side", 0.5) ? 1 : -1;
    proposal.earthworks = 3;
    proposal.spacing = proposal.parallel_spacing = 0;
    proposal.overshoot = 20;
    for (const int legs : {3, 2}) {
      for (const double way : {side, -side}) {
        proposal.line = switchback(terrain, start, draw.range("leg", 80, 120), legs, way);
        if (const Plot::Added added = plot_->add(proposal)) return added;
      }
    }
    return std::nullopt;
  }

  Plot::Added grow(const Shoot& shoot) {
    const auto [block, axis, size, exact] = measure(shoot);
    // A missing cross street makes a longer block and a pair of T-junctions.
    const Random either_way = random_.with(key_of(snap(round(shoot.start.offset(size / 2, 0) / 9.0))));
    const double gaps = exact ? 0.5 * style_->dead_ends : 0.1 * square(plot_->dead_end_chance(shoot.start.at)) + 0.04;
    if (axis == 1 && either_way.chance("gap", gaps)) return std::nullopt;

    const double width = std::min(block.x, block.y);
    const double overshoot = (exact ? 0.42 : 0.55) * block[axis];
    Proposal proposal = plot_->proposal(field_.trace(shoot.start.at, shoot.start.heading, size + overshoot), overshoot);
    proposal.snap = (exact ? 0.2 : 0.36) * width;
    proposal.spacing = (exact ? 0.42 : 0.58) * width;
    proposal.parallel_spacing = std::min((exact ? 0.6 : 0.72) * block[1 - axis], 1.15 * width);

    const Random draw = random_.with(key_of(snap(proposal.line[1])));
    if (!exact && draw.chance("stop", 0.6 * square(style_->dead_ends) - 0.1) && stop_short(proposal))
      return std::nullopt;

    const bool suburban = plot_->city().districts->zone_at(shoot.start.at) == Zone::Residential;
    if (!exact && draw.chance("bend", style_->growth.bends * (suburban ? 1 : style_->growth.bends))) {
      if (const Plot::Added added = zigzag(proposal, shoot.start, draw)) return added;
      Proposal bend = proposal;
      const double turn = draw.range("turn", 1.25, 1.75 + style_->growth.bends) * (draw.chance("left", 0.5) ? 1 : -1);
      for (const double side : {1.0, -1.0}) {
        bend.line = veering(shoot.start, std::max(24.0, width - 27), side * turn, 2 * width + overshoot);
        if (const Plot::Added added = plot_->add(bend)) return added;
      }
    }
    if (const Plot::Added added = plot_->add(proposal)) return added;
    if (!builder_->suits_land(slice(proposal.line, 0, size), proposal.spec) &&
        !builder_->first_crossing(slice(proposal.line, 0, 40))) {
      if (const Plot::Added added = exact ? std::nullopt : avoid(proposal, shoot.start, draw)) return added;
    }
    // A shorter street, whose side shoots make a T.
    proposal.line = slice(proposal.line, 0, 0.72 * width);
    proposal.overshoot = 0;
    return plot_->add(proposal);
  }

  Plot* plot_;
  const GraphBuilder* builder_;
  const StreetStyle* style_;
  Random random_;
  DirectionField field_;
};

}  // namespace

void grow_streets(Plot& plot) {
  Grower grower(plot);
  const Districts& districts = plot.city().districts;
  if (const std::optional<Vec2> root = plot.root()) {
    for (const glm::ivec2 step : kFourSteps) grower.grow_from({*root, Vec2(step)});
  }
  // The first shoot, nearest the centre, sets the cell's grid; later ones fill what it could not reach.
  std::vector<BoundaryStretch> starts = plot.cell().boundary;
  sort_by(starts, [&](const BoundaryStretch& start) {
    return districts.rank.at(start.piece.line[0]) + (start.starts_preferred ? 0 : 10);
  });
  for (const BoundaryStretch& start : starts) {
    const Polyline& line = start.piece.line;
    const Vec2 inward = left_of(unit(line[1] - line[0]));
    if (plot.holds(line[0] + inward * 8.0)) grower.grow_from({line[0], inward});
  }
  // With no main road to start from, the streets start at the town's centre.
  if (plot.builder().edges().size() == starts.size() && plot.holds(districts.sites.centre)) {
    for (const glm::ivec2 step : kFourSteps) grower.grow_from({districts.sites.centre, Vec2(step)});
  }
  grower.fill_gaps();
  plot.resolve_dead_ends(0);
}

}  // namespace cardo
