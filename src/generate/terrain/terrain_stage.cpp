#include "generate/terrain/terrain_stage.hpp"

#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/terrain/erosion.hpp"
#include "generate/terrain/gates.hpp"
#include "generate/terrain/heightmap.hpp"
#include "generate/terrain/landform.hpp"
#include "generate/terrain/shaping.hpp"
#include "generate/terrain/water/lakes.hpp"
#include "generate/terrain/water/painted_water.hpp"
#include "generate/terrain/water/streams.hpp"
#include "geometry/grids/blue_noise.hpp"

namespace cardo {
namespace {

constexpr double kUsualStreams = 0.3;

/// The samples on which water is traced and land is generated.
Field working_grid(Vec2 size, int most_cells, double value) {
  const Vec2 half = metres(snap(size / 2.0));
  const double side = std::max(size.x, size.y);
  return {{-half, half}, std::max(std::clamp(side / 400, 2.5, 5.0), side / most_cells), static_cast<float>(value)};
}

/// As a dryness: negative in the water.
float depth_under(double level, double height) { return static_cast<float>(3 * (height - level)); }

/// Floods all that lies below `level`. `rounding` is the metres over which the coast of a coarse file is smoothed.
void add_sea(const Field& height, Waters& waters, double level, double rounding, Context& context) {
  const FieldReader heights(height, waters.dryness);
  std::optional<Field> rounded;
  if (rounding > waters.dryness.spacing().x) {
    rounded = waters.dryness;
    rounded->for_each_sample([&](glm::ivec2 at, float& value) { value = depth_under(level, heights[at]); }, context);
    rounded = distance_to_level(std::move(*rounded), 0, 4 * rounding);
    rounded->soften(rounding);
  }
  waters.dryness.for_each_row(
      [&, level](int row, std::span<float> dryness) {
        float* const surfaces = waters.level.samples().row(row).data();
        const int count = count_of(dryness);
        const auto sea = static_cast<float>(level);
#pragma omp simd
        for (int i = 0; i < count; ++i) surfaces[i] = surfaces[i] < sea ? sea : surfaces[i];
        const std::span<const float> own = rounded ? std::span<const float>() : heights.own_samples(row);
        const int plain = count_of(own);
#pragma omp simd
        for (int i = 0; i < plain; ++i) {
          const float depth = depth_under(level, own[i]);
          dryness[i] = depth < dryness[i] ? depth : dryness[i];
        }
        const FieldReader::Row land = heights.row(row);
        const float* const depths = rounded ? rounded->samples().row(row).data() : nullptr;
        for (int i = plain; i < count; ++i)
          dryness[i] = std::min(dryness[i], depths != nullptr ? depths[i] : depth_under(level, land[i]));
      },
      context);
}

void erode(Field& height, const Waters& waters, const TerrainSettings& settings, Random random, Context& context) {
  if (settings.hydraulic_erosion == 0 && settings.thermal_erosion == 0) return;
  const Field shore = distance_to_level(waters.dryness, 0, Terrain::kFarFromShore, &context);
  if (settings.hydraulic_erosion > 0) erode_by_water(height, shore, settings.hydraulic_erosion, random, context);
  if (settings.thermal_erosion > 0) {
    erode_by_sliding(height, shore, settings.thermal_erosion, rise_per_metre(settings.talus_slope), context);
  }
}

/// `amount` is from 0 to 1. None of it comes within `rim` metres of the edge.
void add_running_water(Terrain& terrain, Waters& waters, double amount, double rim, Random random, Context& context) {
  if (amount == 0) return;
  const double spacing = std::max(12.0, 2.5 * waters.dryness.spacing().x);
  Drainage drainage;
  Field land = terrain.height.resampled(spacing);
  // It is read before the lakes change it.
  const Grid<char> wet = wet_samples(land, waters.dryness);
  context.side_by_side({[&] { drainage = find_drainage(std::move(land), wet, random, context); },
                        [&] { add_lakes(terrain.height, waters, 90'000 * amount, rim, context); }});
  if (rim > 0) drainage.keep_off(rim);
  terrain.streams = trace_streams(drainage, waters, 120'000 / amount, random);
  if (!terrain.streams.empty())
    add_channels(terrain.height, waters, channels_of(terrain.streams, waters.dryness, context), context);
}

}  // namespace

Terrain make_terrain(const Recipe& recipe, const Inputs& inputs, Context& context, int most_cells) {
  const TerrainSettings& settings = recipe.terrain;
  const Random random = Random(recipe.seed).with("terrain");
  const std::optional<Elevation>& file = inputs.elevation;
  const Window window =
      file ? choose_window(*file, recipe, context) : Window{{recipe.size.width, recipe.size.height}, {}};
  const bool has_sea = settings.water != "none";
  const double sea_level = has_sea ? settings.sea_level : -1e5;
  Waters waters;
  context.side_by_side({[&] { waters.dryness = working_grid(window.size, most_cells, 1e5); },
                        [&] { waters.level = working_grid(window.size, most_cells, sea_level); }});
  std::optional<Field> painted;
  if (!settings.water_map.empty()) painted = painted_shore(inputs.picture(settings.water_map), waters.dryness);

  Terrain terrain;
  if (file) {
    const Field& grid = waters.dryness;
    terrain.height =
        resample_window(*file, window, grid.bounds(), std::max(grid.spacing().x, grid.spacing().y), context);
    const glm::ivec2 samples(file->heights.columns(), file->heights.rows());
    if (window.pixels.size() == Vec2(samples - 1)) terrain.file_samples = samples;
    terrain.file_range = file->range;
    if (!settings.curve.empty()) apply_curve(terrain.height, settings.curve, sea_level);
  } else {
    terrain.height = make_landform(waters, painted, settings, random, context);
  }
  if (file && file->flat_sea && has_sea) {
    add_sea(terrain.height, waters, sea_level + 0.01, 0.5 * window.size.y / std::max(1.0, window.pixels.size().y),
            context);
  } else if (has_sea) {
    add_sea(terrain.height, waters, sea_level, 0, context);
  }
  erode(terrain.height, waters, settings, random.with("erosion"), context);
  if (settings.max_height) scale_to_summit(terrain.height, waters, *settings.max_height);
  if (file && painted)
    add_channels(terrain.height, waters, painted_channels(*painted, terrain.height, sea_level), context);
  const double streams = settings.streams.value_or(file || painted || !has_sea ? 0 : kUsualStreams);
  add_running_water(terrain, waters, streams, 0, random.with("streams"), context);
  // That leaves a thread idle, and a large town will need the tile of blue noise for its lesser centres.
  context.side_by_side({[&] { apply_waters(terrain, std::move(waters), terrain.bounds(), context); },
                        [&] {
                          if (std::max(window.size.x, window.size.y) > 3400 && recipe.has_town()) prepare_blue_noise();
                        }});
  if (std::ranges::all_of(terrain.shore.samples().values(), [](float shore) { return shore < 0; }))
    throw InputError(
        "the map is all water: lower terrain.sea_level, raise terrain.height_range, or set terrain.water=none");
  return terrain;
}

Terrain make_province_terrain(const Recipe& recipe, glm::ivec2 index, Context& context) {
  // Metres of the neighbours' land that are made too, and of its own that streams and lakes keep out of.
  constexpr double kApron = 140;
  constexpr double kDryRim = 160;
  const TerrainSettings& settings = recipe.terrain;
  const Random random = Random(recipe.seed).with("terrain");
  const Box map = Box::around({0, 0}, recipe.world.town_spacing / 2.0);
  const Atlas atlas(recipe, index, map.grown(kApron), random.with("atlas"));
  const bool has_sea = settings.water != "none";
  Waters waters{Field(map.grown(kApron), Province::kSpacing), Field(map.grown(kApron), Province::kSpacing)};
  Terrain terrain;
  terrain.height = make_endless_landform(waters, atlas, settings, random, context);
  if (has_sea) add_sea(terrain.height, waters, settings.sea_level, 0, context);
  Province province{.origin = atlas.origin(), .site = atlas.site_of(index) - atlas.origin()};
  if (recipe.has_town()) province.gates = find_gates(atlas, index, terrain.height, waters);
  if (recipe.has_town() && recipe.transport.highways != "none" && settings.water == "coast")
    add_sea_gates(atlas, index, waters, settings.sea_level, province.gates);
  if (recipe.transport.has_lines())
    province.transport_gates =
        find_transport_gates(atlas, index, province.gates, terrain.height, waters, settings.sea_level);

  // The rest depends on all of the province, so it fades out before the border.
  const Random own = random.with(index.x, index.y);
  const Field shared = terrain.height;
  erode(terrain.height, waters, settings, own.with("erosion"), context);
  terrain.height.for_each_sample(
      [&](glm::ivec2 at, float& value) {
        value = static_cast<float>(
            mix(shared.samples()[at], value, smoothstep(40, 220, map.depth_of(shared.position(at.x, at.y)))));
      },
      context);
  add_running_water(terrain, waters, settings.streams.value_or(has_sea ? kUsualStreams : 0), kApron + kDryRim,
                    own.with("streams"), context);
  province.land = terrain.height;
  apply_waters(terrain, std::move(waters), map, context);
  terrain.province = std::move(province);
  return terrain;
}

}  // namespace cardo
