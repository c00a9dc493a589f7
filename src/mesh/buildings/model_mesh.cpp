#include "mesh/buildings/model_mesh.hpp"

#include <fmt/format.h>

#include <cctype>

#include "base/random.hpp"

namespace cardo {
namespace {

Material material_of(const Library& library, int index) {
  const ModelMaterial& own = library.materials[index];
  // The name ends up in file names.
  std::string name = own.name.substr(0, 40);
  std::ranges::replace_if(name, [](unsigned char letter) { return letter >= 0x80 || std::isalnum(letter) == 0; }, '_');
  return {fmt::format("model_{}_{}", index, name), own.texture, own.finish,   own.roughness,
          own.cutout && !own.texture.empty(),      own.normal,  own.emissive, own.emissive.empty() ? 0.0F : 1.0F};
}

}  // namespace

Surface model_surface(const Library& library, int material, MaterialBook& book) {
  return book.enter(Random("model").bits(material),
                    [&library, material](int /*first_row*/) { return material_of(library, material); });
}

void mesh_model(const Library& library, int model, const Pose& corner, double bottom, const Vec3& size,
                MaterialBook& book, MeshBuilder& mesh) {
  const Vec3 scale = size / max(library.models[model].size, Vec3(1e-9));
  std::vector<MeshBuilder::Corner> corners;
  std::vector<int> indices;
  for (const ModelMesh& part : library.models[model].meshes) {
    corners.clear();
    for (const ModelVertex& vertex : part.vertices) {
      const Vec3 at = Vec3(vertex.position) * scale;
      const Vec3 normal = normalize(Vec3(vertex.normal) / max(scale, Vec3(1e-9)));
      corners.push_back({{corner.offset(at.x, at.y), bottom + at.z},
                         {turned(Vec2(normal), corner.heading), normal.z},
                         vertex.uv,
                         vertex.tint});
    }
    indices.clear();
    for (std::size_t i = 0; i < part.indices.size(); i += 3) {
      const std::span triangle = std::span(part.indices).subspan(i, 3);
      const auto is_under = [&](int index) {
        return corners[index].at.z < bottom + 0.002 && corners[index].normal.z < 0.5;
      };
      if (!std::ranges::all_of(triangle, is_under)) indices.insert(indices.end(), triangle.begin(), triangle.end());
    }
    if (indices.empty()) continue;
    mesh.smooth(model_surface(library, part.material, book), corners, indices);
  }
}

}  // namespace cardo
