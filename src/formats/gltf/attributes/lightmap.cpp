#include <glm/geometric.hpp>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "formats/gltf/attributes/loose_mesh.hpp"

namespace cardo {
namespace {

/// A run of a mesh's vertices that lie flat together. Their coordinates are in metres until they are packed.
struct Chart {
  LooseMesh* mesh;
  std::size_t first;
  std::size_t end;
  Box box;
  Vec2 place{0};
};

class Flattener {
 public:
  explicit Flattener(LooseMesh& mesh)
      : mesh_(&mesh), old_(std::move(mesh)), users_(old_.vertices.size()), taken_(old_.indices.size() / 3) {
    mesh = {old_.surface, {}, old_.indices};
    for (int corner = 0; corner < count_of(old_.indices); ++corner) users_[old_.indices[corner]].push_back(corner);
  }

  void add_charts(std::vector<Chart>& charts) {
    for (int seed = 0; seed < count_of(taken_); ++seed) {
      if (taken_[seed] == 0) charts.push_back(chart_from(seed));
    }
  }

 private:
  glm::dvec3 at(int triangle, int corner) const { return old_.position(3 * triangle + corner % 3); }

  glm::dvec3 facing(int triangle) const {
    const glm::dvec3 normal = cross(at(triangle, 1) - at(triangle, 0), at(triangle, 2) - at(triangle, 0));
    return length(normal) > 0 ? normalize(normal) : glm::dvec3(0, 1, 0);
  }

  /// Level, or else along the longest side, which suits the strips that most charts are.
  glm::dvec3 across(int triangle) const {
    const glm::dvec3 normal = facing(triangle);
    if (std::abs(normal.y) < 0.95) return normalize(glm::dvec3(normal.z, 0, -normal.x));
    glm::dvec3 longest(1e-9, 0, 0);
    for (int i = 0; i < 3; ++i) {
      const glm::dvec3 side = at(triangle, i + 1) - at(triangle, i);
      if (length(side) > length(longest)) longest = side;
    }
    return normalize(longest);
  }

  /// The triangle on the other side of the edge that starts at a corner, or -1.
  int neighbour(int triangle, int corner) const {
    for (const int other : users_[old_.indices[3 * triangle + (corner + 1) % 3]]) {
      if (old_.indices[other / 3 * 3 + (other + 1) % 3] == old_.indices[3 * triangle + corner]) return other / 3;
    }
    return -1;
  }

  /// The triangles that adjoin it, face much the same way, and are near.
  Chart chart_from(int seed) {
    constexpr double kReach = 16;
    const glm::dvec3 normal = facing(seed);
    const glm::dvec3 right = across(seed);
    const glm::dvec3 up = cross(normal, right);
    Chart chart{mesh_, mesh_->vertices.size(), 0, {}};
    std::map<std::uint32_t, std::uint32_t> numbers;
    taken_[seed] = 1;
    for (std::vector open{seed}; !open.empty();) {
      const int triangle = open.back();
      open.pop_back();
      for (int corner = 0; corner < 3; ++corner) {
        const auto [number, is_new] = numbers.emplace(old_.indices[3 * triangle + corner], mesh_->vertices.size());
        mesh_->indices[3 * triangle + corner] = number->second;
        const glm::dvec3 out = at(triangle, corner) - at(seed, 0);
        if (is_new) {
          mesh_->vertices.push_back(old_.vertices[number->first]);
          chart.box.include(mesh_->vertices.back().lightmap_uv = {dot(out, right), dot(out, up)});
        }
        const int next = neighbour(triangle, corner);
        if (next < 0 || taken_[next] != 0 || length(out) > kReach || dot(facing(next), normal) < 0.75) continue;
        taken_[next] = 1;
        open.push_back(next);
      }
    }
    chart.end = mesh_->vertices.size();
    return chart;
  }

  LooseMesh* mesh_;
  LooseMesh old_;
  std::vector<std::vector<int>> users_;  ///< For each vertex, the corners that it is.
  std::vector<char> taken_;              ///< For each triangle.
};

/// In rows, the tallest first. Returns the side of the square that holds them.
double place_charts(std::vector<Chart>& charts, double gap) {
  double area = 0;
  double width = 0;
  for (const Chart& chart : charts) {
    area += (chart.box.size().x + gap) * (chart.box.size().y + gap);
    width = std::max(width, chart.box.size().x + gap);
  }
  width = std::max(width, 1.03 * std::sqrt(area));
  Vec2 next(0);
  double top = 0;
  for (Chart& chart : charts) {
    if (next.x + chart.box.size().x + gap > width) next = {0, top};
    chart.place = next + gap / 2;
    next.x += chart.box.size().x + gap;
    top = std::max(top, next.y + chart.box.size().y + gap);
  }
  return std::max(width, top);
}

}  // namespace

void add_lightmap_uvs(std::span<LooseMesh> meshes) {
  std::vector<Chart> charts;
  for (LooseMesh& mesh : meshes) Flattener(mesh).add_charts(charts);
  sort_by(charts, [](const Chart& chart) { return -snap(chart.box.size()).y; });
  // Two texels of 1024, unless so many gaps would take most of the room.
  const double share = std::min(2.0 / 1024, 0.35 / std::sqrt(count_of(charts) + 1));
  double side = 1e-3;
  for (int round = 0; round < 5; ++round) side = place_charts(charts, share * side);
  for (const Chart& chart : charts) {
    for (std::size_t i = chart.first; i < chart.end; ++i) {
      glm::vec2& uv = chart.mesh->vertices[i].lightmap_uv;
      uv = (Vec2(uv) - chart.box.low + chart.place) / side;
    }
  }
}

}  // namespace cardo
