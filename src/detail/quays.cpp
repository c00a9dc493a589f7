#include "detail/quays.hpp"

#include "base/lists.hpp"
#include "detail/harbour.hpp"

namespace cardo {
namespace {

/// Metres along a flight for each that it falls.
constexpr double kStepRun = 1.7;

class QuayFurnisher {
 public:
  explicit QuayFurnisher(const CityDetail& detail) : detail_(&detail), terrain_(&*detail.city.terrain) {}

  /// A length of the water's edge, with the water on its left.
  void furnish(Vec2 from, Vec2 to) {
    const Pose middle{mix(from, to, 0.5), unit(to - from)};
    const double size = distance(from, to);
    const Vec2 first = middle.offset(-size / 2, -0.25);
    const Vec2 last = middle.offset(size / 2, -0.25);
    if (size < 0.3 || !is_quay(first) || !is_quay(last)) return;
    const Random draw = detail_->city.random("quays").with(key_of(snap(from)));
    const auto happens = [&](Key key, double every) { return draw.chance(key, size / every); };
    const Vec2 to_water = left_of(middle.heading);
    const std::optional<Pose>& harbour = detail_->city.districts->sites.harbour;
    if (harbour && distance(harbour->at, middle.at) < kHarbourFront) {
      if (happens("post", 10)) add({PropKind::MooringPost, {middle.offset(0, -0.6), to_water}});
      return;
    }
    const double top = height_at(middle.offset(0, -0.25));
    const double fall = top - terrain_->water_level.at(middle.at) + 0.3;
    const double run = kStepRun * fall + 1.2;
    const Vec2 foot = middle.offset(run - size / 2, 0);
    // The wall must run straight on beside them.
    if (size > 1.5 && happens("steps", 90) &&
        std::abs(terrain_->shore.at(foot) - terrain_->shore.at(middle.at)) < 0.25) {
      made_.push_back(
          {PropKind::QuaySteps, {middle.offset((run - size) / 2, 0.6), middle.heading}, top, run, 0, 0, fall});
      add_railing(middle.offset(1.2 - size / 2, -0.25), last);
    } else {
      add_railing(first, last);
    }
    if (happens("lantern", 26)) {
      add({PropKind::Lantern, {middle.offset(0, -0.7), to_water}});
    } else if (size > 2.5 && happens("bench", 24)) {
      add({PropKind::Bench, {middle.offset(0, -1.5), to_water}});
    } else if (happens("lifebuoy", 90)) {
      add({PropKind::Lifebuoy, {middle.offset(0, -0.55), -to_water}});
    }
  }

  std::vector<Prop> props() && { return std::move(made_); }

 private:
  double height_at(Vec2 at) const { return detail_->ground.height_at(at); }

  bool is_quay(Vec2 at) const {
    return detail_->city.districts->rank.at(at) < kPromenadeRank && terrain_->waterfront.at(at) < 3 &&
           terrain_->bounds().depth_of(at) > 10 && height_at(at) > terrain_->water_level.at(at) + kLowestQuay &&
           detail_->ground.distance_to_street(at) > 0.6 && !detail_->obstacles.is_built_on(at, 2);
  }

  void add(Prop prop) {
    prop.ground = height_at(prop.at.at);
    if (detail_->ground.distance_to_street(prop.at.at) > 1.5) made_.push_back(prop);
  }

  void add_railing(Vec2 from, Vec2 to) {
    const double size = distance(from, to);
    const Vec2 middle = mix(from, to, 0.5);
    if (detail_->ground.distance_to_street(middle) > 0.6)
      made_.push_back({PropKind::Railing,
                       {middle, unit(to - from)},
                       (height_at(from) + height_at(to)) / 2,
                       size,
                       0,
                       (height_at(to) - height_at(from)) / size});
  }

  const CityDetail* detail_;
  const Terrain* terrain_;
  std::vector<Prop> made_;
};

}  // namespace

std::vector<Prop> quay_props(const Box& box, const CityDetail& detail) {
  const Box near = box.grown(kLongestRailing);
  QuayFurnisher furnisher(detail);
  for (const LongRing& shore : detail.waterside->shores) {
    const Ring ring = detail.waterside->promenades.empty() ? Ring() : shore.near(near);
    for (int i = 0; i < count_of(ring); ++i) {
      const Polyline edge{metres(ring[i]), metres(cyclic(ring, i + 1))};
      if (!bounds_of(edge).meets(near)) continue;
      const Polyline points = subdivide(edge, kLongestRailing);
      for (int k = 1; k < count_of(points); ++k) {
        if (box.contains(mix(points[k - 1], points[k], 0.5))) furnisher.furnish(points[k - 1], points[k]);
      }
    }
  }
  return std::move(furnisher).props();
}

}  // namespace cardo
