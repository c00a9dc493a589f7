// A route is a few corners with arcs in them. Of many random ones, the best are improved by moving one corner at a
// time.
#include "generate/transport/route_search.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo {
namespace {

/// Metres for which a route comes straight at the map's edge.
constexpr double kSquareRun = 40;
/// The cost for each metre of ground that is not to be had.
constexpr double kBarredToll = 300;

struct RouteDraft {
  Polyline corners;
  int axis = 0;  ///< The one that an open route runs along.
  double cost = kInfinity;
};

class RouteSearch {
 public:
  RouteSearch(const RouteBrief& brief, const std::vector<Polyline>& earlier, const City& city, Context& context)
      : brief_(&brief), city_(&city), bounds_(city.bounds()), level_(bounds_, spacing_), toll_(bounds_, spacing_) {
    level_.fill([&](Vec2 at) { return city.terrain->street_level_at(at); }, context);
    toll_.fill([&](Vec2 at) { return toll_of_land(at) + brief.toll(at); }, context);
    for (const Polyline& line : earlier) keep_away_from(line);
  }

  RouteDraft random_draft(Random draw) const {
    RouteDraft draft{.axis = draw.integer("axis", 0, 1)};
    const Vec2 centre = city_->districts->sites.centre;
    const auto count_for = [](double size, int least) { return std::clamp(round_to_int(size / 800), least, 14); };
    if (brief_->is_ring) {
      const double room = std::min(bounds_.size().x, bounds_.size().y) / 2 - 110;
      const double radius = mix(std::min(room, 1.1 * brief_->least_radius), room, draw.unit("radius"));
      const Vec2 middle = bounds_.grown(-radius - 110).nearest(centre + radius * 0.4 * jitter(draw));
      const int count = count_for(2 * kPi * radius, 6);
      for (int i = 0; i < count; ++i)
        draft.corners.push_back(middle + direction_at(2 * kPi * (i + draw.unit("start")) / count) * (1.06 * radius));
    } else {
      std::array<Vec2, 2> ends{};
      for (const int end : {0, 1}) {
        const Vec2 inside = bounds_.high * 0.75 * jitter(draw.with(end));
        ends.at(end) = brief_->gates ? brief_->gates->at(end).at : inside;
        if (!brief_->gates) ends.at(end)[draft.axis] = (end == 0 ? bounds_.low : bounds_.high)[draft.axis];
      }
      const Vec2 via = bounds_.grown(-100).nearest(centre + 0.3 * bounds_.high * jitter(draw.with("via")));
      const Polyline line = smooth(resample({ends[0], via, ends[1]}, span_ / 30), 60);
      const int count = count_for(length_of(line), 3);
      for (int i = 0; i < count; ++i) draft.corners.push_back(pose_at(line, length_of(line) * (i + 0.5) / count).at);
    }
    draft.cost = cost_of(draft);
    return draft;
  }

  void improve(RouteDraft& draft) const {
    for (const double step : {0.07, 0.04, 0.04, 0.02, 0.02, 0.008}) {
      check_cancel();
      for (Vec2& corner : draft.corners) {
        for (const glm::ivec2 way : kFourSteps) {
          for (bool gains = true; gains;) {
            const Vec2 before = std::exchange(corner, corner + Vec2(way) * (step * span_));
            const double cost = cost_of(draft);
            gains = cost < draft.cost - 1;
            if (gains) draft.cost = cost;
            if (!gains) corner = before;
          }
        }
      }
    }
  }

  Alignment line_of(const RouteDraft& draft) const {
    if (brief_->is_ring) return curves_through(draft.corners, true);
    Polyline corners = draft.corners;
    std::array<Pose, 2> gates{};
    for (const int end : {0, 1}) {
      Vec2& corner = end == 0 ? corners.front() : corners.back();
      Pose& gate = gates.at(end) = {corner, Vec2(0)};
      gate.at[draft.axis] = (end == 0 ? bounds_.low : bounds_.high)[draft.axis];
      gate.heading[draft.axis] = end == 0 ? 1 : -1;
      if (brief_->gates) gate = brief_->gates->at(end);
      corner = gate.offset(std::max(dot(corner - gate.at, gate.heading), kSquareRun + 10), 0);
    }
    corners.insert(corners.begin(), gates[0].offset(kSquareRun, 0));
    corners.push_back(gates[1].offset(kSquareRun, 0));
    Alignment line = curves_through(std::move(corners), false);
    line.insert(line.begin(), {gates[0], kSquareRun});
    line.push_back({{gates[1].offset(kSquareRun, 0), -gates[1].heading}, kSquareRun});
    return line;
  }

  bool is_sound(const Alignment& line) const {
    constexpr double kLongestBridge = 1300;
    constexpr double kMostWater = 0.45;
    const int steps = ceil_to_int(length_of(line) / 20);
    double span = 0;
    int wet = 0;
    for (const Pose& pose : poses_along(line, steps)) {
      span = city_->terrain->waterfront.at(pose.at) < 0 ? span + 20 : 0;
      wet += span > 0 ? 1 : 0;
      if ((span > kLongestBridge && !brief_->gates) || city_->districts->clearance_at(pose.at) < 25 ||
          bounds_.depth_of(pose.at) < -0.01)
        return false;
    }
    return sharpest_curvature(line) * brief_->least_radius < 1.03 && (brief_->gates || wet < kMostWater * steps) &&
           !meets_itself(poses_along(line, steps / 3 + 2));
  }

 private:
  static Vec2 jitter(Random draw) { return {draw.range("x", -1, 1), draw.range("y", -1, 1)}; }

  static bool meets_itself(const std::vector<Pose>& poses) {
    for (int i = 0; i < count_of(poses); ++i) {
      for (int k = i + 6; k < std::min(count_of(poses), count_of(poses) + i - 6); ++k) {
        if (squared_length(poses[i].at - poses[k].at) < square(120.0)) return true;
      }
    }
    return false;
  }

  double toll_of_land(Vec2 at) const {
    const Terrain& terrain = city_->terrain;
    const double broad = terrain.waterfront.at(at);
    return 2.5 * smoothstep(90, 20, broad) + 2.5 * smoothstep(20, -20, broad) + 8 * smoothstep(-100, -400, broad) +
           smoothstep(40, 0, terrain.shore.at(at)) +
           kBarredToll * smoothstep(60 + spacing_, 30, std::min(1e4, city_->districts->clearance_at(at)));
  }

  /// A crossing near the map's edge leaves no room for an interchange.
  void keep_away_from(const Polyline& line) {
    const double reach = 170 + spacing_;
    Field gaps(bounds_, spacing_, static_cast<float>(reach));
    const Polyline fine = resample(line, spacing_ / 2);
    for (int i = 1; i < count_of(fine); ++i) {
      const Vec2 at = fine[i];
      const glm::ivec2 low = gaps.nearest_sample(at - reach);
      const glm::ivec2 high = gaps.nearest_sample(at + reach);
      for (int row = low.y; row <= high.y; ++row) {
        for (int column = low.x; column <= high.x; ++column) {
          float& gap = gaps.samples()(column, row);
          const double own = distance(gaps.position(column, row), at);
          if (own >= gap) continue;
          gap = static_cast<float>(own);
          for (const int axis : {0, 1})
            grain_.at(axis).samples()(column, row) =
                static_cast<float>(unit(at - fine[i - 1])[axis] * smoothstep(reach, 100, own));
        }
      }
    }
    toll_.for_each_sample([&](glm::ivec2 at, float& toll) {
      const double cramped = smoothstep(800, 400, bounds_.depth_of(toll_.position(at.x, at.y)));
      toll += static_cast<float>((9 + 9 * cramped) * smoothstep(reach, 30, gaps.samples()[at]));
    });
  }

  double cost_of(const RouteDraft& draft) const {
    const Alignment line = line_of(draft);
    const double size = length_of(line);
    const int steps = ceil_to_int(size / (1.2 * spacing_));
    const double step = size / steps;
    double cost = 0;
    for (const Arc& arc : line) {
      const double bend = std::abs(arc.curvature);
      cost += (160 + 3e4 * std::max(0.0, bend * brief_->least_radius - 1)) * bend * arc.length;
    }
    const std::vector<Pose> poses = poses_along(line, steps);
    double level = level_.at(poses[0].at);
    double winding = 0;
    for (int i = 1; i <= steps; ++i) {
      const Vec2 at = poses[i].at;
      const double land = level_.at(at);
      level = std::clamp(land, level - brief_->grade * step, level + brief_->grade * step);
      const double from_end = brief_->is_ring ? kInfinity : step * std::min(i, steps - i);
      const double overhang = std::max(0.0, std::min(130.0, 0.8 * from_end) - bounds_.depth_of(at));
      const double skew = 30 * square(dot(poses[i].heading, Vec2(grain_[0].at(at), grain_[1].at(at))));
      cost += step * (1 + skew + toll_.at(at) + std::min(7.0, 0.22 * std::abs(land - level)) + overhang);
      const Vec2 centre = city_->districts->sites.centre;
      if ((poses[i - 1].at.y < centre.y) != (at.y < centre.y) && at.x > centre.x) winding += at.y < centre.y ? -1 : 1;
    }
    for (const RouteBrief::Call& call : brief_->calls) {
      const auto gap = [&](const Pose& pose) { return squared_length(pose.at - call.at); };
      cost += call.cost * std::abs(std::sqrt(gap(std::ranges::min(poses, {}, gap))) - call.distance);
    }
    // A ring is no better for being small.
    return brief_->is_ring ? (cost / size + (winding == 0 ? kBarredToll : 0)) * span_ : cost;
  }

  const RouteBrief* brief_;
  const City* city_;
  Box bounds_;
  double span_ = std::max(bounds_.size().x, bounds_.size().y);
  double spacing_ = std::max(30.0, span_ / 90);
  Field level_;
  Field toll_;
  /// The heading of an earlier line, fading away from it.
  std::array<Field, 2> grain_{Field(bounds_, spacing_), Field(bounds_, spacing_)};
};

}  // namespace

Alignment curves_through(Polyline corners, bool is_ring) {
  constexpr double kComfortableRadius = 1100;
  if (is_ring) {
    const Vec2 seam = mix(corners.back(), corners.front(), 0.5);
    corners.insert(corners.begin(), seam);
    corners.push_back(seam);
  }
  return rounded(corners, 0, kComfortableRadius);
}

Alignment find_route(const RouteBrief& brief, const std::vector<Polyline>& earlier, const City& city, Random random,
                     Context& context) {
  constexpr int kDrafts = 64;
  constexpr int kImproved = 4;
  const Vec2 size = city.bounds().size();
  if (std::min(size.x, size.y) < (brief.is_ring ? 2 * brief.least_radius + 260 : 400)) return {};
  const RouteSearch search(brief, earlier, city, context);
  std::vector<RouteDraft> drafts(kDrafts);
  context.parallel_for(drafts.size(), [&](std::size_t i) { drafts[i] = search.random_draft(random.with(i)); });
  sort_by(drafts, &RouteDraft::cost);
  drafts.resize(kImproved);
  context.parallel_for(drafts.size(), [&](std::size_t i) { search.improve(drafts[i]); });
  sort_by(drafts, &RouteDraft::cost);
  for (const RouteDraft& draft : drafts) {
    if (Alignment line = search.line_of(draft); search.is_sound(line)) return line;
  }
  return {};
}

}  // namespace cardo
