#include "formats/export/tile_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/lru_cache.hpp"
#include "formats/export/tile_index.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "formats/layout/layout_file.hpp"
#include "gameplay/plan_features.hpp"

namespace cardo {
namespace {

/// The job's range, cut to a bounded city.
TileRange range_of(const World& world, const TileJob& job) {
  constexpr double kMostTiles = 1e6;
  const TileRange all{floor(world.bounds().low / world.tile_size()),
                      ceil(world.bounds().high / world.tile_size()) - 1.0};
  const TileRange asked = job.range.value_or(all);
  const TileRange range{max(asked.first, all.first), min(asked.last, all.last)};
  const bool is_cut = range.first != asked.first || range.last != asked.last;
  if (range.first.x > range.last.x || range.first.y > range.last.y || (is_cut && world.bounded_city() == nullptr)) {
    throw InputError(fmt::format("--range is beyond the edge of the {}, whose tiles are {},{},{},{}",
                                 world.bounded_city() != nullptr ? "map" : "world, 10,000 km from the origin",
                                 all.first.x, all.first.y, all.last.x, all.last.y));
  }
  const Vec2 span = Vec2(range.last - range.first) + 1.0;
  if (span.x * span.y > kMostTiles)
    throw InputError(
        fmt::format("the range has {:.0f} tiles, and the limit is a million; give a smaller --range", span.x * span.y));
  return range;
}

/// The tiles go province by province, and a shard takes one stretch of them, so that few provinces are planned twice.
std::vector<glm::ivec2> tiles_of(const World& world, const TileRange& range, Shard shard) {
  std::vector<std::array<int, 4>> order;
  for (glm::ivec2 tile = range.first; tile.y <= range.last.y; ++tile.y) {
    for (tile.x = range.first.x; tile.x <= range.last.x; ++tile.x) {
      const glm::ivec2 province = world.provinces_of(tile)[0];
      order.push_back({province.y, province.x, tile.y, tile.x});
    }
  }
  std::ranges::sort(order);
  const auto start_of = [&](std::size_t part) { return (order.size() * part + shard.count - 1) / shard.count; };
  std::vector<glm::ivec2> tiles;
  for (std::size_t i = start_of(shard.number - 1); i < start_of(shard.number); ++i)
    tiles.emplace_back(order[i][3], order[i][2]);
  return tiles;
}

/// Whether a file names one of the keys near its start, and is as long as it should be.
bool is_finished(const std::filesystem::path& path, std::string_view format, const TileKeys& keys) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) return false;
  std::ifstream file(path, std::ios::binary);
  const auto read = [&](std::uintmax_t from, std::size_t count) {
    std::string bytes(std::min<std::uintmax_t>(count, size - from), '\0');
    file.seekg(static_cast<std::streamoff>(from)).read(bytes.data(), std::ssize(bytes));
    return bytes;
  };
  const std::string head = read(0, 400);
  const auto names = [&](std::string_view key) {
    return head.find(fmt::format(R"("key":"{}")", key)) != std::string::npos;
  };
  if (!names(keys.current) && !names(keys.released)) return false;
  if (format == kTileLayout) return read(size - 4, 4) == "\n]}\n";
  std::uint32_t length = 0;
  std::memcpy(&length, &head[8], sizeof(length));
  return length == size;
}

class TileWriter {
 public:
  TileWriter(const World& world, const TileJob& job)
      : world_(&world),
        job_(&job),
        keys_(tile_keys_of(world)),
        settings_(world.recipe().exports),
        materials_(world.book()) {
    settings_.chunk_size = ceil_to_int(world.tile_size());
    // A tile has one mesh for each layer as it is.
    if (settings_.grouping == "single") settings_.grouping = "chunk";
  }

  const std::string& key() const { return keys_.current; }

  bool has(glm::ivec2 tile) const {
    return std::ranges::all_of(
        job_->formats, [&](std::string_view format) { return is_finished(path_of(tile, format), format, keys_); });
  }

  void write(glm::ivec2 tile, const std::vector<TilePart>& parts, Context& context) {
    OutputFiles files(OutputFiles::Drafts::Reused);
    for (const std::string_view format : job_->formats) {
      if (is_finished(path_of(tile, format), format, keys_)) continue;
      OutputFiles::File& file = files.open(path_of(tile, format));
      if (format == kTileModel) write_model(parts, file, context);
      if (format == kTileLayout) file.write(layout_of(tile, parts));
    }
    files.commit();
  }

 private:
  std::filesystem::path path_of(glm::ivec2 tile, std::string_view format) const {
    return job_->folder / tile_file_name(tile, format);
  }

  void write_model(const std::vector<TilePart>& squares, OutputFiles::File& file, Context& context) {
    const SceneOptions options = scene_options_of(settings_);
    std::vector<TilePart> parts;
    for (const TilePart& square : squares) {
      std::vector<Contents> groups{square.contents};
      regroup(groups, options.grouping, square.snapshot->detail().index);
      for (Contents& group : groups) parts.push_back({square.snapshot, std::move(group)});
    }
    write_glb({.settings = &settings_,
               .materials = &materials_,
               .count = parts.size(),
               .chunk = [&](std::size_t i) { return world_->mesh(parts[i], options.mesh); },
               .shared_model = [&](int number) { return world_->shared_model(number); },
               .credit = world_->credit(),
               .key = key()},
              file, context);
  }

  std::string layout_of(glm::ivec2 tile, const std::vector<TilePart>& parts) const {
    return tile_layout_text(tile, world_->box_of(tile), key(), world_->credit(), [&](const FeatureSink& sink) {
      for (const std::string_view layer : kPlanLayers) list_tile_features(parts, layer, sink);
      if (!settings_.has_gameplay()) return;
      for (const std::string_view layer : kGameplayLayers) list_tile_features(parts, layer, sink);
    });
  }

  const World* world_;
  const TileJob* job_;
  TileKeys keys_;
  ExportSettings settings_;
  MaterialStore materials_;
};

/// Keeps the provinces that were last asked for.
class RecentProvinces {
 public:
  RecentProvinces(const World& world, Context& context) : world_(&world), context_(&context) {}

  SharedSnapshot at(glm::ivec2 index) {
    constexpr std::size_t kMostKept = 6;
    const std::pair key(index.x, index.y);
    if (kept_.use(key, kept_.tick()) == nullptr) {
      kept_.trim(kMostKept - 1);
      Context quiet = context_->unheard();
      kept_.put(key, world_->plan(index, quiet), 1, kept_.tick());
    }
    return *kept_.find(key);
  }

 private:
  const World* world_;
  Context* context_;
  LruCache<std::pair<int, int>, SharedSnapshot> kept_;
};

}  // namespace

TileCounts write_tiles(const World& world, const TileJob& job, Context& context) {
  const TileRange range = range_of(world, job);
  if (world.recipe().exports.lods == "files")
    throw InputError("a tile is one file, so export.lods cannot be files; set it to nodes or one");
  const bool has_models = std::ranges::count(job.formats, kTileModel) > 0;
  const std::string tileset = has_models ? tileset_text(world, range, context) : "";
  std::error_code error;
  std::filesystem::create_directories(job.folder, error);
  if (error) throw OutputError(fmt::format("cannot make the folder {}: {}", job.folder.string(), error.message()));

  TileWriter writer(world, job);
  std::vector<glm::ivec2> tiles = tiles_of(world, range, job.shard);
  const std::size_t kept = std::erase_if(tiles, [&](glm::ivec2 tile) { return writer.has(tile); });
  RecentProvinces provinces(world, context);
  context.stage("tiles", [&] {
    // Each tile is one task, so a batch must have enough for all threads, and few enough provinces to hold.
    const std::size_t batch = (world.tile_size() > 1000 ? 1 : 8) * static_cast<std::size_t>(context.threads());
    for (std::size_t first = 0; first < tiles.size(); first += batch) {
      const auto report = [&] { context.report(static_cast<double>(first) / static_cast<double>(tiles.size())); };
      std::vector<std::vector<TilePart>> parts(std::min(batch, tiles.size() - first));
      for (std::size_t i = 0; i < parts.size(); ++i) {
        report();
        parts[i] = world.parts_of(tiles[first + i], [&](glm::ivec2 index) { return provinces.at(index); });
      }
      Context(context.threads()).parallel_for(parts.size(), [&](std::size_t i) {
        report();
        Context alone(1);
        writer.write(tiles[first + i], parts[i], alone);
      });
    }
  });

  OutputFiles files;
  files.add(job.folder / "manifest.json", manifest_text(world, range, job.formats, writer.key()));
  if (has_models) files.add(job.folder / "tileset.json", tileset);
  files.commit();
  return {tiles.size(), kept};
}

}  // namespace cardo
