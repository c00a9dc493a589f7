#include "formats/export/tile_folder.hpp"

#include <fmt/format.h>
#include <xxhash.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <map>
#include <mutex>
#include <set>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/lru_cache.hpp"
#include "base/paths.hpp"
#include "formats/export/tile_index.hpp"
#include "formats/export/tile_tree.hpp"
#include "formats/export/tileset.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "formats/json_text.hpp"
#include "formats/layout/layout_file.hpp"
#include "gameplay/plan_features.hpp"
#include "materials/looks.hpp"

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

/// They go province by province.
std::vector<TileRange> tiles_of(const World& world, const TileRange& range) {
  std::vector<std::array<int, 4>> order;
  for (glm::ivec2 tile = range.first; tile.y <= range.last.y; ++tile.y) {
    for (tile.x = range.first.x; tile.x <= range.last.x; ++tile.x) {
      const glm::ivec2 province = world.provinces_of(tile)[0];
      order.push_back({province.y, province.x, tile.y, tile.x});
    }
  }
  std::ranges::sort(order);
  std::vector<TileRange> tiles;
  tiles.reserve(order.size());
  for (const std::array<int, 4>& place : order) tiles.push_back({{place[3], place[2]}, {place[3], place[2]}});
  return tiles;
}

/// A shard takes one stretch, so that few provinces are planned twice.
std::vector<TileRange> share_of(const std::vector<TileRange>& all, Shard shard) {
  const auto start_of = [&](std::int64_t part) {
    return all.begin() + (std::ssize(all) * part + shard.count - 1) / shard.count;
  };
  return {start_of(shard.number - 1), start_of(shard.number)};
}

/// The first bytes of a file, if they name one of the keys and it is as long as it should be.
std::optional<std::string> head_if_finished(const std::filesystem::path& path, std::string_view format,
                                            const TileKeys& keys) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  const auto read = [&](std::uintmax_t from, std::size_t count) {
    std::string bytes(std::min<std::uintmax_t>(count, size - from), '\0');
    file.seekg(static_cast<std::streamoff>(from)).read(bytes.data(), std::ssize(bytes));
    return bytes;
  };
  std::string head = read(0, 400);
  const auto names = [&](std::string_view key) {
    return head.find(fmt::format(R"("key":"{}")", key)) != std::string::npos;
  };
  if (!names(keys.current) && !names(keys.released)) return std::nullopt;
  std::uint32_t length = 0;
  std::memcpy(&length, &head[8], sizeof(length));
  if (format == kTileLayout ? read(size - 4, 4) != "\n]}\n" : length != size) return std::nullopt;
  return head;
}

/// Those that the head of a model gives. The first release wrote none.
std::optional<ModelBounds> bounds_in(std::string_view head) {
  const std::size_t start = head.find('[', head.find(R"("bounds":)"));
  const std::size_t end = head.find(']', start);
  if (end == std::string_view::npos) return std::nullopt;
  const Json list = json_or_text(std::string(head.substr(start, end + 1 - start)));
  if (list.size() != 6 || !std::ranges::all_of(list, &Json::is_number)) return std::nullopt;
  const auto corner = [&](int first) {
    return glm::dvec3(list[first].get<double>(), list[first + 1].get<double>(), list[first + 2].get<double>());
  };
  return ModelBounds{corner(0), corner(3)};
}

/// Writes the files of one tile, or the far model of a wider range.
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

  bool has(const TileRange& range) const { return missing_formats(range).empty(); }

  std::optional<ModelBounds> measure(const TileRange& range) const {
    return bounds_in(head_if_finished(path_of(range, kTileModel), kTileModel, keys_).value_or(""));
  }

  void write(const TileRange& range, const std::vector<TilePart>& parts, Context& context) {
    OutputFiles files(OutputFiles::Drafts::Reused);
    for (const std::string_view format : missing_formats(range)) {
      OutputFiles::File& file = files.open(path_of(range, format));
      if (format == kTileLayout) {
        file.write(layout_of(range.first, parts));
      } else if (const std::optional<int> halvings = halvings_of(range, *world_)) {
        write_far_model(range, *halvings, parts, file, context);
      } else {
        write_model(parts, file, context);
      }
    }
    files.commit();
  }

 private:
  std::filesystem::path path_of(const TileRange& range, std::string_view format) const {
    return job_->folder /
           cardo::path_of(format == kTileModel ? model_file_name(range) : tile_file_name(range.first, format));
  }

  std::vector<std::string_view> missing_formats(const TileRange& range) const {
    std::vector<std::string_view> formats = range.is_one_tile() ? job_->formats : std::vector{kTileModel};
    std::erase_if(formats, [&](std::string_view format) {
      return head_if_finished(path_of(range, format), format, keys_).has_value();
    });
    return formats;
  }

  /// Its name has a hash of its bytes, so a file that is there already is the right one.
  std::string share_texture(const std::string& name, const std::string& png) {
    std::string address = fmt::format("textures/{}_{:016x}.png", name, XXH3_64bits(png.data(), png.size()));
    const std::scoped_lock lock(textures_mutex_);
    std::error_code error;
    if (std::filesystem::file_size(job_->folder / cardo::path_of(address), error) == png.size()) return address;
    OutputFiles files;
    files.add(job_->folder / cardo::path_of(address), png);
    files.commit();
    return address;
  }

  /// `way_up` leads from the model's own folder to that of the job.
  ModelSource source_for(std::size_t count, const std::function<Chunk(std::size_t)>& chunk, const char* way_up) {
    ModelSource source{.settings = &settings_,
                       .materials = &materials_,
                       .count = count,
                       .shared_model = [this](int number) { return world_->shared_model(number); },
                       .credit = world_->credit(),
                       .key = key()};
    source.chunks = [chunk](std::size_t i) {
      std::vector<Chunk> one;
      one.push_back(chunk(i));
      return one;
    };
    if (settings_.tile_textures == "shared") {
      source.share_texture = [this, way_up](const std::string& name, const std::string& png) {
        return way_up + share_texture(name, png);
      };
    }
    return source;
  }

  void write_model(const std::vector<TilePart>& squares, OutputFiles::File& file, Context& context) {
    const SceneOptions options = scene_options_of(settings_);
    std::vector<TilePart> parts;
    for (const TilePart& square : squares) {
      std::vector<Contents> groups{square.contents};
      regroup(groups, options.grouping, square.snapshot->detail().index);
      for (Contents& group : groups) parts.push_back({square.snapshot, std::move(group)});
    }
    const auto mesh = [&](std::size_t i) { return world_->mesh(parts[i], options.mesh); };
    write_glb(source_for(parts.size(), mesh, ""), file, context);
  }

  /// Each tile's ground is meshed by itself, and so meets any neighbour at any level.
  void write_far_model(const TileRange& range, int halvings, const std::vector<TilePart>& parts,
                       OutputFiles::File& file, Context& context) {
    const MeshOptions options{.lod = kCoarsestLod,
                              .props = settings_.props == "none" ? PropMode::None : PropMode::Merged,
                              .lod_everywhere = true,
                              .halvings = halvings};
    const auto mesh = [&](std::size_t /*index*/) {
      std::vector<Chunk> chunks;
      chunks.reserve(parts.size());
      for (const TilePart& part : parts) chunks.push_back(world_->mesh(part, options));
      Chunk all = joined(std::move(chunks), {"far", Vec2(range.first + range.last + 1) * (world_->tile_size() / 2)});
      all.buildings.clear();
      merge_parts(all);
      return all;
    };
    write_glb(source_for(1, mesh, "../"), file, context);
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
  std::mutex textures_mutex_;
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
      std::erase_if(alive_, [](const auto& entry) { return entry.second.expired(); });
      Context quiet = context_->unheard();
      SharedSnapshot province = alive_[key].lock();
      if (!province) alive_[key] = province = world_->plan(index, quiet);
      // A line that is left out leaves its neighbours' ending at the border.
      if (province->city().recipe.transport.has_lines() && reported_.insert(key).second) {
        for (const std::string& warning : quiet.warnings())
          context_->warn(fmt::format("in province {}, {}: {}", index.x, index.y, warning));
      }
      kept_.put(key, std::move(province), 1, kept_.tick());
    }
    return *kept_.find(key);
  }

 private:
  const World* world_;
  Context* context_;
  LruCache<std::pair<int, int>, SharedSnapshot> kept_;
  std::map<std::pair<int, int>, std::weak_ptr<const Snapshot>> alive_;  ///< A batch may hold more.
  std::set<std::pair<int, int>> reported_;
};

/// Each range is one task, so a batch must have enough for all threads, and few enough provinces to hold.
void write_in_batches(const std::vector<TileRange>& ranges, const World& world, TileWriter& writer,
                      RecentProvinces& provinces, Context& context) {
  const std::size_t batch = (world.tile_size() > 1000 ? 1 : 8) * static_cast<std::size_t>(context.threads());
  for (std::size_t first = 0; first < ranges.size(); first += batch) {
    const auto report = [&] { context.report(static_cast<double>(first) / static_cast<double>(ranges.size())); };
    std::vector<std::vector<TilePart>> parts(std::min(batch, ranges.size() - first));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      report();
      for (const TileRange& tile : tiles_of(world, ranges[first + i]))
        append(parts[i], world.parts_of(tile.first, [&](glm::ivec2 index) { return provinces.at(index); }));
    }
    Context(context.threads()).parallel_for(parts.size(), [&](std::size_t i) {
      report();
      Context alone(1);
      writer.write(ranges[first + i], parts[i], alone);
    });
  }
}

/// Another shard may finish meanwhile, and its tileset must not be replaced by one that knows fewer models.
void write_tileset(const Tileset& tileset, const TileWriter& writer, const std::filesystem::path& path) {
  const auto measure = [&](const TileRange& range) { return writer.measure(range); };
  for (std::string written, text = tileset.text(measure); text != written;) {
    OutputFiles files;
    files.add(path, text);
    files.commit();
    written = std::exchange(text, tileset.text(measure));
  }
}

}  // namespace

TileCounts write_tiles(const World& world, const TileJob& job, Context& context) {
  const TileRange range = range_of(world, job);
  if (world.recipe().exports.lods == "files")
    throw InputError("a tile is one file, so export.lods cannot be files; set it to nodes or one");
  const bool has_models = std::ranges::count(job.formats, kTileModel) > 0;
  const std::optional<Tileset> tileset = has_models ? std::optional(Tileset(world, range, context)) : std::nullopt;
  if (has_models && world.bounded_city() != nullptr) {
    std::string warning = missing_letters(*world.bounded_city(), world.inputs());
    if (!warning.empty()) context.warn(std::move(warning));
  }
  std::error_code error;
  std::filesystem::create_directories(job.folder, error);
  if (error) throw OutputError(fmt::format("cannot make the folder {}: {}", utf8_of(job.folder), error.message()));

  TileWriter writer(world, job);
  const auto is_there = [&](const TileRange& own) { return writer.has(own); };
  std::vector<TileRange> tiles = share_of(tiles_of(world, range), job.shard);
  const std::size_t kept = std::erase_if(tiles, is_there);
  std::vector<TileRange> groups;
  if (has_models) groups = share_of(far_ranges_in(range, world), job.shard);
  std::erase_if(groups, is_there);
  RecentProvinces provinces(world, context);
  context.stage("tiles", [&] { write_in_batches(tiles, world, writer, provinces, context); });
  if (!groups.empty()) context.stage("far tiles", [&] { write_in_batches(groups, world, writer, provinces, context); });

  OutputFiles files;
  files.add(job.folder / "manifest.json", manifest_text(world, range, job.formats, writer.key()));
  files.commit();
  if (tileset) write_tileset(*tileset, writer, job.folder / "tileset.json");
  return {tiles.size(), kept};
}

}  // namespace cardo
