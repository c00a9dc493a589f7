#include "generate/terrain/water/course.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"

namespace cardo {

namespace {

[[gnu::always_inline]] inline double distance_from(const Course& course, Vec2 place) {
  const std::vector<Vec2>& samples = course.samples;
  const double station = (dot(place, course.heading) - course.start) / Course::kStep;
  const int i = std::clamp(static_cast<int>(station), 1, count_of(samples) - 3);
  const Vec2 sample = mix(samples[i], samples[i + 1], station - i);
  const double across = cross(course.heading, place) - sample.x;
  // The correction for the course's slant only holds near it.
  if (std::abs(across) >= 400) return course.is_coast ? across : std::abs(across) - sample.y;
  const double slope =
      mix(samples[i + 1].x - samples[i - 1].x, samples[i + 2].x - samples[i].x, station - i) / (2 * Course::kStep);
  const double slant = std::sqrt(1 + slope * slope * smoothstep(400, 100, std::abs(across)));
  return course.is_coast ? across / slant : std::abs(across) / slant - sample.y;
}

}  // namespace

double Course::distance_to(Vec2 place) const { return distance_from(*this, place); }

Meander::Meander(double size, bool is_coast, Random random)
    : scale_(std::clamp(size, 600.0, 2400.0)),
      phase_(random.range("phase", 0, 2 * kPi)),
      wavelength_(scale_ * random.range("wavelength", 0.58, 0.95)),
      swing_(std::min(size, scale_) * random.range("swing", 0.04, 0.095)),
      wander_{random.bits32("wander"), scale_ * 0.5, is_coast ? 3 : 2, 0.35},
      widening_{random.bits32("widening"), scale_ * 0.25} {}

double Meander::offset_at(double along) const {
  return swing_ * (portable::sin(phase_ + 2 * kPi * along / wavelength_) + 1.6 * wander_.at(along, 0.37 * scale_));
}

double Meander::widening_at(double along) const { return 0.15 * widening_.at(along, 0.1 * scale_); }

void lay_course(Waters& waters, const TerrainSettings& settings, Random random, Context& context) {
  const Box& bounds = waters.dryness.bounds();
  const double reach = length(bounds.size()) / 2 + 2 * Course::kStep;
  Course course{direction_at(random.range("heading", 0, 2 * kPi)), -reach, settings.water == "coast"};
  const double size = std::min(bounds.size().x, bounds.size().y);
  const double width = std::min(settings.river_width * random.range("width", 0.75, 1.3), size / 6);
  const double shift =
      size * (course.is_coast ? random.range("shift", -0.26, -0.2) : random.range("shift", -0.09, 0.09));
  const Meander meander(size, course.is_coast, random);
  // On a large map, the meanders lie along far wider bends.
  const Noise bends{random.bits32("bends"), 5200, 2, 0.35};
  const double sweep = 0.15 * std::clamp(size - 2400, 0.0, 6000.0);
  for (int i = 0; i <= ceil_to_int(2 * reach / Course::kStep); ++i) {
    const double along = i * Course::kStep - reach;
    course.samples.emplace_back(shift + meander.offset_at(along) + sweep * bends.at(along, 0),
                                width / 2 * (1 + 0.22 * along / reach + meander.widening_at(along)));
  }
  const double outlet = dot(abs(course.heading), bounds.high);
  const double fall = settings.river_fall / 1000;
  waters.dryness.for_each_row(
      [&, fall, outlet](int row, std::span<float> dryness) {
        float* const levels = waters.level.samples().row(row).data();
        const double west = bounds.low.x;
        const double step = waters.dryness.spacing().x;
        const double y = waters.dryness.position(0, row).y;
        const int count = count_of(dryness);
        for (int i = 0; i < count; ++i) dryness[i] = static_cast<float>(distance_from(course, {west + step * i, y}));
        if (course.is_coast) return;
        const double east = course.heading.x;
        const double north = y * course.heading.y;
#pragma omp simd
        for (int i = 0; i < count; ++i)
          levels[i] = static_cast<float>(fall * (outlet - ((west + step * i) * east + north)));
      },
      context);
}

}  // namespace cardo
