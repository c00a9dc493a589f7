#include "formats/gltf/gltf_file.hpp"

#include <fmt/format.h>
#include <list>
#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "formats/gltf/atlases/facade_atlas.hpp"
#include "formats/gltf/atlases/wall_atlas.hpp"
#include "formats/gltf/gltf_document.hpp"

namespace cardo {
namespace {

constexpr int kLinear = 9729;
constexpr int kTrilinear = 9987;
constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";

Json json_of(const glm::dvec3& vector) { return {vector.x, vector.y, vector.z}; }

Json extras_of(const Chunk& chunk, Layer layer) {
  Json extras{{"layer", name_of(layer)}};
  if (const std::optional<ShownFeature>& subject = chunk.subject) {
    extras.update({{"id", subject->id}, {"use", subject->use}, {"district", subject->district}});
    if (!subject->style.empty()) extras["style"] = subject->style;
    if (!subject->tag.empty()) extras["tag"] = subject->tag;
  }
  if (layer != Layer::Building || (chunk.subject && !chunk.subject->style.empty())) return extras;
  for (const auto& [id, use] : chunk.buildings) {
    extras["ids"].push_back(id);
    extras["uses"].push_back(use);
  }
  return extras;
}

/// Its nodes and meshes refer to its chunk.
struct PackedChunk {
  PackedChunk(Chunk own, const ExportSettings& settings)
      : chunk(std::move(own)),
        nodes(nodes_of(chunk, settings.engine, settings.has_colliders())),
        meshes(pack_meshes(nodes, settings)) {}

  Chunk chunk;
  std::vector<MeshNode> nodes;
  std::vector<PackedMesh> meshes;
};

std::size_t triangles_of(const Chunk& chunk) {
  std::size_t count = 0;
  for (const Primitive& primitive : chunk.primitives) count += primitive.indices.size() / 3;
  return count;
}

/// Of its primitives.
ModelBounds bounds_of(const Chunk& chunk) {
  ModelBounds bounds;
  const glm::dvec3 origin(chunk.origin, chunk.level);
  for (const Primitive& primitive : chunk.primitives) {
    for (const Vertex& vertex : primitive.vertices) {
      const glm::dvec3 at = origin + glm::dvec3(to_plan_axes(vertex.position));
      bounds.include({at, at});
    }
  }
  return bounds;
}

/// Takes the buildings out of a chunk, with the colliders that are named after them.
Chunk take_buildings(Chunk& chunk) {
  Chunk taken{chunk.name, chunk.origin, {}, {}, chunk.level, chunk.subject, std::move(chunk.buildings)};
  for (Primitive& primitive : std::exchange(chunk.primitives, {})) {
    const bool goes = primitive.layer == Layer::Building || primitive.layer == Layer::Collider;
    (goes ? taken : chunk).primitives.push_back(std::move(primitive));
  }
  return taken;
}

/// All that can be done to one index of a source on any thread.
struct Batch {
  std::list<PackedChunk> packed;
  std::list<Chunk> buildings;  ///< They wait for their places in the atlas of facades.
  std::map<Surface, StoredMaterial> paintings;
  ModelBounds bounds;
};

class ModelWriter {
 public:
  /// Gives the members of an image that say where its PNG is.
  using ImageStore = std::function<Json(GltfDocument&, const std::string& name, const std::string& png)>;

  ModelWriter(const ModelSource& source, GltfOutput output) : source_(&source), output_(std::move(output)) {}

  /// `buffer` has any members that say where the buffer is.
  ModelCounts write(const ImageStore& store, const Json& buffer, Context& context) {
    context.stage("mesh", [&] { add_chunks(store, context); });
    context.stage("textures", [&] { add_materials(store, context); });
    context.stage("write", [&] {
      Json roots = Json::array();
      for (const auto& [layer, children] : children_) {
        roots.push_back(document_.add(
            "nodes", {{"name", name_of(layer)}, {"children", children}, {"extras", {{"layer", name_of(layer)}}}}));
      }
      document_.add("scenes", {{"name", "city"}, {"nodes", roots}});
      Json asset = Json::object();
      if (!source_->key.empty()) asset["extras"] = {{"key", source_->key}, {"bounds", rounded_bounds()}};
      if (!source_->credit.empty()) asset["copyright"] = source_->credit;
      output_.finish(document_.text(asset, buffer));
    });
    return counts_;
  }

 private:
  struct SharedMesh {
    std::size_t index = 0;
    std::string name;
    Layer layer = Layer::Prop;
    std::size_t triangles = 0;
    ModelBounds bounds;
  };

  /// Outwards, far enough to hold quantised vertices too.
  Json rounded_bounds() const {
    const glm::dvec3 low = floor(bounds_.low * 8.0 - 0.25) / 8.0;
    const glm::dvec3 high = ceil(bounds_.high * 8.0 + 0.25) / 8.0;
    return {low.x, low.y, low.z, high.x, high.y, high.z};
  }

  Batch prepare(std::size_t index) const {
    const ExportSettings& settings = *source_->settings;
    const bool is_tile = !source_->key.empty();
    const bool packs = settings.materials == "packed";
    Batch batch;
    for (Chunk& chunk : source_->chunks(index)) {
      for (const auto& [surface, painting] : std::exchange(chunk.paintings, {}))
        batch.paintings[surface] = stored(*painting);
      if (is_tile) batch.bounds.include(bounds_of(chunk));
      if (packs) pack_materials(chunk, source_->materials->book());
      if (packs && !is_tile) batch.buildings.push_back(take_buildings(chunk));
      batch.packed.emplace_back(std::move(chunk), settings);
    }
    return batch;
  }

  void add_batch(Batch batch, const ImageStore& store) {
    for (Chunk& chunk : batch.buildings) {
      facades_.take_in(chunk);
      batch.packed.emplace_back(std::move(chunk), *source_->settings);
    }
    for (const PackedChunk& own : batch.packed) {
      add_nodes(own.nodes, own.meshes);
      add_instances(own.chunk);
      counts_.triangles += triangles_of(own.chunk);
      counts_.primitives += own.chunk.primitives.size();
    }
    for (const auto& [surface, painting] : batch.paintings) {
      if (!paintings_.contains(surface)) paintings_[surface] = entry_of(painting, store);
    }
    bounds_.include(batch.bounds);
  }

  void add_chunks(const ImageStore& store, Context& context) {
    std::vector<std::unique_ptr<Batch>> batches(source_->count);
    const auto make = [&](std::size_t i) { batches[i] = std::make_unique<Batch>(prepare(i)); };
    context.in_order(batches.size(), make, [&](std::size_t i) {
      add_batch(std::move(*std::exchange(batches[i], nullptr)), store);
      // The first chunks are at the map's edge, and simpler than those in town.
      const std::size_t rest = batches.size() - i - 1;
      if (rest > 0) output_.expect_json(document_.text_size() + rest * (2 * document_.text_size() / (i + 1)) + 100'000);
    });
  }

  /// Adds its textures.
  Json entry_of(const StoredMaterial& material, const ImageStore& store) {
    const auto add_texture = [&](const std::string& name, const std::string& png) {
      Json image = store(document_, name, png);
      image["name"] = name;
      return Json{{"index", document_.add("textures", {{"source", document_.add("images", image)}, {"sampler", 0}})}};
    };
    Json shading{{"metallicFactor", material.finish.empty() ? 0 : 1},
                 {"roughnessFactor", round_to_mm(material.roughness)}};
    if (!material.colour.empty()) shading["baseColorTexture"] = add_texture(material.name, material.colour);
    if (!material.finish.empty())
      shading["metallicRoughnessTexture"] = add_texture(material.name + "_finish", material.finish);
    Json entry{{"name", material.name}, {"pbrMetallicRoughness", shading}};
    if (material.cutout) entry.update({{"alphaMode", "MASK"}, {"doubleSided", true}});
    return entry;
  }

  void add_materials(const ImageStore& store, Context& context) {
    const std::vector<Surface>& surfaces = document_.surfaces();
    std::vector<std::shared_ptr<const StoredMaterial>> materials(surfaces.size());
    // The pages of facades take longest, so they start first.
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
      if (!paintings_.contains(surfaces[i])) order.insert(facades_.has(surfaces[i]) ? order.begin() : order.end(), i);
    }
    context.parallel_for(order.size(), [&](std::size_t turn) {
      const Surface surface = surfaces[order[turn]];
      materials[order[turn]] = facades_.has(surface) ? std::make_shared<StoredMaterial>(stored(facades_.page(surface)))
                                                     : source_->materials->material(surface);
    });
    const ImageStore share = [&](GltfDocument& /*document*/, const std::string& name, const std::string& png) {
      return Json{{"uri", source_->share_texture(name, png)}};
    };
    document_.add("samplers", {{"magFilter", kLinear}, {"minFilter", kTrilinear}});
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
      document_.add("materials", materials[i] ? entry_of(*materials[i], source_->share_texture ? share : store)
                                              : paintings_.at(surfaces[i]));
    }
  }

  void add_nodes(const std::vector<MeshNode>& nodes, const std::vector<PackedMesh>& meshes) {
    std::vector<std::size_t> levels;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const MeshNode& node = nodes[i];
      const PackedMesh& mesh = meshes[i];
      const glm::dvec3 parent = node.lod_group.empty() ? glm::dvec3(0) : node.chunk->translation();
      Json entry{{"name", node.name},
                 {"mesh", document_.add_mesh(node.name, mesh)},
                 {"translation", json_of(mesh.translation - parent)},
                 {"extras", extras_of(*node.chunk, node.layer())}};
      if (mesh.step) entry["scale"] = json_of(glm::dvec3(*mesh.step));
      (node.lod_group.empty() ? children_[node.layer()] : levels).push_back(document_.add("nodes", entry));
      if (levels.empty() || (i + 1 < nodes.size() && nodes[i + 1].lod_group == node.lod_group)) continue;
      children_[node.layer()].push_back(document_.add("nodes", {{"name", node.lod_group},
                                                                {"children", std::exchange(levels, {})},
                                                                {"translation", json_of(parent)},
                                                                {"extras", extras_of(*node.chunk, node.layer())}}));
    }
  }

  const SharedMesh& shared_mesh(int number) {
    if (!shared_.contains(number)) {
      const Chunk model = source_->shared_model(number);
      shared_[number] = {document_.add_mesh(model.name, pack_plainly(model)), model.name, model.primitives[0].layer,
                         triangles_of(model), bounds_of(model)};
    }
    return shared_.at(number);
  }

  void add_instances(const Chunk& chunk) {
    for (auto instance = chunk.instances.begin(); instance != chunk.instances.end();) {
      const int number = instance->model;
      const SharedMesh& model = shared_mesh(number);
      // However it is turned, and with a metre for a tilt.
      const Vec2 reach(length(max(Vec2(model.bounds.high), -Vec2(model.bounds.low))));
      const ModelBounds room{{-reach, model.bounds.low.z - 1}, {reach, model.bounds.high.z + 1}};
      std::vector<float> positions;
      std::vector<float> rotations;
      std::vector<float> scales;
      for (; instance != chunk.instances.end() && instance->model == number; ++instance) {
        const glm::vec4& turn = instance->rotation;
        positions.insert(positions.end(), {instance->position.x, instance->position.y, instance->position.z});
        rotations.insert(rotations.end(), {turn.x, turn.y, turn.z, turn.w});
        scales.insert(scales.end(), 3, instance->scale);
        const glm::dvec3 at = glm::dvec3(chunk.origin, chunk.level) + glm::dvec3(to_plan_axes(instance->position));
        bounds_.include({at + room.low * double{instance->scale}, at + room.high * double{instance->scale}});
      }
      const Json attributes{{"TRANSLATION", document_.add_floats(positions, 3)},
                            {"ROTATION", document_.add_floats(rotations, 4)},
                            {"SCALE", document_.add_floats(scales, 3)}};
      const Layer layer = model.layer;
      counts_.triangles += model.triangles * positions.size() / 3;
      document_.require(kInstancing);
      children_[layer].push_back(
          document_.add("nodes", {{"name", fmt::format("{}_{}_{}", name_of(layer), chunk.name, model.name)},
                                  {"mesh", model.index},
                                  {"translation", json_of(chunk.translation())},
                                  {"extensions", {{kInstancing, {{"attributes", attributes}}}}},
                                  {"extras", extras_of(chunk, layer)}}));
    }
  }

  const ModelSource* source_;
  GltfOutput output_;
  GltfDocument document_{output_};
  std::map<int, SharedMesh> shared_;
  std::map<Layer, std::vector<std::size_t>> children_;
  FacadeAtlas facades_{source_->materials->book()};
  std::map<Surface, Json> paintings_;  ///< The materials whose textures are written already.
  ModelBounds bounds_;
  ModelCounts counts_;
};

}  // namespace

ModelCounts write_glb(const ModelSource& source, OutputFiles::File& file, Context& context) {
  const auto embed = [](GltfDocument& document, const std::string& /*name*/, const std::string& png) {
    return Json{{"bufferView", document.add_view(std::as_bytes(std::span(png)))}, {"mimeType", "image/png"}};
  };
  return ModelWriter(source, GltfOutput(file)).write(embed, Json::object(), context);
}

ModelCounts write_gltf(const ModelSource& source, const std::filesystem::path& path, OutputFiles::File& file,
                       OutputFiles& files, Context& context) {
  const std::string stem = companion_stem(path);
  const auto put_beside = [&](GltfDocument& /*document*/, const std::string& name, const std::string& png) {
    const std::string texture = fmt::format("{}_textures/{}.png", stem, name);
    files.add(path.parent_path() / texture, png);
    return Json{{"uri", texture}};
  };
  return ModelWriter(source, GltfOutput(file, files.open(path.parent_path() / (stem + ".bin"))))
      .write(put_beside, {{"uri", stem + ".bin"}}, context);
}

std::size_t stored_size(Chunk chunk, const ExportSettings& settings, MaterialBook& book) {
  if (settings.materials == "packed") pack_materials(chunk, book);
  std::size_t bytes = chunk.instances.size() * 10 * sizeof(float);
  for (const auto& [surface, painting] : chunk.paintings) bytes += stored(*painting).colour.size();
  for (const PackedMesh& mesh : pack_meshes(nodes_of(chunk, settings.engine, settings.has_colliders()), settings)) {
    for (const PackedPrimitive& primitive : mesh.primitives)
      bytes += primitive.vertices.bytes().size() + primitive.indices.bytes().size();
  }
  return bytes;
}

}  // namespace cardo
