#include "formats/export/size_limits.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "formats/gltf/atlases/wall_atlas.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "formats/gltf/gltf_output.hpp"
#include "generate/districts/district_stage.hpp"
#include "generate/generate.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/terrain/terrain_stage.hpp"

namespace cardo {
namespace {

constexpr double kSampleSide = 100;

double limit_of(const LimitedOutput& output) { return output.counts_bytes ? kMostGlbBytes : kMostTriangles; }

/// How many times too great a sum of samples is. Their sides take more triangles than those of chunks, which counts
/// most on far ground.
double excess_of(const LimitedOutput& output, const Recipe& recipe) {
  return output.options.mesh.is_far(recipe.exports.lod) ? 1.14 : 1.02;
}

bool is_finest(const LimitedOutput& output, const Recipe& recipe) {
  return output.options.mesh.lod.value_or(recipe.exports.lod) == 0;
}

/// No preset comes near this for a square metre.
double most_density(const LimitedOutput& output, const Recipe& recipe) {
  return (is_finest(output, recipe) ? 40 : 3) * (output.counts_bytes ? 50 : 1);
}

[[noreturn]] void refuse_size(const LimitedOutput& output, double size) {
  if (!output.counts_bytes) {
    throw InputError(fmt::format("{} would have about {:.0f} million triangles, and {}", utf8_of(output.path),
                                 std::ceil(size / 1e6), kTooManyTriangles));
  }
  throw InputError(
      fmt::format("{} would be about {:.1f} GB, and a GLB holds at most 4.29 GB. Cut the city up with `cardo tiles`, "
                  "or set export.region, export.props=instanced or export.compression=meshopt",
                  utf8_of(output.path), size / 1e9));
}

/// Meshes the squares of a city in an order that spreads evenly over it, and remembers their sizes.
class SizeSampler {
 public:
  using Weight = std::function<double(Vec2 place)>;

  SizeSampler(const LimitedOutput& output, const City& city, const Inputs& inputs)
      : output_(&output),
        detail_(city),
        mesher_(looks_of(city.recipe, inputs)),
        region_(output.options.region.value_or(city.bounds())),
        squares_(squares_over(region_, kSampleSide)) {
    std::vector<glm::ivec2> spread;
    const glm::ivec2 first = squares_.front();
    const glm::ivec2 counts = squares_.back() - first + 1;
    Grid<std::uint8_t> taken(counts.x, counts.y);
    for (int i = 0; spread.size() < std::min(squares_.size(), kMostSamples); ++i) {
      // Multiples of these spread evenly over a square.
      const glm::ivec2 at(Vec2(counts) * fract(Vec2(0.7548776662, 0.5698402910) * static_cast<double>(i) + 0.5));
      if (std::exchange(taken[at], 1) == 0) spread.push_back(first + at);
    }
    all_ = static_cast<double>(squares_.size());
    squares_ = std::move(spread);
  }

  /// The likely sum of each square's size times its weight, if that is sure to be over `limit`. It takes samples until
  /// the limit is three standard errors away.
  std::optional<double> sum_over(double limit, const Weight& weight, Context& context) {
    for (std::size_t count = std::min(kFirstSamples, squares_.size());; count = std::min(2 * count, squares_.size())) {
      measure(count, context);
      double sum = 0;
      double squared = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const double size = sizes_[i] * weight(Box::square(squares_[i], kSampleSide).centre());
        sum += size;
        squared += size * size;
      }
      const auto taken = static_cast<double>(count);
      const double variance = std::max(0.0, squared / taken - square(sum / taken));
      const double total = all_ * sum / taken;
      const double doubt = 3 * all_ * std::sqrt(variance / taken * (1 - taken / all_));
      if (total - doubt > limit) return total;
      if (total + doubt < limit || count == squares_.size()) return std::nullopt;
    }
  }

 private:
  static constexpr std::size_t kFirstSamples = 75;
  static constexpr std::size_t kMostSamples = 1200;

  void measure(std::size_t count, Context& context) {
    const std::size_t known = sizes_.size();
    if (count <= known) return;
    sizes_.resize(count);
    context.parallel_for(count - known, [&](std::size_t i) {
      const Contents contents = square_contents(squares_[known + i], kSampleSide, region_, detail_.index);
      Chunk chunk = mesher_.mesh(contents, detail_, output_->options.mesh);
      if (output_->is_cut) cut_as_if_packed(chunk, mesher_.book());
      const Recipe& recipe = detail_.city.recipe;
      const std::size_t size =
          output_->counts_bytes ? stored_size(std::move(chunk), recipe.exports, mesher_.book()) : triangles_in(chunk);
      sizes_[known + i] = static_cast<double>(size) / excess_of(*output_, recipe);
    });
  }

  const LimitedOutput* output_;
  CityDetail detail_;
  Mesher mesher_;
  Box region_;
  std::vector<glm::ivec2> squares_;  ///< Those that may be sampled, in order.
  double all_ = 0;                   ///< How many the region has.
  std::vector<double> sizes_;
};

/// Whether a small city of these settings is like any part of the large one.
bool is_alike_at_any_size(const Recipe& recipe) {
  const StreetSettings& streets = recipe.streets;
  const auto is_placed = [](const DistrictEntry& entry) { return entry.core || !entry.polygon.points.empty(); };
  const bool has_places = !recipe.osm.file.empty() || !recipe.edits.empty() || recipe.has_given_roads() ||
                          !streets.areas.empty() || !streets.boundary.points.empty() || !streets.boundary_map.empty() ||
                          !recipe.skyline.height_map.empty() || std::ranges::any_of(recipe.districts.list, is_placed) ||
                          !recipe.districts.map.empty() || !recipe.exports.region.points.empty() ||
                          !recipe.terrain.file.empty() || !recipe.terrain.water_map.empty();
  // Without main roads to divide it, one method fills the whole town, and may stop at a limit of its own.
  return !has_places && recipe.has_town() && streets.main_roads != "none" && streets.style.method != "turtle";
}

enum Kind : std::uint8_t { kWater, kCountry, kTown };

Kind kind_at(const City& city, Vec2 place) {
  if (city.terrain->shore.at(place) < 0) return kWater;
  return city.districts->in_town(place) ? kTown : kCountry;
}

struct LandCount {
  std::array<double, 3> squares{};  ///< How many there are of each kind.
  double town_slope = 0;            ///< The mean.
};

LandCount count_land(const City& city) {
  LandCount land;
  for (const glm::ivec2 index : squares_over(city.bounds(), kSampleSide)) {
    const Vec2 place = Box::square(index, kSampleSide).centre();
    const Kind kind = kind_at(city, place);
    ++land.squares[kind];
    if (kind == kTown) land.town_slope += city.terrain->slope_at(place);
  }
  land.town_slope /= std::max(1.0, land.squares[kTown]);
  return land;
}

/// How many times too great a size may be that is scaled from a small city's, and is `usual` on like land. Steeper land
/// holds fewer buildings. Land of which the small city has little is poorly known, which matters if the large has more.
double margin_for(const LandCount& small, const LandCount& large, double usual) {
  constexpr double kFewSquares = 150;
  const auto share_of = [](Kind kind, const LandCount& land) {
    return land.squares[kind] / (land.squares[kWater] + land.squares[kCountry] + land.squares[kTown]);
  };
  for (const Kind kind : {kCountry, kTown}) {
    if (small.squares[kind] < kFewSquares && share_of(kind, large) > 1.25 * share_of(kind, small)) return 2;
  }
  return usual + 5 * std::max(0.0, large.town_slope - small.town_slope - 0.035);
}

/// Its terrain, coarsely, and its districts alone.
City land_of(const Recipe& recipe, const Inputs& inputs, Context& context) {
  constexpr int kCoarseCells = 800;
  City city{.recipe = recipe, .library = inputs.library};
  complete_areas(city.recipe.streets);
  city.terrain = make_terrain(recipe, inputs, context, kCoarseCells);
  city.districts = make_districts(city, inputs, context);
  return city;
}

}  // namespace

void check_size(const LimitedOutput& output, const City& city, const Inputs& inputs, Context& context) {
  // The excess of the samples differs a little from city to city.
  constexpr double kMargin = 1.02;
  const Vec2 size = output.options.region.value_or(city.bounds()).size();
  if (size.x * size.y * most_density(output, city.recipe) < limit_of(output)) return;
  context.stage("estimate", [&] {
    Context unheard = context.unheard();
    const auto evenly = [](Vec2 /*place*/) { return 1.0; };
    if (const auto sum = SizeSampler(output, city, inputs).sum_over(kMargin * limit_of(output), evenly, unheard))
      refuse_size(output, *sum);
  });
}

void check_size(const LimitedOutput& output, const Recipe& recipe, const Inputs& inputs, Context& context) {
  constexpr double kSmallSide = 3000;
  constexpr double kQuicklyPlanned = 50e6;  // Square metres.
  constexpr double kFarBelow = 0.8;         // A first guess under this share of the limit needs no second.
  constexpr double kDenser = 1.05;          // A large city's triangles against a small one's, on the same land.
  const double area = recipe.size.width * recipe.size.height;
  if (area < kQuicklyPlanned || std::min(recipe.size.width, recipe.size.height) < kSmallSide ||
      !is_alike_at_any_size(recipe))
    return;
  std::optional<double> sum;
  context.stage("estimate", [&] {
    Context unheard = context.unheard();
    Recipe few = recipe;
    few.size = {kSmallSide, kSmallSide};
    few.sites = {};
    try {
      const City small = generate(few, inputs, unheard);
      SizeSampler sampler(output, small, inputs);
      const auto by_area = [&](Vec2 /*place*/) { return area / square(kSmallSide); };
      if (!sampler.sum_over(kFarBelow * limit_of(output), by_area, unheard)) return;
      const LandCount own = count_land(small);
      const LandCount wanted = count_land(land_of(recipe, inputs, unheard));
      // A GLB's limit is exact. So is that on triangles at detail 0, where a margin keeps open all that the first
      // release made; its other levels were heavier. For those the likeliest figure decides.
      const bool must_be_sure = output.counts_bytes || is_finest(output, recipe);
      const auto by_kind = [&](Vec2 place) {
        const Kind kind = kind_at(small, place);
        const double times = wanted.squares[kind] / own.squares[kind];
        if (must_be_sure) return kind == kWater ? 0 : times;
        return kDenser * (kind == kWater ? std::min(times, by_area(place)) : times);
      };
      sum = sampler.sum_over(margin_for(own, wanted, must_be_sure ? 1.1 : 1) * limit_of(output), by_kind, unheard);
    } catch (const InputError&) {
      sum.reset();  // The fault may be the small city's alone. If not, the large one will name it.
    }
  });
  if (sum) refuse_size(output, *sum);
}

}  // namespace cardo
