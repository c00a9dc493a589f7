#include "terrain/course.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"

namespace cardo {
namespace {

/// A river or coast, as a wandering offset from a straight line across the map.
class Course {
 public:
  Course(const Box& bounds, const TerrainSettings& settings, Random random)
      : heading_(direction_at(random.range("heading", 0, 2 * kPi))),
        reach_(length(bounds.size()) / 2 + 2 * kStep),
        coast_(settings.water == "coast") {
    const double size = std::min(bounds.size().x, bounds.size().y);
    const double width = coast_ ? 0 : std::min(settings.river_width * random.range("width", 0.75, 1.3), size / 6);
    const double scale = std::clamp(size, 600.0, 2400.0);
    const double shift = size * (coast_ ? random.range("shift", -0.26, -0.2) : random.range("shift", -0.09, 0.09));
    const double phase = random.range("phase", 0, 2 * kPi);
    const double wavelength = scale * random.range("wavelength", 0.58, 0.95);
    const double swing = std::min(size, scale) * random.range("swing", 0.04, 0.095);
    const Noise wander{random.bits32("wander"), scale * 0.5, coast_ ? 3 : 2, 0.35};
    const Noise widening{random.bits32("widening"), scale * 0.25};
    for (int i = 0; i <= ceil_to_int(2 * reach_ / kStep); ++i) {
      const double along = i * kStep - reach_;
      const double bend = portable::sin(phase + 2 * kPi * along / wavelength) + 1.6 * wander.at(along, 0.37 * scale);
      const double growth = 1 + 0.22 * along / reach_ + 0.15 * widening.at(along, 0.1 * scale);
      samples_.emplace_back(shift + swing * bend, width / 2 * growth);
    }
  }

  /// About the metres to the water's edge; negative on water.
  double distance_to(Vec2 place) const {
    const double station = (dot(place, heading_) + reach_) / kStep;
    const int i = std::clamp(static_cast<int>(station), 1, count_of(samples_) - 3);
    const Vec2 sample = mix(samples_[i], samples_[i + 1], station - i);
    const double slope =
        mix(samples_[i + 1].x - samples_[i - 1].x, samples_[i + 2].x - samples_[i].x, station - i) / (2 * kStep);
    const double across = cross(heading_, place) - sample.x;
    // The correction for the course's slant only holds near it.
    const double slant = std::sqrt(1 + slope * slope * smoothstep(400, 100, std::abs(across)));
    return coast_ ? across / slant : std::abs(across) / slant - sample.y;
  }

  Vec2 downstream() const { return heading_; }

 private:
  static constexpr double kStep = 8;

  Vec2 heading_;
  double reach_;
  bool coast_;
  std::vector<Vec2> samples_;  ///< The offset and the half width.
};

}  // namespace

void lay_course(Waters& waters, const TerrainSettings& settings, Random random) {
  const Box& bounds = waters.dryness.bounds();
  const Course course(bounds, settings, random);
  waters.dryness.fill([&](Vec2 place) { return course.distance_to(place); });
  if (settings.water == "coast") return;
  const double outlet = dot(abs(course.downstream()), bounds.high);
  waters.level.fill(
      [&](Vec2 place) { return settings.river_fall / 1000 * (outlet - dot(place, course.downstream())); });
}

}  // namespace cardo
