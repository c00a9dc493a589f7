#include "io/gltf_file.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "io/gltf_document.hpp"
#include "io/png.hpp"

namespace cardo {
namespace {

constexpr int kLinear = 9729;
constexpr int kTrilinear = 9987;
constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";

Json json_of(const glm::dvec3& vector) { return {vector.x, vector.y, vector.z}; }

Json extras_of(const Chunk& chunk, Layer layer) {
  Json extras{{"layer", name_of(layer)}};
  if (const std::optional<Subject>& subject = chunk.subject) {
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

class SceneWriter {
 public:
  /// Gives the members of an image that say where its PNG is, which lasts as long as the writer.
  using ImageStore = std::function<Json(GltfDocument&, const std::string& name, const std::string& png)>;

  SceneWriter(const Scene& scene, const ExportSettings& settings, const ImageStore& store, Context& context)
      : scene_(&scene), surfaces_(scene.used_surfaces()), pngs_(2 * surfaces_.size()) {
    add_materials(store, context);
    std::vector<MeshNode> nodes;
    for (const Chunk& chunk : scene.chunks) append(nodes, nodes_of(chunk, settings.engine, settings.has_colliders()));
    meshes_ = pack_meshes(nodes, settings, context);
    add_nodes(nodes);
    for (const Chunk& chunk : scene.chunks) add_instances(chunk);
    Json roots = Json::array();
    for (const auto& [layer, children] : children_) {
      roots.push_back(document_.add(
          "nodes", {{"name", name_of(layer)}, {"children", children}, {"extras", {{"layer", name_of(layer)}}}}));
    }
    document_.add("scenes", {{"name", "city"}, {"nodes", roots}});
  }

  const GltfDocument& document() const { return document_; }

 private:
  void add_materials(const ImageStore& store, Context& context) {
    context.parallel_for(pngs_.size(), [&](std::size_t i) {
      const Material& material = scene_->material(surfaces_[i / 2]);
      const Image& image = i % 2 == 0 ? material.colour : material.finish;
      if (!image.empty()) pngs_[i] = encode_png(image);
    });
    const auto add_texture = [&](const std::string& name, const std::string& png) {
      Json image = store(document_, name, png);
      image["name"] = name;
      return Json{{"index", document_.add("textures", {{"source", document_.add("images", image)}, {"sampler", 0}})}};
    };
    document_.add("samplers", {{"magFilter", kLinear}, {"minFilter", kTrilinear}});
    for (std::size_t i = 0; i < surfaces_.size(); ++i) {
      const Material& material = scene_->material(surfaces_[i]);
      Json shading{{"metallicFactor", material.finish.empty() ? 0 : 1},
                   {"roughnessFactor", round_to_mm(material.roughness)}};
      if (!material.colour.empty()) shading["baseColorTexture"] = add_texture(material.name, pngs_[2 * i]);
      if (!material.finish.empty())
        shading["metallicRoughnessTexture"] = add_texture(material.name + "_finish", pngs_[2 * i + 1]);
      Json entry{{"name", material.name}, {"pbrMetallicRoughness", shading}};
      if (material.cutout) entry.update({{"alphaMode", "MASK"}, {"doubleSided", true}});
      document_.add("materials", entry);
    }
  }

  void add_nodes(const std::vector<MeshNode>& nodes) {
    std::vector<std::size_t> levels;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const MeshNode& node = nodes[i];
      const PackedMesh& mesh = meshes_[i];
      const glm::dvec3 parent = node.lod_group.empty() ? glm::dvec3(0) : node.chunk->translation();
      Json entry{{"name", node.name},
                 {"mesh", document_.add_mesh(node.name, mesh, surfaces_)},
                 {"translation", json_of(mesh.translation - parent)},
                 {"extras", extras_of(*node.chunk, node.layer())}};
      if (mesh.step) entry["scale"] = json_of(glm::dvec3(*mesh.step));
      (node.lod_group.empty() ? children_[node.layer()] : levels).push_back(document_.add("nodes", std::move(entry)));
      if (levels.empty() || (i + 1 < nodes.size() && nodes[i + 1].lod_group == node.lod_group)) continue;
      children_[node.layer()].push_back(document_.add("nodes", {{"name", node.lod_group},
                                                                {"children", std::exchange(levels, {})},
                                                                {"translation", json_of(parent)},
                                                                {"extras", extras_of(*node.chunk, node.layer())}}));
    }
  }

  std::size_t shared_mesh(int number) {
    if (!shared_.contains(number)) {
      const Chunk& model = scene_->models.at(number);
      auto& [index, packed] = shared_[number];
      packed = pack_plainly(model);
      index = document_.add_mesh(model.name, packed, surfaces_);
    }
    return shared_.at(number).first;
  }

  void add_instances(const Chunk& chunk) {
    for (auto instance = chunk.instances.begin(); instance != chunk.instances.end();) {
      const int number = instance->model;
      std::vector<float> positions;
      std::vector<float> rotations;
      std::vector<float> scales;
      for (; instance != chunk.instances.end() && instance->model == number; ++instance) {
        const glm::vec4& turn = instance->rotation;
        positions.insert(positions.end(), {instance->position.x, instance->position.y, instance->position.z});
        rotations.insert(rotations.end(), {turn.x, turn.y, turn.z, turn.w});
        scales.insert(scales.end(), 3, instance->scale);
      }
      const Json attributes{{"TRANSLATION", document_.add_floats(std::move(positions), 3)},
                            {"ROTATION", document_.add_floats(std::move(rotations), 4)},
                            {"SCALE", document_.add_floats(std::move(scales), 3)}};
      const Chunk& model = scene_->models.at(number);
      const Layer layer = model.primitives[0].layer;
      document_.require(kInstancing);
      children_[layer].push_back(
          document_.add("nodes", {{"name", fmt::format("{}_{}_{}", name_of(layer), chunk.name, model.name)},
                                  {"mesh", shared_mesh(number)},
                                  {"translation", json_of(chunk.translation())},
                                  {"extensions", {{kInstancing, {{"attributes", attributes}}}}},
                                  {"extras", extras_of(chunk, layer)}}));
    }
  }

  const Scene* scene_;
  std::vector<Surface> surfaces_;
  std::vector<std::string> pngs_;  ///< The colour, then the finish, of each surface.
  std::vector<PackedMesh> meshes_;
  std::map<int, std::pair<std::size_t, PackedMesh>> shared_;  ///< For each shared model, its mesh's index and data.
  std::map<Layer, std::vector<std::size_t>> children_;
  GltfDocument document_;
};

}  // namespace

void write_glb(const Scene& scene, const ExportSettings& settings, OutputFiles::File& file, Context& context) {
  const auto embed = [](GltfDocument& document, const std::string& /*name*/, const std::string& png) {
    return Json{{"bufferView", document.add_view(std::as_bytes(std::span(png)))}, {"mimeType", "image/png"}};
  };
  context.stage("write", [&] { SceneWriter(scene, settings, embed, context).document().write_glb(file); });
}

void write_gltf(const Scene& scene, const ExportSettings& settings, const std::filesystem::path& path,
                OutputFiles::File& file, OutputFiles& files, Context& context) {
  const std::string stem = companion_stem(path);
  const auto put_beside = [&](GltfDocument& /*document*/, const std::string& name, const std::string& png) {
    const std::string texture = fmt::format("{}_textures/{}.png", stem, name);
    files.add(path.parent_path() / texture, png);
    return Json{{"uri", texture}};
  };
  context.stage("write", [&] {
    SceneWriter(scene, settings, put_beside, context)
        .document()
        .write_gltf(file, stem + ".bin", files.open(path.parent_path() / (stem + ".bin")));
  });
}

}  // namespace cardo
