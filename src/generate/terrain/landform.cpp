#include "generate/terrain/landform.hpp"

#include <numbers>

#include "base/lists.hpp"
#include "base/monotone.hpp"
#include "base/noise.hpp"
#include "generate/terrain/hills/hills.hpp"
#include "generate/terrain/island.hpp"
#include "generate/terrain/water/course.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

constexpr double kFarInland = 1e5;

/// Rises to 3.5 m on land and falls under water, with one slope through the water's edge. A sea's shore is gentler.
double bank_height(double shore, bool sea) {
  if (sea) return shore > 0 ? 3.9 * shore / (shore + 22) : 14 * shore / (79 - shore);
  return shore > 0 ? 3.5 * shore / (shore + 10.5) : 5 * shore / (15 - shore);
}

/// Spurs and headlands come forward from the hills, and side valleys draw back.
class Spurs {
 public:
  Spurs(const TerrainSettings& settings, bool sea, Random random)
      : noise_{random.bits32("spurs"), 620, 3, 0.45},
        swing_(sea ? 0.6 * std::min(500.0, settings.valley_side) : 200 * smoothstep(830, 600, settings.valley_side)) {}

  /// Changes the metres from the water at a place.
  float applied_to(double inland, Vec2 place) const { return changed(inland, noise_.at(place.x, place.y)); }

  void apply_to(Field& inland, Context& context) const {
    std::vector<float> xs(inland.columns());
    for (int i = 0; i < count_of(xs); ++i) xs[i] = static_cast<float>(inland.position(i, 0).x);
    inland.for_each_row(
        [&](int row, std::span<float> values) {
          std::vector<float> noises(xs.size());
          noise_.fill_row(xs, inland.position(0, row).y, noises);
          for (int i = 0; i < count_of(xs); ++i) values[i] = changed(values[i], noises[i]);
        },
        context);
  }

 private:
  float changed(double inland, float noise) const {
    return static_cast<float>(inland) + static_cast<float>(swing_ * noise * smoothstep(0, 250, inland));
  }

  Noise noise_;
  double swing_;
};

/// Metres from the water as the hills see them.
Field inland_distance(const Field& shore, const TerrainSettings& settings, const Spurs& spurs, Context& context) {
  Field inland = shore.resampled(4 * shore.spacing().x);
  inland.soften(0.05 * settings.valley_side);
  spurs.apply_to(inland, context);
  return inland;
}

/// The greatest rise per metre from a sample to the next in its row or column.
double steepest_step(const Field& height, Context& context) {
  std::vector<float> steps(height.rows());
  context.parallel_for(steps.size(), [&](std::size_t index) {
    const auto row = static_cast<int>(index);
    const float* const own = height.samples().row(row).data();
    const float* const below = height.samples().row(std::max(0, row - 1)).data();
    const int last = height.columns() - 1;
    float greatest = std::abs(own[last] - below[last]);
#pragma omp simd reduction(max : greatest)
    for (int i = 0; i < last; ++i) {
      const float along = std::abs(own[i + 1] - own[i]);
      const float up = std::abs(own[i] - below[i]);
      const float step = along > up ? along : up;
      greatest = greatest > step ? greatest : step;
    }
    steps[row] = greatest;
  });
  return std::ranges::max(steps) / std::min(height.spacing().x, height.spacing().y);
}

/// Breaks up steep faces, which smooth noise leaves too even for rock. Slopes are measured every `spacing` metres.
void add_crags(Field& height, const Field& shore, const TerrainSettings& settings, double spacing, Random random,
               Context& context) {
  // No slope is steeper than that between neighbouring samples, each way.
  if (std::numbers::sqrt2 * steepest_step(height, context) < 0.44) return;
  const Field smooth = height.resampled(spacing);
  Field slope = smooth;
  slope.fill([&](Vec2 place) { return length(smooth.gradient(place, 25)); }, context);
  if (std::ranges::max(slope.samples().values()) < 0.45) return;
  const Noise crags{random.bits32("crags"), 130, 4, 0.55};
  height.update(
      [&](Vec2 place, double value) {
        if (slope.at(place) < 0.3) return value;
        const double steepness =
            smoothstep(40, 120, shore.at(place)) * smoothstep(0.45, 1.2, length(smooth.gradient(place, 25)));
        if (steepness == 0) return value;
        return value +
               34 * steepness * (0.15 - std::abs(crags.at(place.x + settings.offset.x, place.y + settings.offset.y)));
      },
      context);
}

/// Turns hills from 0 to 1 into metres. They keep back from wherever `inland` is small, unless that is null.
void raise_land(Field& height, const Waters& waters, const Field* inland, const TerrainSettings& settings, bool sea,
                double cross_fall, Context& context) {
  constexpr int kBand = 32;
  const Field& coarse = inland != nullptr ? *inland : height;
  const FieldReader rough_inland(coarse, height);
  const auto raise_row = [&](int row, RowInterpolator& fine) {
    const std::span<float> values = height.samples().row(row);
    const float* const shores = waters.dryness.samples().row(row).data();
    const float* const levels = waters.level.samples().row(row).data();
    const FieldReader::Row rough = rough_inland.row(row);
    // Most of a large map is so far up that the finer interpolation could make no difference.
    const double top = settings.lowland + settings.valley_side + 1;
    const double plateau = settings.plateau;
    const double relief = settings.relief;
    const bool is_curved = !settings.curve.empty();
    for (int i = 0; i < count_of(values); ++i) {
      const double shore = std::min<double>(shores[i], kFarInland);
      double hill = shore > 0 ? mix(values[i], 1, plateau) : 0;
      if (inland != nullptr && shore > 0 && rough.least_at(i) < top) {
        const Vec2 cell = (height.position(i, row) - coarse.bounds().low) / coarse.spacing();
        hill *= smoothstep(0, settings.valley_side, fine.at(i, cell.x, cell.y) - settings.lowland);
      }
      if (is_curved) hill = curve_at(settings.curve, hill);
      values[i] = static_cast<float>(levels[i] + bank_height(shore, sea) + cross_fall * std::clamp(shore, 0.0, 500.0) +
                                     relief * hill * (shore < 40 ? smoothstep(0, 40, shore) : 1));
    }
  };
  context.parallel_for((height.rows() + kBand - 1) / kBand, [&](std::size_t band) {
    RowInterpolator fine(coarse.samples(), height.columns());
    const int first = static_cast<int>(band) * kBand;
    for (int row = first; row < std::min(height.rows(), first + kBand); ++row) raise_row(row, fine);
  });
}

/// The sea is whatever lies below its level.
void leave_to_sea_level(Waters& waters) {
  std::ranges::fill(waters.dryness.samples().values(), Terrain::kFarFromShore);
}

}  // namespace

Field make_landform(Waters& waters, const std::optional<Field>& painted, const TerrainSettings& settings, Random random,
                    Context& context) {
  const bool dry = !painted && settings.water == "none";
  const bool sea = !painted && (settings.water == "coast" || settings.water == "island");
  const bool is_island = !painted && settings.water == "island";
  Field height;
  Field inland;
  // Only the places of its samples count, and they do not change.
  const auto raise_hills = [&] { height = make_hills(waters.level, settings, random.with("hills"), context); };
  const auto lay_water = [&] {
    // A river sets every level.
    if (painted || sea || dry) std::ranges::fill(waters.level.samples().values(), 0);
    if (painted) {
      waters.dryness = *painted;
    } else if (is_island) {
      waters.dryness = shape_island(height, settings, random.with("island"));
    } else if (!dry) {
      lay_course(waters, settings, random.with("valley"), context);
    }
    if (!dry) inland = inland_distance(waters.dryness, settings, Spurs(settings, sea, random), context);
  };
  if (is_island) {
    raise_hills();
    lay_water();
  } else {
    context.side_by_side({lay_water, raise_hills});
  }
  // The floor falls to the river faster than along it, so that streams join it.
  const double cross_fall = !painted && settings.water == "river" ? 1.6 * settings.river_fall / 1000 : 0;
  raise_land(height, waters, dry ? nullptr : &inland, settings, sea, cross_fall, context);
  add_crags(height, waters.dryness, settings, 15, random, context);
  if (sea) leave_to_sea_level(waters);
  return height;
}

Field make_endless_landform(Waters& waters, const Atlas& atlas, TerrainSettings settings, Random random,
                            Context& context) {
  // Samples at these multiples are at the same places in every province.
  constexpr double kCoarse = 20;
  const bool sea = settings.water == "coast";
  const Vec2 origin = atlas.origin();
  settings.offset = {settings.offset.x + origin.x, settings.offset.y + origin.y};
  Field height = make_hills(waters.dryness, settings, random.with("hills"), context);
  std::ranges::fill(waters.level.samples().values(), 0);
  waters.dryness.fill([&](Vec2 place) { return std::min(kFarInland, atlas.distance_to_water(place + origin)); },
                      context);

  Field inland(height.bounds(), kCoarse);
  const Spurs spurs(settings, sea, random);
  inland.fill(
      [&](Vec2 place) {  // No spur may close a valley.
        return atlas.valley_lift() +
               spurs.applied_to(atlas.distance_to_lowland(place + origin) - atlas.valley_lift(), place + origin);
      },
      context);
  raise_land(height, waters, &inland, settings, sea, 0.001, context);
  add_crags(height, waters.dryness, settings, kCoarse, random, context);
  if (sea) leave_to_sea_level(waters);
  return height;
}

}  // namespace cardo
