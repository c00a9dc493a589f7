#include "formats/elevation/terrain_files.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "formats/elevation/asc_file.hpp"
#include "formats/elevation/scale_file.hpp"
#include "formats/image/png.hpp"
#include "materials/natural_colours.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

constexpr std::array kUnitySides{33, 65, 129, 257, 513, 1025, 2049, 4097};
constexpr std::array kUnrealSides{127, 253, 505, 1009, 2017, 4033, 8129};

int first_of_at_least(std::span<const int> sides, int wanted) {
  const auto found = std::ranges::lower_bound(sides, wanted);
  return found == sides.end() ? sides.back() : *found;
}

/// Samples whose outermost lie on the sides of `area`. Row 0 is the north.
struct SampleGrid {
  Box area;
  glm::ivec2 samples;

  Vec2 spacing() const { return area.size() / Vec2(samples - 1); }

  /// Calls `visit(sample, position)` for each, on any thread.
  template <typename Visit>
  void for_each(Context& context, Visit visit) const {
    context.parallel_for(samples.y, [&](std::size_t row) {
      for (glm::ivec2 at(0, row); at.x < samples.x; ++at.x)
        visit(at, area.low + spacing() * Vec2(at.x, samples.y - 1 - at.y));
    });
  }
};

SampleGrid centred_grid(glm::ivec2 cells, double spacing) {
  return {{Vec2(cells) * (spacing / -2), Vec2(cells) * (spacing / 2)}, cells + 1};
}

SampleGrid sample_grid_for(const City& city, HeightFormat format) {
  const ExportSettings& settings = city.recipe.exports;
  const Terrain& terrain = city.terrain;
  const Vec2 size = city.bounds().size();
  const bool as_read = settings.resolution == 0 && terrain.file_samples;
  const glm::ivec2 own = max(terrain.file_samples.value_or(glm::ivec2(0)), 2);
  const int natural = std::max(terrain.height.columns(), terrain.height.rows());
  int side = settings.resolution > 0 ? std::max(settings.resolution, 2) : natural;
  if (as_read) side = std::max(own.x, own.y);
  if (settings.engine == "unreal") {
    side = first_of_at_least(kUnrealSides, side);
  } else if (settings.engine == "unity" || (settings.resolution == 0 && !as_read)) {
    side = first_of_at_least(kUnitySides, side);
  }

  const double spacing = std::max(size.x, size.y) / (side - 1);
  // Terrain3D's cells are square, so the shorter side may reach part of one beyond the map.
  if (settings.engine == "godot" && format != HeightFormat::Asc)
    return centred_grid(max(glm::ivec2(ceil(size / spacing - 1e-3)), 1), spacing);
  // Otherwise a RAW file is square, since nothing in it tells a reader its shape.
  if (format == HeightFormat::Raw || (format == HeightFormat::Png && settings.engine != "none")) {
    return {city.bounds(), glm::ivec2(side)};
  }
  if (format == HeightFormat::Png && as_read) return {city.bounds(), own};
  const glm::ivec2 cells = max(glm::ivec2(size / spacing + 1e-3), 1);
  if (format == HeightFormat::Png) return {city.bounds(), cells + 1};
  // An ESRI grid's cells are square, so its shorter side may stop short of the map's.
  return centred_grid(cells, spacing);
}

Grid<float> graded_heights(const City& city, const SampleGrid& grid, Context& context) {
  const Ground ground(city);
  Grid<float> heights(grid.samples.x, grid.samples.y);
  grid.for_each(context,
                [&](glm::ivec2 at, Vec2 place) { heights[at] = static_cast<float>(ground.terrain_height_at(place)); });
  return heights;
}

Interval range_for(const City& city, const Grid<float>& heights) {
  constexpr double kRounding = 1e-3;
  const auto [lowest, highest] = std::ranges::minmax(heights.values());
  const auto holds = [&, low = lowest, high = highest](Interval range) {
    return range.low <= low + kRounding && range.high >= high - kRounding;
  };
  if (const std::optional<Interval> asked = city.recipe.exports.height_range) {
    if (holds(*asked)) return *asked;
    throw InputError(fmt::format("export.height_range is [{}, {}], but the ground runs from {:.2f} to {:.2f} m",
                                 asked->low, asked->high, lowest, highest));
  }
  if (city.terrain->file_range && holds(*city.terrain->file_range)) return *city.terrain->file_range;
  return {std::floor(lowest), std::max(std::ceil(highest), std::floor(lowest) + 1)};
}

}  // namespace

void write_heights(const City& city, HeightFormat format, const std::filesystem::path& path, OutputFiles::File& file,
                   OutputFiles& files, Context& context) {
  context.stage("heightmap", [&] {
    const SampleGrid grid = sample_grid_for(city, format);
    const Grid<float> heights = graded_heights(city, grid, context);
    if (format == HeightFormat::Asc) {
      write_asc(heights, grid.area.low, grid.spacing().x, file);
      return;
    }
    const Interval range = range_for(city, heights);
    Grid<std::uint16_t> samples(heights.columns(), heights.rows());
    std::ranges::transform(heights.values(), samples.values().begin(), [&](float height) {
      return round_to_int(Picture::kFull * saturate((height - range.low) / (range.high - range.low)));
    });
    if (format == HeightFormat::Png) file.write(encode_png(samples));
    if (format == HeightFormat::Raw) file.write_bytes<std::uint16_t>(samples.values());
    const TerrainSettings& settings = city.recipe.terrain;
    const std::optional<double> sea = settings.water == "none" ? std::nullopt : std::optional(settings.sea_level);
    files.add(scale_file_for(path), scale_text({grid.area.size(), range}, grid.samples, sea, city.credit()));
  });
}

void write_biome_maps(const City& city, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
                      Context& context) {
  context.stage("biome maps", [&] {
    const SampleGrid grid = sample_grid_for(city, HeightFormat::Png);
    const Biomes biomes(city);
    const NaturalColours colours(city.recipe.biomes);
    Image picture(grid.samples.x, grid.samples.y);
    std::vector weights(kBiomeCount, Grid<std::uint8_t>(grid.samples.x, grid.samples.y));
    grid.for_each(context, [&](glm::ivec2 at, Vec2 place) {
      const Habitat habitat = biomes.at(place);
      const Colour colour = colours.of(habitat);
      picture[at] = {to_srgb(colour.r), to_srgb(colour.g), to_srgb(colour.b)};
      // Rounding the running total keeps the sum exact.
      double total = 0;
      for (int biome = 0, given = 0; biome < kBiomeCount; given += weights[biome++][at]) {
        total += habitat.weights[biome];
        weights[biome][at] = round_to_int(255 * total) - given;
      }
    });
    file.write(encode_png(picture));
    for (int biome = 0; biome < kBiomeCount; ++biome) {
      const std::string ending = fmt::format(".{}.png", kBiomeNames[biome]);
      files.add(std::filesystem::path(path).replace_extension(path_of(ending)), encode_png(weights[biome]));
    }
  });
}

}  // namespace cardo
