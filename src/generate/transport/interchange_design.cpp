#include "generate/transport/interchange_design.hpp"

#include "geometry/joining_curves.hpp"

namespace cardo {
namespace {

/// Metres between a slip road and its parent at the end of its lead.
constexpr double kNoseGap = 1.6;

int points_in(double metres) { return round_to_int(metres / kGuideStep); }

Pose turned_round(const Pose& pose) { return {pose.at, -pose.heading}; }

/// Adds all its points but the first. A tight curve has them closer.
void follow(const Alignment& course, Polyline& line) {
  for (const Arc& arc : course) {
    const int steps = ceil_to_int(arc.length / std::clamp(0.12 / (std::abs(arc.curvature) + 1e-9), 4.0, kGuideStep));
    for (int i = 1; i <= steps; ++i) {
      const Vec2 at = arc.at(arc.length * i / steps).at;
      if (distance(at, line.back()) > 2.5) line.push_back(at);
    }
  }
}

}  // namespace

/// The slip roads of one interchange, as they are added. After one has had no room, it takes no more.
class InterchangeDesigner::Sketch {
 public:
  /// Slip roads cross each other and the motorways only if it `has_flyovers`.
  Sketch(const InterchangeDesigner& designer, bool has_flyovers) : designer_(&designer), has_flyovers_(has_flyovers) {}

  std::vector<Guideway> ramps() && { return has_failed_ ? std::vector<Guideway>() : std::move(ramps_); }
  bool has_failed() const { return has_failed_; }
  /// The number of the last that was added.
  int latest() const { return count_of(*designer_->ways_) + count_of(ramps_) - 1; }

  const Guideway& way(int index) const {
    const int count = count_of(*designer_->ways_);
    return index < count ? (*designer_->ways_)[index] : ramps_[index - count];
  }

  /// From a gore by way of some poses to a street, which it comes straight at. For an entry it is then turned round.
  void add_to_street(Gore gore, std::vector<Pose> via, const Pose& terminal, double straight, double radius) {
    if (!has_room_for(gore)) return;
    Polyline line = lead_of(gore);
    via.push_back({terminal.offset(-straight, 0), terminal.heading});
    join(nose_of(gore), via, radius, line);
    follow({{via.back(), straight}}, line);
    line.back() = terminal.at;
    Guideway ramp = guideway_along(Guideway::Kind::Ramp, gore.step > 0 ? line : reversed(line), ramp_section().width);
    ramp.gores.at(gore.step > 0 ? 0 : 1) = gore;
    ramp.straight = straight;
    add(std::move(ramp));
  }

  void add_between(Gore exit, std::vector<Pose> via, Gore entry, double radius) {
    if (!has_room_for(exit) || !has_room_for(entry)) return;
    Polyline line = lead_of(exit);
    via.push_back(turned_round(nose_of(entry)));
    join(nose_of(exit), via, radius, line);
    if (distance(line.back(), via.back().at) < 2.6) line.pop_back();
    append(line, reversed(lead_of(entry)));
    Guideway ramp = guideway_along(Guideway::Kind::Ramp, std::move(line), ramp_section().width);
    ramp.gores = {exit, entry};
    add(std::move(ramp));
  }

 private:
  /// Its lead must be whole, and well clear of the others on its parent.
  bool has_room_for(Gore& gore) {
    constexpr int kPointsApart = 5;
    if (has_failed_) return false;
    const Guideway& parent = way(gore.parent);
    gore.point = parent.wrapped(gore.point);
    const int margin = parent.kind == Guideway::Kind::Carriageway && !parent.is_closed() ? 10 : 1;
    has_failed_ = gore.first() < margin || gore.last() > parent.last() - margin;
    for (int index = 0; index <= latest(); ++index) {
      for (const std::optional<Gore>& other : way(index).gores) {
        if (other && other->parent == gore.parent && other->first() < gore.last() + kPointsApart &&
            gore.first() < other->last() + kPointsApart)
          has_failed_ = true;
      }
    }
    return !has_failed_;
  }

  double spread_of(const Gore& gore) const {
    return gore.side * ((way(gore.parent).widths[gore.point] + ramp_section().width) / 2 + kNoseGap);
  }

  /// From the node outwards, along a parabola.
  Polyline lead_of(const Gore& gore) const {
    Polyline line;
    for (int i = 0; i <= Gore::kLead; ++i)
      line.push_back(
          way(gore.parent).pose(gore.point + gore.step * i).offset(0, spread_of(gore) * square(1.0 * i / Gore::kLead)));
    return line;
  }

  Pose nose_of(const Gore& gore) const {
    const Polyline lead = lead_of(gore);
    const Vec2 before = unit(lead[Gore::kLead - 1] - lead[Gore::kLead - 2]);
    const Vec2 last = unit(lead.back() - lead[Gore::kLead - 1]);
    return {lead.back(), unit(1.5 * last - 0.5 * before)};
  }

  /// With the widest curves that need no needless turn.
  void join(Pose from, const std::vector<Pose>& via, double radius, Polyline& line) {
    for (const Pose& to : via) {
      Alignment course = shortest_between(from, to, radius);
      for (const double scale : {1.25, 1.6, 2.1}) {
        Alignment wider = shortest_between(from, to, scale * radius);
        if (!wider.empty() && length_of(wider) < length_of(course) + 0.25 * radius) course = std::move(wider);
      }
      const auto winds = [](const Arc& arc) { return std::abs(arc.curvature) * arc.length > radians(250); };
      has_failed_ = has_failed_ || course.empty() || std::ranges::any_of(course, winds);
      follow(course, line);
      from = to;
    }
  }

  bool is_clear(const Guideway& ramp, int point) const {
    const Vec2 at = ramp.line[point];
    const City& city = *designer_->city_;
    if (city.bounds().depth_of(at) < (city.terrain->province ? Province::kRim : 30) ||
        city.districts->clearance_at(at) < 12 || designer_->taken_.clearance_at(at, 10) < 10)
      return false;
    const bool is_in_lead =
        (ramp.gores[0] && point < Gore::kLead) || (ramp.gores[1] && point > ramp.last() - Gore::kLead);
    const Vec2 heading = ramp.pose(point).heading;
    const double reach = ramp.widths[point] / 2 + 1;
    bool is_clear = true;
    const auto meet = [&](Vec2 way) {
      is_clear = is_clear && has_flyovers_ && std::abs(dot(unit(way), heading)) < 0.93;
    };
    designer_->index_.for_each_near(at, reach,
                                    [&](const LevelIndex::Segment& other, double /*gap*/, double /*height*/) {
                                      const auto is_parent = [&](const std::optional<Gore>& gore) {
                                        return gore && gore->parent / 2 == other.owner / 2;
                                      };
                                      if (!is_in_lead || std::ranges::none_of(ramp.gores, is_parent))
                                        meet(other.to - other.from);
                                    });
    const bool is_by_street = distance(at, ramp.gores[0] ? ramp.line.back() : ramp.line.front()) < 15;
    for (const Guideway& other : is_in_lead || is_by_street ? std::span<const Guideway>() : std::span(ramps_)) {
      if (distance_to_line(other.line, at) < reach + other.widths[0] / 2)
        meet(other.pose(other.point_nearest(at)).heading);
    }
    return is_clear;
  }

  void add(Guideway ramp) {
    for (Vec2& at : ramp.line) at = metres(snap(at));
    for (int i = 0; i <= ramp.last() && !has_failed_; ++i) has_failed_ = !is_clear(ramp, i);
    ramps_.push_back(std::move(ramp));
  }

  const InterchangeDesigner* designer_;
  bool has_flyovers_;
  bool has_failed_ = false;
  std::vector<Guideway> ramps_;
};

InterchangeDesigner::InterchangeDesigner(const std::vector<Guideway>& ways, const std::vector<Reserve>& taken,
                                         const City& city)
    : ways_(&ways), city_(&city), taken_(taken, city.bounds()), index_(city.bounds()) {
  for (int i = 0; i < count_of(ways); ++i) index_.add(i, ways[i]);
}

std::vector<Guideway> InterchangeDesigner::pair(int carriageway, const Polyline& road, const Polyline& junctions,
                                                RampPair form) const {
  /// In metres: from the carriageway to its end, back along the carriageway to its gore, and its straight and radius.
  struct Shape {
    double offset, back, straight, radius;
  };
  constexpr Shape kPlain{54, 300, 34, 90};
  constexpr Shape kWide{72, 360, 62, 90};
  constexpr Shape kLoop{92, 0, 50, 35};
  constexpr Shape kRoundLoop{132, 440, 150, 80};
  constexpr std::array<std::array<Shape, 2>, 4> kForms{
      {{kPlain, kPlain}, {kWide, kWide}, {kLoop, kRoundLoop}, {kRoundLoop, kLoop}}};
  const Guideway& way = (*ways_)[carriageway];
  const int crossing = way.point_nearest(road.front());
  Polyline near;
  for (int i = -20; i <= 20; ++i) near.push_back(way.pose(crossing + i).at);
  const Polyline fine = resample(road, 2);
  Sketch sketch(*this, false);
  for (const int step : {1, -1}) {
    const Shape& shape = kForms.at(static_cast<int>(form)).at(step > 0 ? 0 : 1);
    const auto found = std::ranges::find_if(fine, [&](Vec2 at) { return distance_to_line(near, at) >= shape.offset; });
    if (found == fine.end() || fine.end() - found < 5) return {};
    Vec2 at = metres(snap(*found));
    for (const Vec2 junction : junctions) {
      if (distance(junction, *found) < 7) at = junction;
    }
    const int point = way.point_nearest(at);
    const Vec2 heading = way.pose(point).heading * (shape.back == 0 ? -1.0 * step : step);
    if (std::abs(dot(heading, unit(found[1] - *found))) > 0.62 || city_->terrain->shore.at(at) < 30 ||
        city_->terrain->shore.at(at - heading * shape.straight) < 16)
      return {};
    sketch.add_to_street({carriageway, point - step * points_in(shape.back), step}, {}, {at, heading}, shape.straight,
                         shape.radius);
  }
  return std::move(sketch).ramps();
}

std::vector<Guideway> InterchangeDesigner::trumpet(int carriageway, int point,
                                                   const std::array<Vec2, 2>& terminals) const {
  constexpr double kStraight = 150;
  const Guideway& near = (*ways_)[carriageway];
  const Pose middle = near.pose(point);
  const Vec2 across = left_of(middle.heading);
  const double beyond = distance((*ways_)[carriageway ^ 1].line[near.last() - point], middle.at);
  const auto far_gore = [&](double ahead, int step) {
    return Gore{carriageway ^ 1, near.last() - point - points_in(ahead), step};
  };
  const auto stem = [&](int end, double left) {
    return Pose{terminals.at(end) + across * (left - dot(terminals.at(end) - middle.at, across)), -across};
  };
  Sketch sketch(*this, true);
  // The loop, and the road that sweeps round it. Each crosses the motorway in one of the stems.
  sketch.add_to_street(far_gore(50, -1), {{middle.offset(140, beyond + 112), -middle.heading}, stem(0, beyond + 30)},
                       {terminals[0], -across}, kStraight, 42);
  sketch.add_to_street(far_gore(480, 1), {{middle.offset(150, beyond + 140), -middle.heading}, stem(1, beyond + 30)},
                       {terminals[1], -across}, kStraight, 70);
  if (sketch.has_failed()) return {};
  const int out = sketch.latest() - 1;
  const int in = sketch.latest();
  sketch.add_between({out, 5, 1}, {}, {carriageway, point + 26, -1}, 60);
  sketch.add_between({carriageway, point - 26, 1}, {}, {in, sketch.way(in).last() - 5, -1}, 60);
  return std::move(sketch).ramps();
}

std::vector<Guideway> InterchangeDesigner::system(int first, int second, Vec2 crossing, bool is_stack) const {
  Sketch sketch(*this, is_stack);
  for (const bool turns_left : {false, true}) {
    for (int i = 0; i < 8; ++i) {
      const int from = (i < 4 ? first : second) + i % 2;
      const int to = (i < 4 ? second : first) + i / 2 % 2;
      const Guideway& before = (*ways_)[from];
      const Guideway& after = (*ways_)[to];
      const int start = before.point_nearest(crossing);
      const int end = after.point_nearest(crossing);
      const double sine = cross(before.pose(start).heading, after.pose(end).heading);
      if (std::abs(sine) < 0.85) return {};
      if ((sine > 0) != turns_left) continue;
      // A sharp turn starts further back, and a loop lies in a corner that is as sharp as its turn is wide.
      const double skew = dot(before.pose(start).heading, after.pose(end).heading);
      const auto gores = [&](double back) {
        return std::pair(Gore{from, start - points_in(back), 1}, Gore{to, end + points_in(back), -1});
      };
      std::vector<Pose> via;
      const auto beside = [](const Guideway& way, int point, double left) {
        return Pose{way.pose(point).offset(0, left), way.pose(point).heading};
      };
      if (!turns_left) {
        const auto [exit, entry] = gores(is_stack ? 640 : 500 - 170 * skew);
        if (is_stack) via = {beside(before, start - 36, -62), beside(after, end + 36, -62)};
        sketch.add_between(exit, via, entry, 110);
      } else if (is_stack) {
        const auto [exit, entry] = gores(490);
        sketch.add_between(exit, {beside(before, start - 17, -36), beside(after, end + 17, -36)}, entry, 100);
      } else {
        const auto [exit, entry] = gores(-40 - 40 * std::max(0.0, skew));
        sketch.add_between(exit, {}, entry, 46);
      }
    }
  }
  return std::move(sketch).ramps();
}

std::vector<Reserve> reserves_round(const std::vector<Guideway>& ramps) {
  constexpr double kVerge = 13;
  constexpr int kWithinMotorway = 5;
  std::vector<Reserve> reserves;
  for (const Guideway& ramp : ramps) {
    const Polyline line(ramp.line.begin() + (ramp.gores[0] ? kWithinMotorway : 0),
                        ramp.line.end() - (ramp.gores[1] ? kWithinMotorway : 0));
    reserves.push_back({snap(simplify(line, 0.5)), ramp.widths[0] / 2 + kVerge});
  }
  return reserves;
}

}  // namespace cardo
