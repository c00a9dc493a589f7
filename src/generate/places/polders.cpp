#include "generate/places/polders.hpp"

#include <algorithm>
#include <utility>

#include "generate/terrain/water/components.hpp"

namespace cardo {
namespace {

/// Metres from a polder within which low land keeps some of its own height.
constexpr double kPolderFringe = 40;
constexpr double kDykeSlope = 0.25;

}  // namespace

Polders::Polders(Field gaps, Field shore, double sea_level)
    : gaps_(std::move(gaps)),
      shore_(std::move(shore)),
      sea_level_(sea_level),
      crest_width_(std::max(8.0, 2.2 * shore_.spacing().x)) {}

std::optional<Polders> Polders::find(const Field& height, const Field& shore, double sea_level, double cell) {
  constexpr double kLeastDepth = 0.25;
  const double least_reach = std::clamp(2 * cell, 30.0, 200.0);
  Field low = height;
  low.for_each_sample(
      [&](glm::ivec2 at, float& value) { value = shore.samples()[at] >= 0 && value < sea_level ? -1 : 1; });
  bool is_any = false;
  for (const Component& component : components_of(low)) {
    const auto is_inland_and_deep = [&](const Component::Run& run) {
      for (glm::ivec2 at(run.first, run.row); at.x < run.end; ++at.x) {
        if (shore.samples()[at] > least_reach && height.samples()[at] < sea_level - kLeastDepth) return true;
      }
      return false;
    };
    if (!component.is_wet) continue;
    if (std::ranges::any_of(component.runs, is_inland_and_deep)) {
      is_any = true;
    } else {
      component.fill(low, 1);
    }
  }
  if (!is_any) return std::nullopt;
  return Polders(distance_to_level(low, 0, kPolderFringe), shore, sea_level);
}

double Polders::floor_at(glm::ivec2 at) const {
  const double fall = kDykeSlope * std::max(0.0, shore_.samples()[at] - crest_width_);
  // Beside a polder the land is hardly below the sea, so a fall as far as that is enough.
  if (!holds(at)) return kCrest - std::min(fall, kCrest) * smoothstep(kPolderFringe, 0, gaps_.samples()[at]);
  return kCrest - fall;
}

void Polders::restore_dykes(Field& height, const Field& dryness) const {
  height.for_each_sample([&](glm::ivec2 at, float& value) {
    if (gaps_.samples()[at] >= kPolderFringe || dryness.samples()[at] < 0) return;
    const double bank = Polders::kCrest - std::max(0.0, shore_.samples()[at] - crest_width_);
    // Where water leads through to the sea, the nearest water is not the sea, and its own bank stays.
    const double share = saturate(dryness.samples()[at] / std::max(0.1F, shore_.samples()[at]));
    value = static_cast<float>(std::max<double>(value, mix(value, sea_level_ + bank, share)));
  });
}

void Polders::drain(Field& water_level, const Field& height, const Field& dryness) const {
  constexpr double kDepth = 4;
  water_level.for_each_sample([&](glm::ivec2 at, float& level) {
    if (gaps_.samples()[at] >= kPolderFringe || dryness.samples()[at] < crest_width_) return;
    level = std::min(level, static_cast<float>(height.samples()[at] - kDepth));
  });
}

}  // namespace cardo
