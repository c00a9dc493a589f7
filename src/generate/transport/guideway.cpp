#include "generate/transport/guideway.hpp"

namespace cardo {
namespace {

Section rimmed(double carriageway, int lanes) {
  return {
      .width = round_to_mm(carriageway + 2 * Section::kRim), .carriageway = round_to_mm(carriageway), .lanes = lanes};
}

}  // namespace

Pose Guideway::pose(int point) const {
  const auto at = [&](int i) { return line[std::clamp(wrapped(i), 0, last())]; };
  return {at(point), unit(at(point + 1) - at(point - 1))};
}

int Guideway::point_nearest(Vec2 place) const {
  return static_cast<int>(std::ranges::min_element(line, {}, [&](Vec2 at) { return squared_length(at - place); }) -
                          line.begin());
}

Guideway guideway_along(Guideway::Kind kind, Polyline line, double width) {
  std::vector<double> widths(line.size(), width);
  return {kind, std::move(line), std::move(widths)};
}

Polyline points_along(const Alignment& line) {
  Polyline points;
  for (const Pose& pose : poses_along(line, std::max(2, round_to_int(length_of(line) / kGuideStep))))
    points.push_back(metres(snap(pose.at)));
  if (distance(points.front(), points.back()) < 1) points.back() = points.front();
  return points;
}

Section carriageway_section(int lanes, bool has_extra_lane) {
  constexpr double kOuterStrip = 0.5;
  return rimmed(kInnerStrip + (lanes + 1) * kMotorwayLane + kOuterStrip, lanes + (has_extra_lane ? 1 : 0));
}

Section ramp_section() { return rimmed(5.9, 1); }

double motorway_width(int lanes) {
  constexpr double kMedianGap = 1.6;
  return 2 * carriageway_section(lanes, false).width + kMedianGap;
}

std::array<Guideway, 2> carriageways_along(const Guideway& axis, int lanes, const Box& bounds) {
  const double width = carriageway_section(lanes, false).width;
  std::array<Guideway, 2> pair;
  for (const int way : {0, 1}) {
    Polyline line;
    for (int i = 0; i <= axis.last(); ++i) {
      const Vec2 at =
          axis.pose(way == 0 ? i : axis.last() - i).offset(0, (way - 0.5) * (motorway_width(lanes) - width));
      line.push_back(metres(snap(bounds.nearest(at))));
    }
    pair.at(way) = guideway_along(Guideway::Kind::Carriageway, std::move(line), width);
    pair.at(way).name = axis.name;
  }
  return pair;
}

}  // namespace cardo
