#include "scene/roofs.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// The distance from a point inside an outline to the nearest side.
double depth_in(const Convex& outline, Vec2 at) {
  double depth = kInfinity;
  for (int i = 0; i < count_of(outline); ++i)
    depth = std::min(depth, cross(unit(cyclic(outline, i + 1) - outline[i]), at - outline[i]));
  return depth;
}

Pose middle_pose(const Mass& mass) { return {middle_of(mass.outline), unit(mass.outline[1] - mass.outline[0])}; }

/// The outline with every wall but a party wall moved out.
Convex with_eaves(const Mass& mass, double overhang) {
  const Box box = bounds_of(mass.outline).grown(2 * overhang);
  Convex eaves{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  for (int i = 0; i < count_of(mass.outline); ++i) {
    const Vec2 inward = left_of(unit(cyclic(mass.outline, i + 1) - mass.outline[i]));
    eaves =
        keep_beyond(eaves, inward, dot(mass.outline[i], inward) - (mass.outlooks[i] == Outlook::Party ? 0 : overhang));
  }
  return eaves;
}

class PitchedRoof {
 public:
  PitchedRoof(const Mass& mass, double wall_top, const Palette& palette, MeshBuilder& mesh)
      : mass_(&mass), wall_top_(wall_top), planes_(roof_planes(mass)), palette_(&palette), mesh_(&mesh) {}

  void add_slopes() {
    const Convex eaves = with_eaves(*mass_, 0.42);
    const Vec3 thickness(0, 0, 0.18);
    for (int plane = 0; plane < count_of(planes_); ++plane) {
      for_each_outer_edge(lifted(plane, mass_->outline), mass_->outline, [&](const Vec3& from, const Vec3& to) {
        mesh_->face(palette_->wall, {{Vec2(from), wall_top_}, {Vec2(to), wall_top_}, to, from});
      });
      std::vector<Vec3> slope = lifted(plane, eaves);
      for_each_outer_edge(slope, eaves, [&](const Vec3& from, const Vec3& to) {
        mesh_->face(palette_->trim, {from, to, to + thickness, from + thickness});
      });
      mesh_->face(palette_->trim, std::vector<Vec3>(slope.rbegin(), slope.rend()));
      for (Vec3& corner : slope) corner += thickness;
      mesh_->face(palette_->pitched_roof, slope);
    }
  }

  void add_chimney(Random random) {
    const Pose middle = middle_pose(*mass_);
    const Vec2 ridge = mass_->ridge_across ? left_of(middle.heading) : middle.heading;
    const Pose at{Pose{middle.at, ridge}.offset(random.range("along", -3.5, 3.5), random.range("across", -1.2, 1.2)),
                  ridge};
    if (depth_in(mass_->outline, at.at) < 1) return;
    const double roof = height_at(at.at);
    mesh_->prism({Surface::Brick, Colour(0.8F)}, rectangle(at, -0.3, 0.3, -0.5, 0.5), roof - 0.7, roof + 1.5);
  }

  /// Small gabled windows on the slope that faces the street.
  void add_dormers(Random random) {
    const Vec2 start = mass_->outline[0];
    const double size = distance(start, mass_->outline[1]);
    const int count = std::min(4, floor_to_int(size / 4.5));
    for (int i = 0; i < count; ++i) {
      const Pose at{mix(start, mass_->outline[1], (i + 0.5) / count), unit(mass_->outline[1] - start)};
      const double run = 1.2 + 1.75 / mass_->pitch;
      const auto on_slope = [&](double side) {
        return height_at(at.offset(side, run)) > wall_top_ + run * mass_->pitch - 0.01;
      };
      if (!on_slope(-0.9) || !on_slope(0.9) || depth_in(mass_->outline, at.offset(0, run)) < 1) continue;
      const double sill = wall_top_ + 1.2 * mass_->pitch + 0.18;
      const double head = sill + 1.35;
      const Vec2 left = at.offset(-0.7, 1.2);
      const Vec2 right = at.offset(0.7, 1.2);
      const Vec2 back = left_of(at.heading) * (run - 1.2);
      const Vec2 tile(kTileBays, kTileFloors);
      const Vec2 pane(random.integer(i, 0, kTileBays - 1), 0);
      mesh_->wall({Surface::PlasterWindows}, left, right, sill, head,
                  {(pane + Vec2(0.24, 0.26)) / tile, (pane + Vec2(0.76, 0.88)) / tile});
      const Paint lead{Surface::Matt, rgb(0x6f7275)};
      mesh_->face(lead, {{left, sill}, {left, head}, {left + back, head + 0.4}});
      mesh_->face(lead, {{right, sill}, {right + back, head + 0.4}, {right, head}});
      mesh_->face(palette_->pitched_roof,
                  {{left, head}, {right, head}, {right + back, head + 0.4}, {left + back, head + 0.4}});
    }
  }

 private:
  double height_at(Vec2 at) const {
    double run = kInfinity;
    for (const RoofPlane& plane : planes_) run = std::min(run, plane.run_to(at));
    return wall_top_ + run * mass_->pitch;
  }

  /// A nearly square hip has a ridge of under a millimetre. Its faces must agree on it, or the roof has a crack.
  Vec2 welded(Vec2 at) {
    const auto same = std::ranges::find_if(corners_, [&](Vec2 other) { return distance(at, other) < 0.005; });
    return same == corners_.end() ? corners_.emplace_back(at) : *same;
  }

  std::vector<Vec3> lifted(int plane, const Convex& outline) {
    Convex face = roof_face(planes_, plane, outline);
    for (Vec2& at : face) at = welded(at);
    face.erase(std::ranges::unique(face).begin(), face.end());
    std::vector<Vec3> corners;
    for (const Vec2 at : face) corners.emplace_back(at, height_at(at));
    return corners;
  }

  template <typename Visit>
  static void for_each_outer_edge(const std::vector<Vec3>& face, const Convex& outline, Visit visit) {
    for (int i = 0; i < count_of(face); ++i) {
      if (depth_in(outline, Vec2(face[i] + cyclic(face, i + 1)) / 2.0) < 0.001) visit(face[i], cyclic(face, i + 1));
    }
  }

  const Mass* mass_;
  double wall_top_;
  std::vector<RoofPlane> planes_;
  std::vector<Vec2> corners_;
  const Palette* palette_;
  MeshBuilder* mesh_;
};

void add_parapet(const Convex& outline, double deck, double height, const Palette& palette, MeshBuilder& mesh) {
  // The inner face leans out to the top of the wall, which saves a ring of faces.
  constexpr double kThickness = 0.4;
  Convex inner;
  for (int i = 0; i < count_of(outline); ++i) {
    const Vec2 before = unit(outline[i] - cyclic(outline, i - 1));
    const Vec2 after = unit(cyclic(outline, i + 1) - outline[i]);
    inner.push_back(outline[i] + left_of(before + after) * (kThickness / std::max(0.3, 1 + dot(before, after))));
  }
  for (int i = 0; i < count_of(outline); ++i) {
    const Vec2 next = cyclic(outline, i + 1);
    mesh.wall(palette.wall, outline[i], next, deck, deck + height);
    const bool folded = dot(cyclic(inner, i + 1) - inner[i], next - outline[i]) <= 0;
    mesh.face(palette.trim, {{outline[i], deck + height},
                             {next, deck + height},
                             {cyclic(inner, i + 1), deck},
                             {folded ? cyclic(inner, i + 1) : inner[i], deck}});
  }
}

void add_plant(const Mass& mass, double deck, const Palette& palette, Random random, MeshBuilder& mesh) {
  const Pose middle = middle_pose(mass);
  const double area = area_of(mass.outline);
  const int count = std::min(5, floor_to_int(area / 90));
  const double spread = 0.4 * std::sqrt(area);
  std::vector<Vec2> taken;
  for (int i = 0; i < count; ++i) {
    const Random draw = random.with(i);
    const bool stair = i == 0;
    const Vec2 half =
        stair ? Vec2(draw.range("x", 1.5, 2.5), 1.5) : Vec2(draw.range("x", 0.6, 1.5), draw.range("y", 0.5, 1));
    const Pose at{middle.offset(draw.range("along", -spread, spread), draw.range("across", -spread, spread) * 0.7),
                  middle.heading};
    const auto crowds = [&](Vec2 other) { return distance(other, at.at) < 4.8; };
    if (depth_in(mass.outline, at.at) < length(half) + 0.8 || std::ranges::any_of(taken, crowds)) continue;
    taken.push_back(at.at);
    const Paint metal{Surface::Matt, rgb(0xaeb1b3) * static_cast<float>(draw.range("light", 0.6, 1.1))};
    mesh.prism(stair ? palette.wall : metal, rectangle(at, -half.x, half.x, -half.y, half.y), deck,
               deck + (stair ? 2.5 : draw.range("z", 0.8, 1.5)));
  }
}

}  // namespace

void mesh_roof(const Building& building, const Mass& mass, const Palette& palette, MeshBuilder& mesh) {
  const double top = building.level_of(mass.first_floor + mass.floors);
  const Random random = Random(building.id).with("roof", key_of(snap(mass.outline[0])));
  const bool main = &mass == building.masses.data();
  if (mass.roof != Roof::Flat) {
    PitchedRoof roof(mass, top, palette, mesh);
    roof.add_slopes();
    if (main && building.style <= Style::TownBlock && random.chance("chimney", 0.75)) roof.add_chimney(random);
    if (main && building.style == Style::TownBlock && random.chance("dormers", 0.45)) roof.add_dormers(random);
    return;
  }
  mesh.level_face(palette.flat_roof, mass.outline, top);
  if (building.style == Style::House) return;
  add_parapet(mass.outline, top, building.style == Style::Tower ? 1.1 : 0.7, palette, mesh);
  const bool carries_more = building.style == Style::Tower && &mass != &building.masses.back();
  if (!carries_more) add_plant(mass, top, palette, random, mesh);
  if (building.style == Style::Tower && !carries_more && building.floors() > 24 && random.chance("mast", 0.5)) {
    mesh.prism({Surface::Matt, rgb(0xcfd1d3)}, circle(middle_of(mass.outline), 0.35, 4), top,
               top + random.range("mast", 10, 22));
  }
}

}  // namespace cardo
