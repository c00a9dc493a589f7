#include "mesh/structures/retaining_walls.hpp"

#include "base/lists.hpp"
#include "detail/streets/wall_lines.hpp"

namespace cardo {

void mesh_retaining_walls(const Street& street, const Box& region, const Ground& ground, MeshBuilder& mesh) {
  const Paint stone{Surface::Masonry, rgb(0xb5ac9a)};
  const std::vector<Polyline> fronts = wall_lines(street, 0);
  const std::vector<Polyline> backs = wall_lines(street, kWallBack);
  for (std::size_t wall = 0; wall < fronts.size(); ++wall) {
    // Foot and top of the front, then top and foot of the back.
    std::vector<std::array<Vec3, 4>> sections;
    for (const Vec2 front : fronts[wall]) {
      const Vec2 back = pose_at(backs[wall], nearest_station(backs[wall], front)).at;
      const double pavement = ground.height_at(front);
      const double land = ground.height_at(back);
      const double top = std::max(land + 0.35, pavement + mix(0.35, 1, smoothstep(0, 1, pavement - land)));
      const double foot = std::min(land, pavement) - 1;
      sections.push_back({{{front, foot}, {front, top}, {back, top}, {back, foot}}});
    }
    const auto is_inside = [&](const std::array<Vec3, 4>& section) {
      return region.grown(2).contains(Vec2(section[0]));
    };
    for (std::size_t i = 1; i < sections.size(); ++i) {
      if (!is_inside(sections[i - 1]) && !is_inside(sections[i])) continue;
      for (int k = 0; k < 3; ++k) {
        mesh.face(stone, {sections[i - 1][k], sections[i - 1][k + 1], sections[i][k + 1]});
        mesh.face(stone, {sections[i - 1][k], sections[i][k + 1], sections[i][k]});
      }
    }
    const auto& [a, b, c, d] = sections.front();
    if (is_inside(sections.front())) mesh.face(stone, {d, c, b, a});
    if (is_inside(sections.back())) mesh.face(stone, sections.back());
  }
}

}  // namespace cardo
