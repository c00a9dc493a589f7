#include "terrain/landform.hpp"

#include "base/monotone.hpp"
#include "base/noise.hpp"
#include "terrain/course.hpp"
#include "terrain/hills.hpp"
#include "terrain/island.hpp"

namespace cardo {
namespace {

constexpr double kFarInland = 1e5;

/// Rises to 3.5 m on land and falls under water, with one slope through the water's edge. A sea's shore is gentler.
double bank_height(double shore, bool sea) {
  if (sea) return shore > 0 ? 3.9 * shore / (shore + 22) : 14 * shore / (79 - shore);
  return shore > 0 ? 3.5 * shore / (shore + 10.5) : 5 * shore / (15 - shore);
}

/// Metres from the water as the hills see them: spurs and headlands come forward, and side valleys draw back.
Field inland_distance(const Field& shore, const TerrainSettings& settings, bool sea, Random random) {
  Field inland = shore.resampled(4 * shore.spacing().x);
  inland.soften(0.05 * settings.valley_side);
  const Noise spurs{random.bits32("spurs"), 620, 3, 0.45};
  const double swing =
      sea ? 0.6 * std::min(500.0, settings.valley_side) : 200 * smoothstep(830, 600, settings.valley_side);
  inland.for_each_sample([&](glm::ivec2 at, float& value) {
    const Vec2 place = inland.position(at.x, at.y);
    value += static_cast<float>(swing * spurs.at(place.x, place.y) * smoothstep(0, 250, value));
  });
  return inland;
}

/// Breaks up steep faces, which smooth noise leaves too even for rock.
void add_crags(Field& height, const Field& shore, const TerrainSettings& settings, Random random, Context& context) {
  const Field smooth = height.resampled(15);
  const Noise crags{random.bits32("crags"), 130, 4, 0.55};
  height.update(
      [&](Vec2 place, double value) {
        const double steepness =
            smoothstep(40, 120, shore.at(place)) * smoothstep(0.45, 1.2, length(smooth.gradient(place, 25)));
        if (steepness == 0) return value;
        return value +
               34 * steepness * (0.15 - std::abs(crags.at(place.x + settings.offset.x, place.y + settings.offset.y)));
      },
      context);
}

}  // namespace

Field make_landform(Waters& waters, const std::optional<Field>& painted, const TerrainSettings& settings, Random random,
                    Context& context) {
  Field height = waters.dryness;
  make_hills(height, settings, random.with("hills"), context);
  const bool dry = !painted && settings.water == "none";
  const bool sea = !painted && (settings.water == "coast" || settings.water == "island");
  std::ranges::fill(waters.level.samples().values(), 0);
  if (painted) {
    waters.dryness = *painted;
  } else if (settings.water == "island") {
    waters.dryness = shape_island(height, settings, random.with("island"));
  } else if (!dry) {
    lay_course(waters, settings, random.with("valley"));
  }
  const Field inland = inland_distance(waters.dryness, settings, sea, random);
  // The floor falls to the river faster than along it, so that streams join it.
  const double cross_fall = !painted && settings.water == "river" ? 1.6 * settings.river_fall / 1000 : 0;
  context.parallel_for(height.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    for (int column = 0; column < height.columns(); ++column) {
      float& value = height.samples()(column, row);
      const double shore = dry ? kFarInland : waters.dryness.samples()(column, row);
      const double beyond_lowland =
          (dry ? kFarInland : inland.smooth_at(height.position(column, row))) - settings.lowland;
      double hill = mix(value, 1, settings.plateau) * smoothstep(0, settings.valley_side, beyond_lowland);
      if (!settings.curve.empty()) hill = curve_at(settings.curve, hill);
      value = static_cast<float>(waters.level.samples()(column, row) + bank_height(shore, sea) +
                                 cross_fall * std::clamp(shore, 0.0, 500.0) +
                                 settings.relief * hill * smoothstep(0, 40, shore));
    }
  });
  add_crags(height, waters.dryness, settings, random, context);
  // The sea is whatever lies below its level.
  if (sea) std::ranges::fill(waters.dryness.samples().values(), Terrain::kFarFromShore);
  return height;
}

}  // namespace cardo
