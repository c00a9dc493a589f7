// Fails unless the cities of pins.json have their pinned plans, meshes, textures and gameplay data, and prints what
// they have. It needs no more libraries than the core, so that it is easy to build for another processor.

#include <cardo/cardo.hpp>
#include <cstdint>
#include <exception>
#include <iomanip>
#include <iostream>
#include <set>
#include <span>
#include <sstream>
#include <vector>

#include "pins.hpp"

namespace {

/// FNV-1a, of items that have no padding.
class Digest {
 public:
  template <typename T>
  void add(const T* items, std::size_t count = 1) {
    for (const std::byte byte : std::as_bytes(std::span(items, count)))
      bits_ = (bits_ ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
  }

  void add(const cardo_mesh& mesh) {
    add(&mesh.origin);
    for (const cardo_part* part : std::span(mesh.parts, mesh.part_count)) {
      add(&part->material);
      add(&part->layer);
      add(part->vertices, part->vertex_count);
      add(part->indices, part->index_count);
    }
    add(mesh.instances, mesh.instance_count);
  }

  void add(const cardo_material& material) {
    for (const cardo_image& image : {material.colour, material.finish, material.normal, material.emissive})
      add(image.pixels, std::size_t{4} * image.width * image.height);
    add(&material.roughness);
  }

  void add(const cardo_record& record) {
    add(&record.id);
    add(record.points, record.point_count);
    for (const cardo_property& property : std::span(record.properties, record.property_count)) {
      if (property.text == nullptr) add(&property.number);
    }
  }

  std::string text() const {
    return (std::ostringstream() << std::hex << std::setfill('0') << std::setw(16) << bits_).str();
  }

 private:
  std::uint64_t bits_ = 0xcbf29ce484222325;
};

/// 1 if they differ.
int compare(const nlohmann::json& pin, const std::string& what, const std::string& found) {
  const std::string wanted = pin[what];
  std::cout << pin.value("name", "tile") << ' ' << what << ' ' << found
            << (found == wanted ? "" : " is not the pinned " + wanted) << '\n';
  return found == wanted ? 0 : 1;
}

int faults_in(const nlohmann::json& pin) {
  const auto city = cardo::City::generate(pin["recipe"].dump(), {.folder = pinned::kFolder});
  Digest meshes;
  std::set<std::uint64_t> materials;
  std::vector<cardo::Mesh> kept;  // A far chunk's ground can be asked for only while its mesh lives.
  int turn = 0;
  for (const cardo_record* chunk : city.find("chunk")) {
    const std::uint32_t flags =
        CARDO_VISIBLE | CARDO_COLLIDER | (turn % 2 == 0 ? 0 : CARDO_INSTANCED) | (turn < 3 ? CARDO_LOD_EVERYWHERE : 0);
    const cardo::Mesh& mesh =
        kept.emplace_back(city.mesh_chunk(static_cast<int>(cardo_number(chunk, "column")),
                                          static_cast<int>(cardo_number(chunk, "row")), turn++ % 3, flags));
    meshes.add(*mesh);
    for (const cardo_part* part : std::span(mesh->parts, mesh->part_count)) materials.insert(part->material);
  }
  Digest textures;
  for (const std::uint64_t id : materials) textures.add(city.material(id));
  Digest gameplay;
  for (const char* layer : {"lane", "turn", "walk", "entrance", "spawn", "tree", "prop"}) {
    for (const cardo_record* record : city.find(layer)) gameplay.add(*record);
  }
  cardo::Traffic traffic(city);
  traffic.step(20.05);
  std::vector<cardo_agent> agents;
  traffic.read(agents);
  Digest life;
  life.add(agents.data(), agents.size());
  int faults = compare(pin, "plan", city.hash());
  faults += compare(pin, "meshes", meshes.text());
  faults += compare(pin, "textures", textures.text());
  faults += compare(pin, "gameplay", gameplay.text());
  faults += compare(pin, "traffic", life.text());
  return faults;
}

}  // namespace

int main() {
  try {
    int faults = 0;
    for (const nlohmann::json& pin : pinned::pins("cities")) faults += faults_in(pin);
    const nlohmann::json far = pinned::pins("far_tile");
    Digest tile;
    tile.add(*cardo::World::open("{}", 1U << 28U).mesh(far["column"], far["row"]));
    faults += compare(far, "meshes", tile.text());
    return faults == 0 ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
