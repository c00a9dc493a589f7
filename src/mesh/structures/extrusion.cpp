#include "mesh/structures/extrusion.hpp"

#include "base/lists.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "geometry/segment.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {

std::vector<Cut> cuts_of(const Polyline& line, const std::vector<double>& heights) {
  std::vector<Cut> cuts;
  for (const Vec2 side : mitred(line, 1))
    cuts.push_back({{line[cuts.size()], heights[cuts.size()]}, side - line[cuts.size()]});
  return cuts;
}

std::vector<Cut> cuts_of(const Roadbed& bed, const CityIndex& index) {
  const Polyline line = metres(bed.points());
  std::vector<double> levels(line.size());
  for (int i = 0; i < count_of(line); ++i) levels[i] = bed.level(i);
  std::vector<Cut> cuts = cuts_of(line, levels);
  for (Cut* end : {&cuts.front(), &cuts.back()}) {
    const std::optional<Roadbed> next =
        continuation_of(bed, end == &cuts.back(), index.roadbeds_near(Box::around(Vec2(end->at), 0)));
    if (!next) continue;
    const Vec2 theirs = left_of(next->nearest_to(Vec2(end->at)).heading);
    const Vec2 other = dot(theirs, end->left) > 0 ? theirs : -theirs;
    // Paving on the ground ends square.
    const bool is_square =
        next->street() != nullptr && next->storey() == Storey::Ground && bed.storey() != Storey::Ground;
    end->left = is_square ? other : (end->left + other) / (1 + dot(end->left, other));
  }
  return cuts;
}

void extrude(std::span<const Cut> cuts, std::initializer_list<Vec2> profile, const Paint& paint, MeshBuilder& mesh,
             bool ends) {
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    for (const Vec2* point = profile.begin() + 1; point != profile.end(); ++point)
      mesh.face(paint, {cuts[i - 1].place(point[-1]), cuts[i].place(point[-1]), cuts[i].place(*point),
                        cuts[i - 1].place(*point)});
  }
  if (!ends || cuts.empty()) return;
  std::vector<Vec3> cap;
  for (const Vec2 point : profile) cap.push_back(cuts.front().place(point));
  mesh.face(paint, cap);
  cap.clear();
  for (const Vec2 point : profile) cap.insert(cap.begin(), cuts.back().place(point));
  mesh.face(paint, cap);
}

void mesh_beam(const Paint& paint, Vec3 from, Vec3 to, double thickness, MeshBuilder& mesh) {
  const Vec3 along = normalize(to - from);
  const Vec3 left = Vec3(std::abs(along.z) > 0.999 ? Vec2(1, 0) : left_of(unit(Vec2(along))), 0) * (thickness / 2);
  const Vec3 up = cross(along, left);
  const std::array corners{-left - up, up - left, left + up, left - up};
  for (int i = 0; i < 4; ++i)
    mesh.face(paint,
              {from + corners.at(i), to + corners.at(i), to + cyclic(corners, i + 1), from + cyclic(corners, i + 1)});
}

void mesh_roadbed_top(const Roadbed& bed, const Cut& from, const Cut& to, const std::vector<Roadbed>& near,
                      const Paint& paint, MeshBuilder& mesh) {
  const double half = bed.width() / 2;
  const std::array corners{from.place({-half, 0}), to.place({-half, 0}), to.place({half, 0}), from.place({half, 0})};
  const Polyline outline(corners.begin(), corners.end());
  const Box box = bounds_of(outline);
  const auto claim = [](const Roadbed& own) { return std::pair(own.is_imported() ? 0 : own.width(), own.id()); };
  Region taken;
  for (const Roadbed& other : near) {
    if (other.storey() != bed.storey() || claim(other) <= claim(bed) ||
        !bounds_of(other.points()).grown(other.width()).meets(box))
      continue;
    // Where real ones are a little apart in height, both are seen.
    const Roadbed::Nearest nearest = other.nearest_to(box.centre());
    const bool runs_on = !bed.is_imported() && nearest.gap > 0 &&
                         distance_to_line(metres(other.points()), box.centre()) < nearest.gap + 1;
    if (!runs_on && nearest.gap < half + 2 &&
        std::abs(nearest.level - (from.at.z + to.at.z) / 2) < (bed.is_imported() ? 0.03 : 0.5))
      taken.push_back(snap(strip(metres(other.points()), other.width() / 2)));
  }
  if (taken.empty()) {
    mesh_deck(paint, corners, true, mesh);
    return;
  }
  const auto lifted = [&](Point point) {
    const Vec2 at = metres(point);
    return Vec3(at, mix(from.at.z, to.at.z, nearest_share(at, from.at, to.at)));
  };
  for (const Polygon& rest : nest_rings(difference({snap(outline)}, taken))) {
    for (const Ring& piece : is_valid(rest) ? convex_pieces(rest) : Region()) {
      for (int k = 2; k < count_of(piece); ++k)
        mesh.face(paint, {lifted(piece[0]), lifted(piece[k - 1]), lifted(piece[k])});
    }
  }
}

}  // namespace cardo
