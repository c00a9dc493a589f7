#include "mesh/props/plant_mesh.hpp"

#include "base/lists.hpp"
#include "materials/natural_colours.hpp"

namespace cardo {
namespace {

using Corner = MeshBuilder::Corner;

/// A ring of a solid of revolution.
struct Hoop {
  double height;
  double radius;
  double tilt;       ///< The upward part of its normals.
  double notch = 0;  ///< The share of its radius that every other corner is drawn in and up by.
};

/// Skins hoops of `sides` corners from the bottom up. A hoop with no radius is one point.
void add_solid(MeshBuilder& mesh, const Paint& paint, Vec3 foot, std::initializer_list<Hoop> hoops, int sides,
               Random random) {
  std::vector<Corner> corners;
  std::vector<int> indices;
  corners.reserve(hoops.size() * sides);
  indices.reserve(6 * hoops.size() * sides);
  int below = -1;
  int below_count = 0;
  double phase = random.range("turn", 0, 2 * kPi);
  for (const Hoop& hoop : hoops) {
    const int first = count_of(corners);
    const int count = hoop.radius > 0 ? sides : 1;
    for (int i = 0; i < count; ++i) {
      const Vec2 out = direction_at(phase + 2 * kPi * i / sides);
      const double notch = i % 2 * hoop.notch * hoop.radius;
      const Vec3 at(out * ((hoop.radius - notch) * random.range(first + i, 0.85, 1.15)), hoop.height + 0.6 * notch);
      const Vec3 normal = normalize(Vec3(hoop.radius > 0 ? out : Vec2(0), hoop.tilt));
      corners.push_back({foot + at, normal, (Vec2(at) + Vec2(0.6, 0.8) * at.z) / 3.5,
                         paint.tint * static_cast<float>(1 - i % 2 * hoop.notch)});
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

void add_sprays(MeshBuilder& mesh, const Plant& tree, const Crown& crown) {
  constexpr double kGoldenAngle = 2.39996;
  constexpr std::array kIndices{0, 1, 2, 0, 2, 3};
  constexpr std::array<Vec2, 4> kSquare{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  const Vec3 centre = tree.foot + Vec3(0, 0, crown.middle);
  // A small crown makes do with fewer.
  const int sprays = tree.sprays - (crown.radius < 3 && tree.sprays > 5 ? 1 : 0);
  const double side = crown.radius * (0.6 + 3.3 / std::sqrt(sprays));
  const double phase = tree.random.range("phase", 0, 2 * kPi);
  for (int i = 0; i < sprays; ++i) {
    const Random draw = tree.random.with(i);
    const double up = mix(0.92, -0.55, (i + 0.5) / sprays);
    const Vec3 out(direction_at(phase + kGoldenAngle * i) * std::sqrt(1 - up * up), up);
    const Vec3 facing =
        normalize(out + Vec3(draw.range("x", -0.5, 0.5), draw.range("y", -0.5, 0.5), draw.range("z", -0.2, 0.5)));
    const Vec3 across(unit(left_of(Vec2(facing))), 0);
    const Vec3 upward = cross(facing, across);
    const Vec3 middle = out * (crown.radius * draw.range("reach", 0.45, 0.85) * (crown.is_bare ? 0.4 : 1));
    const Colour light = crown.leaves * static_cast<float>(draw.range("light", 0.9, 1.2));
    std::array<Corner, 4> corners{};
    for (int k = 0; k < 4; ++k) {
      const Vec3 at = middle + (across * (kSquare[k].x - 0.5) + upward * (kSquare[k].y - 0.5)) * side;
      corners[k] = {centre + at * Vec3(1, 1, crown.half_height / crown.radius),
                    normalize(at + facing * (0.3 * crown.radius)), kSquare[k], light};
    }
    mesh.smooth(crown.is_bare ? Surface::Twigs : Surface::Leaves, corners, kIndices);
  }
}

/// It runs to a point in the crown.
void add_trunk(MeshBuilder& mesh, const Plant& tree, const Crown& crown) {
  add_solid(mesh, {Surface::Matt, 0.75F * crown.bark}, tree.foot,
            {{-1.5, girth_of(tree) * 1.4, 0}, {crown.middle + 0.6 * crown.half_height, 0, 1}}, tree.sprays > 10 ? 4 : 3,
            tree.random);
}

void add_leafy(MeshBuilder& mesh, const Plant& plant, const Crown& crown) {
  if (plant.species != Species::Bush) add_trunk(mesh, plant, crown);
  const double share = plant.sprays > 10 ? 0.62 : 0.85;
  const double tall = share * crown.half_height;
  if (!crown.is_bare) {
    add_solid(mesh, {Surface::Foliage, crown.leaves}, plant.foot + Vec3(0, 0, crown.middle),
              {{-0.9 * tall, 0, -1}, {0, share * crown.radius, 0.1}, {0.9 * tall, 0, 1}}, 5, plant.random);
  }
  add_sprays(mesh, plant, crown);
}

void add_spruce(MeshBuilder& mesh, const Plant& tree, const Crown& crown) {
  const Paint needles{Surface::Foliage, crown.leaves};
  const Vec3 base = tree.foot + Vec3(0, 0, 1);
  const double r = crown.radius;
  const double h = crown.half_height / 2.05;
  add_trunk(mesh, tree, crown);
  for (int tier = 0; tier < 4; ++tier) {
    add_solid(mesh, needles, base,
              {{(0.15 + 0.8 * tier) * h, (1.1 - 0.22 * tier) * r, 0.5, 0.45}, {(2 + 0.7 * tier) * h, 0, 1}},
              tier < 2 ? 10 : 8, tree.random.with(tier));
  }
  add_solid(mesh, needles, base, {{0.1 * h, 0, -1}, {0.5 * h, 0.6 * r, -0.5}}, 4, tree.random);
}

/// Faceted, and half buried so that it sits on any slope.
void add_boulder(MeshBuilder& mesh, const Plant& rock, Colour stone, Random random) {
  constexpr int kSides = 5;
  const Paint paint{Surface::Rock, stone * static_cast<float>(random.range("light", 0.8, 1.15))};
  const double turn = random.range("turn", 0, 2 * kPi);
  const auto corner = [&](int ring, int i) {
    const Random draw = random.with(ring, i % kSides);
    const Vec2 out = direction_at(turn + 2 * kPi * (i + draw.range("angle", -0.2, 0.2)) / kSides);
    const Vec3 at = ring == 0 ? Vec3(out * draw.range("reach", 0.9, 1.15), -1.1)
                              : Vec3(out * draw.range("reach", 0.6, 0.9), draw.range("height", 0.25, 0.6));
    return rock.foot + at * rock.radius;
  };
  for (int i = 0; i < kSides; ++i) {
    mesh.face(paint, {corner(0, i), corner(0, i + 1), corner(1, i + 1)});
    mesh.face(paint, {corner(0, i), corner(1, i + 1), corner(1, i)});
    if (i >= 2) mesh.face(paint, {corner(1, 0), corner(1, i - 1), corner(1, i)});
  }
}

}  // namespace

void mesh_plant(const Plant& plant, const Climate& climate, MeshBuilder& mesh) {
  if (plant.species == Species::Boulder) {
    add_boulder(mesh, plant, NaturalColours(*climate.biomes).rock(plant.foot.z), plant.random);
  } else if (plant.sprays >= kCloseSprays) {
    mesh_close_plant(plant, crown_of(plant, climate), mesh);
  } else {
    (plant.species == Species::Spruce ? add_spruce : add_leafy)(mesh, plant, crown_of(plant, climate));
  }
}

void mesh_far_plant(const Plant& plant, const Climate& climate, MeshBuilder& mesh, double spread) {
  const Random random = plant.random;
  if (plant.species == Species::Boulder) {
    add_solid(mesh, {Surface::Rock, NaturalColours(*climate.biomes).rock(plant.foot.z)}, plant.foot,
              {{-0.6 * plant.radius, 1.6 * plant.radius, 0.8}, {0.7 * plant.radius, 0, 1}}, 4, random);
    return;
  }
  const Crown crown = crown_of(plant, climate);
  const Paint paint{Surface::Foliage, crown.leaves};
  const double half = crown.half_height;
  const double reach = (crown.is_bare ? 0.7 : 1.1) * crown.radius * spread;
  if (plant.species == Species::Spruce) {
    add_solid(mesh, paint, plant.foot, {{0.5, reach, 0.4}, {crown.middle + half, 0, 1}}, 5, random);
  } else if (plant.species == Species::Bush) {
    add_solid(mesh, paint, plant.foot, {{-0.3, 1.2 * reach, 0.5}, {1.6 * half, 0, 1}}, 4, random);
  } else {
    // The crown narrows down to the ground, in place of a trunk.
    add_solid(mesh, paint, plant.foot,
              {{0, 0, -1},
               {crown.middle - 0.35 * half, reach, -0.3},
               {crown.middle + 0.45 * half, 0.95 * reach, 0.6},
               {crown.middle + half, 0, 1}},
              3, random);
  }
}

}  // namespace cardo
