#include "scene/tree.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

using Corner = MeshBuilder::Corner;

/// A ring of a solid of revolution.
struct Hoop {
  double height;
  double radius;
  double tilt;  ///< The upward part of its normals.
};

/// Skins hoops of `sides` corners from the bottom up. A hoop with no radius is one point.
void add_solid(MeshBuilder& mesh, const Paint& paint, Vec3 foot, std::initializer_list<Hoop> hoops, int sides,
               Random random) {
  std::vector<Corner> corners;
  std::vector<int> indices;
  int below = -1;
  int below_count = 0;
  double phase = random.range("turn", 0, 2 * kPi);
  for (const Hoop& hoop : hoops) {
    const int first = count_of(corners);
    const int count = hoop.radius > 0 ? sides : 1;
    for (int i = 0; i < count; ++i) {
      const Vec2 out = direction_at(phase + 2 * kPi * i / sides);
      const Vec3 at(out * (hoop.radius * random.range(first + i, 0.85, 1.15)), hoop.height);
      const Vec3 normal = normalize(Vec3(hoop.radius > 0 ? out : Vec2(0), hoop.tilt));
      corners.push_back({foot + at, normal, (Vec2(at) + Vec2(0.6, 0.8) * at.z) / 3.5, paint.tint});
    }
    for (int i = 0; below >= 0 && i < sides; ++i) {
      if (below_count > 1) indices.insert(indices.end(), {below + i, below + (i + 1) % sides, first + i % count});
      if (count > 1) indices.insert(indices.end(), {below + (i + 1) % below_count, first + (i + 1) % sides, first + i});
    }
    below = first;
    below_count = count;
    phase += kPi / sides;
  }
  mesh.smooth(paint.surface, corners, indices);
}

void add_sprays(MeshBuilder& mesh, const Tree& tree, Vec3 centre, double stretch, Colour tint, Random random) {
  constexpr double kGoldenAngle = 2.39996;
  constexpr std::array kIndices{0, 1, 2, 0, 2, 3};
  constexpr std::array<Vec2, 4> kSquare{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  const double side = tree.radius * (0.55 + 3.3 / std::sqrt(tree.sprays));
  const double phase = random.range("phase", 0, 2 * kPi);
  for (int i = 0; i < tree.sprays; ++i) {
    const Random draw = random.with(i);
    const double up = mix(0.92, -0.55, (i + 0.5) / tree.sprays);
    const Vec3 out(direction_at(phase + kGoldenAngle * i) * std::sqrt(1 - up * up), up);
    const Vec3 facing =
        normalize(out + Vec3(draw.range("x", -0.5, 0.5), draw.range("y", -0.5, 0.5), draw.range("z", -0.2, 0.5)));
    const Vec3 across(unit(left_of(Vec2(facing))), 0);
    const Vec3 upward = cross(facing, across);
    const Vec3 middle = out * (tree.radius * draw.range("reach", 0.45, 0.9));
    const Colour light = tint * static_cast<float>(draw.range("light", 0.85, 1.15));
    std::array<Corner, 4> corners{};
    for (int k = 0; k < 4; ++k) {
      const Vec3 at = middle + (across * (kSquare[k].x - 0.5) + upward * (kSquare[k].y - 0.5)) * side;
      corners[k] = {centre + at * Vec3(1, 1, stretch), normalize(at + facing * (0.3 * tree.radius)), kSquare[k], light};
    }
    mesh.smooth(Surface::Leaves, corners, kIndices);
  }
}

}  // namespace

void mesh_tree(const Tree& tree, Random random, MeshBuilder& mesh) {
  constexpr std::array kGreens{0x6b8a3cU, 0x5c7f3aU, 0x7b9442U, 0x54763bU, 0x86994aU, 0x628545U};
  const double r = tree.radius;
  const double girth = 0.06 + 0.045 * r;
  add_solid(mesh, {Surface::Matt, rgb(0x5c5043)}, tree.foot,
            {{-0.8, girth * 1.2, 0}, {tree.trunk + 0.7 * r, girth * 0.6, 0}}, tree.sprays > 10 ? 5 : 3, random);
  const Vec3 base = tree.foot + Vec3(0, 0, tree.trunk);
  if (tree.conifer) {
    const Paint needles{Surface::Foliage, rgb(0x47653f) * static_cast<float>(random.range("light", 0.75, 1.15))};
    add_solid(mesh, needles, base, {{-0.2 * r, 0, -1}, {0.1 * r, r, 0.2}, {2.7 * r, 0, 1}}, 6, random);
    add_solid(mesh, needles, base, {{1.3 * r, 0.7 * r, 0.3}, {4 * r, 0, 1}}, 6, random.with("top"));
    return;
  }
  const Colour green = rgb(random.pick("green", kGreens));
  const double stretch = random.range("stretch", 1.05, tree.sprays > 10 ? 1.55 : 1.3);
  const double core = r * (tree.sprays > 10 ? 0.5 : 0.7);
  const Vec3 centre = base + Vec3(0, 0, r * stretch);
  const double tall = core * stretch;
  add_solid(mesh, {Surface::Foliage, green}, centre,
            {{-tall, 0, -1}, {-0.45 * tall, core, -0.5}, {0.45 * tall, core, 0.5}, {tall, 0, 1}}, 4, random);
  add_sprays(mesh, tree, centre, stretch, green, random);
}

}  // namespace cardo
