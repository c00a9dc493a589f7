#include "mesh/props/own_models.hpp"

#include "mesh/buildings/model_mesh.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {
namespace {

std::optional<int> first_chosen(std::initializer_list<std::string_view> types, const Looks& looks) {
  for (const std::string_view type : types) {
    if (const auto found = looks.models.find(type); found != looks.models.end()) return found->second;
  }
  return std::nullopt;
}

/// The middle of its lowest part, so that a lamp stands on its post.
Vec2 foot_of(const Model& model) {
  Box foot;
  for (const ModelMesh& part : model.meshes) {
    for (const int index : part.indices) {
      if (part.vertices[index].position.z <= 0.15 * model.size.z) foot.include(Vec2(part.vertices[index].position));
    }
  }
  return foot.centre();
}

}  // namespace

std::optional<int> own_model_for(const Prop& prop, const Looks& looks) {
  if (looks.models.empty()) return std::nullopt;
  return first_chosen(
      {prop.kind == PropKind::Car ? kBodyNames.at(static_cast<int>(prop.body())) : "", name_of(prop.kind)}, looks);
}

std::optional<int> own_model_for(const Plant& plant, const Looks& looks) {
  return first_chosen({name_of(plant.species), plant.species < Species::Bush ? kAnyTree : ""}, looks);
}

bool is_mirrored(const Prop& prop) { return prop.kind == PropKind::Signal && (prop.variant & kReachesRight) != 0; }

void mesh_own_model(int model, const Prop& prop, MaterialBook& book, MeshBuilder& mesh) {
  const Library& library = *book.looks().library;
  const Model& own = library.models[model];
  const Modeller modeller(prop, true, mesh);
  const bool is_line = is_linear(prop.kind);
  const int copies = is_line ? std::max(1, round_to_int(prop.size / std::max(0.25, own.size.x))) : 1;
  const double stretch = is_line && own.size.x > 0 ? prop.size / copies / own.size.x : 1;
  const Vec2 foot = is_line ? Vec2(own.size) / 2.0 : foot_of(own);
  // A model's front faces -y. A signal's heading is that of the traffic which it faces.
  const Vec2 turn = is_line ? Vec2(1, 0) : Vec2(0, prop.kind == PropKind::Signal ? -1 : 1);
  const double lift = prop.kind == PropKind::Wire ? kWireHeight - own.size.z : 0;
  const Vec2 scale(is_mirrored(prop) ? -1 : stretch, 1);
  std::vector<MeshBuilder::Corner> corners;
  for (int copy = 0; copy < copies * std::max(1, prop.kind == PropKind::Container ? round_to_int(prop.size) : 1);
       ++copy) {
    const Vec3 shift =
        is_line ? Vec3(prop.size * ((copy + 0.5) / copies - 0.5), 0, lift) : Vec3(0, 0, copy * own.size.z);
    for (const ModelMesh& part : own.meshes) {
      corners.clear();
      for (const ModelVertex& vertex : part.vertices) {
        const Vec2 at = turned((Vec2(vertex.position) - foot) * scale, turn);
        const Vec2 out = turned(turned(Vec2(vertex.normal) / scale, turn), prop.at.heading);
        corners.push_back({modeller.place(Vec3(at, vertex.position.z) + shift), normalize(Vec3(out, vertex.normal.z)),
                           vertex.uv, vertex.tint});
      }
      std::vector<int> indices(part.indices.begin(), part.indices.end());
      if (scale.x < 0) std::ranges::reverse(indices);
      mesh.smooth(model_surface(library, part.material, book), corners, indices);
    }
  }
}

}  // namespace cardo
