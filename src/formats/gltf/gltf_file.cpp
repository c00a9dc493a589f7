#include "formats/gltf/gltf_file.hpp"

#include <fmt/format.h>
#include <list>
#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "formats/gltf/atlases/wall_atlas.hpp"
#include "formats/gltf/gltf_document.hpp"
#include "formats/gltf/gltf_materials.hpp"

namespace cardo {
namespace {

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
  std::list<Chunk> waiting;  ///< For their places in the atlas of facades, or for their shades.
  std::map<Surface, StoredMaterial> paintings;
  ModelBounds bounds;
};

class ModelWriter {
 public:
  ModelWriter(const ModelSource& source, GltfOutput output) : source_(&source), output_(std::move(output)) {}

  /// `buffer` has any members that say where the buffer is.
  ModelCounts write(const ImageStore& store, const Json& buffer, Context& context) {
    context.stage("mesh", [&] { add_chunks(store, context); });
    context.stage("textures", [&] { materials_.finish(store, context); });
    context.stage("write", [&] {
      Json roots = Json::array();
      for (const auto& [layer, children] : children_) {
        roots.push_back(document_.add(
            "nodes", {{"name", name_of(layer)}, {"children", children}, {"extras", {{"layer", name_of(layer)}}}}));
      }
      if (!source_->markers.empty()) roots.push_back(add_markers());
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
        batch.paintings[surface] = stored(*painting, settings);
      if (is_tile) batch.bounds.include(bounds_of(chunk));
      if (packs) pack_materials(chunk, source_->materials->book());
      if (bakes_) {
        batch.waiting.push_back(std::move(chunk));
        continue;
      }
      if (stacks_) batch.waiting.push_back(take_buildings(chunk));
      batch.packed.emplace_back(std::move(chunk), settings);
    }
    return batch;
  }

  void add_batch(Batch batch, const ImageStore& store) {
    for (Chunk& chunk : batch.waiting) {
      if (stacks_) materials_.facades().take_in(chunk);
      if (bakes_) materials_.tints().take_in(chunk);
      batch.packed.emplace_back(std::move(chunk), *source_->settings);
    }
    for (const PackedChunk& own : batch.packed) {
      add_nodes(own.nodes, own.meshes);
      add_instances(own.chunk);
      if (source_->settings->lights == "yes") add_lights(own.chunk);
      counts_.triangles += triangles_of(own.chunk);
      counts_.primitives += own.chunk.primitives.size();
    }
    for (const auto& [surface, painting] : batch.paintings) materials_.add_painting(surface, painting, store);
    bounds_.include(batch.bounds);
  }

  void add_chunks(const ImageStore& store, Context& context) {
    std::vector<std::unique_ptr<Batch>> batches(source_->count);
    const auto make = [&](std::size_t i) { batches[i] = std::make_unique<Batch>(prepare(i)); };
    context.in_order(batches.size(), make, [&](std::size_t i) {
      add_batch(std::move(*std::exchange(batches[i], nullptr)), store);
      // The first chunks are at the map's edge, and simpler than those in town.
      const std::size_t rest = batches.size() - i - 1;
      if (rest > 0)
        output_.expect_json(document_.text_size() + rest * (3 * document_.text_size() / (2 * i + 2)) + 100'000);
    });
  }

  /// Returns the node that holds them. A marker's node is at its first point, and a point's -z is its heading.
  std::size_t add_markers() {
    std::vector<std::size_t> children;
    for (const Feature& marker : source_->markers) {
      Json extras{{"layer", marker.layer}, {"id", marker.id}};
      for (const Property& property : marker.properties) {
        Json& value = extras[property.name];
        if (const auto* text = std::get_if<std::string>(&property.value)) value = *text;
        if (const auto* number = std::get_if<double>(&property.value)) value = *number;
        if (const auto* flag = std::get_if<bool>(&property.value)) value = *flag;
      }
      Json points = Json::array();
      for (const glm::dvec3& at : marker.parts[0]) points.push_back(json_of({at.x, at.z, 0 - at.y}));
      Json node{{"name", extras["name"]}, {"translation", points[0]}};
      if (marker.form == Feature::Form::Point) {
        const Vec2 half = direction_at(radians(extras["heading"].get<double>()) / -2);
        node["rotation"] = {0, half.y, 0, half.x};
      } else {
        extras["points"] = points;
      }
      node["extras"] = extras;
      children.push_back(document_.add("nodes", node));
    }
    return document_.add("nodes", {{"name", "marker"}, {"children", children}, {"extras", {{"layer", "marker"}}}});
  }

  void add_lights(const Chunk& chunk) {
    const double half = std::sqrt(0.5);
    for (const Light& light : chunk.lights) {
      const glm::dvec3 at = chunk.translation() + glm::dvec3(light.position);
      children_[Layer::Prop].push_back(document_.add("nodes", {{"name", "light"},
                                                               {"translation", json_of(floor(at * 64.0 + 0.5) / 64.0)},
                                                               {"rotation", {-half, 0, 0, half}},
                                                               {"extensions", document_.add_light(light)},
                                                               {"extras", {{"layer", name_of(Layer::Prop)}}}}));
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
      Chunk model = source_->shared_model(number);
      if (bakes_) materials_.tints().take_in(model);
      shared_[number] = {document_.add_mesh(model.name, pack_plainly(model, *source_->settings)), model.name,
                         model.primitives[0].layer, triangles_of(model), bounds_of(model)};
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
      const Json attributes = document_.add_instances(positions, rotations, scales);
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
  GltfDocument document_{output_, *source_->settings};
  GltfMaterials materials_{document_, *source_};
  bool bakes_ = source_->settings->tints == "baked";
  bool stacks_ = source_->settings->materials == "packed" && source_->key.empty();
  std::map<int, SharedMesh> shared_;
  std::map<Layer, std::vector<std::size_t>> children_;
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
    files.add(path.parent_path() / path_of(texture), png);
    return Json{{"uri", texture}};
  };
  return ModelWriter(source, GltfOutput(file, files.open(path.parent_path() / path_of(stem + ".bin"))))
      .write(put_beside, {{"uri", stem + ".bin"}}, context);
}

std::size_t stored_size(Chunk chunk, const ExportSettings& settings, MaterialBook& book) {
  if (settings.materials == "packed") pack_materials(chunk, book);
  std::size_t bytes = chunk.instances.size() * 10 * sizeof(float);
  for (const auto& [surface, painting] : chunk.paintings) bytes += stored(*painting, settings).colour.size();
  for (const PackedMesh& mesh : pack_meshes(nodes_of(chunk, settings.engine, settings.has_colliders()), settings)) {
    for (const PackedPrimitive& primitive : mesh.primitives)
      bytes += primitive.vertices.bytes().size() + primitive.indices.bytes().size();
  }
  return bytes;
}

}  // namespace cardo
