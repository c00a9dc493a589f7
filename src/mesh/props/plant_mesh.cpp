#include "mesh/props/plant_mesh.hpp"

#include "base/lists.hpp"
#include "base/setting.hpp"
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

void add_sprays(MeshBuilder& mesh, const Plant& tree, Vec3 centre, double stretch, Colour tint, Random random) {
  constexpr double kGoldenAngle = 2.39996;
  constexpr std::array kIndices{0, 1, 2, 0, 2, 3};
  constexpr std::array<Vec2, 4> kSquare{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  const bool full = tree.sprays >= kCloseSprays;
  const double side = tree.radius * (full ? 0.85 : 0.55 + 3.3 / std::sqrt(tree.sprays));
  const double phase = random.range("phase", 0, 2 * kPi);
  for (int i = 0; i < tree.sprays; ++i) {
    const Random draw = random.with(i);
    const double up = mix(0.92, full ? -0.85 : -0.55, (i + 0.5) / tree.sprays);
    const Vec3 out(direction_at(phase + kGoldenAngle * i) * std::sqrt(1 - up * up), up);
    // In a full crown the sprays lie every way, so that none hangs clear of the rest.
    const Vec3 facing = normalize(out * (full ? 0.35 : 1) + Vec3(draw.range("x", -0.5, 0.5), draw.range("y", -0.5, 0.5),
                                                                 draw.range("z", -0.2, 0.5)));
    const Vec3 across(unit(left_of(Vec2(facing))), 0);
    const Vec3 upward = cross(facing, across);
    const Vec3 middle = out * (tree.radius * draw.range("reach", 0.45, full ? 0.72 : 0.9));
    const Colour light = tint * static_cast<float>(draw.range("light", 0.85, 1.15));
    std::array<Corner, 4> corners{};
    for (int k = 0; k < 4; ++k) {
      const Vec3 at = middle + (across * (kSquare[k].x - 0.5) + upward * (kSquare[k].y - 0.5)) * side;
      corners[k] = {centre + at * Vec3(1, 1, stretch), normalize(at + facing * (0.3 * tree.radius)), kSquare[k], light};
    }
    mesh.smooth(Surface::Leaves, corners, kIndices);
  }
}

/// A leafy crown's proportions, in radii of the plant.
struct Crown {
  double width;
  Interval stretch;  ///< Its height over its width.
  double lift;       ///< Added to the clear trunk.
  std::uint32_t bark;
  std::array<std::uint32_t, 4> greens;
};

Crown crown_of(Species species) {
  switch (species) {
    case Species::Birch:
      return {0.72, {1.5, 1.9}, 0.15, 0xc9c6bb, {0x8ca44c, 0x97a955, 0x829d48, 0x9aa650}};
    case Species::Poplar:
      return {0.48, {3.6, 4.6}, -0.2, 0x6b6254, {0x66873e, 0x5f8140, 0x728f44, 0x5a7a3c}};
    case Species::Pine:
      return {0.85, {0.55, 0.75}, 1.35, 0x76553d, {0x4d6b3e, 0x54703f, 0x47633c, 0x5a7445}};
    case Species::Bush:
      return {1, {0.65, 0.9}, 0, 0, {0x64803f, 0x56733c, 0x788a47, 0x6d7c44}};
    default:
      return {1, {1.05, 1.3}, 0, 0x5c5043, {0x6b8a3c, 0x5c7f3a, 0x7b9442, 0x54763b}};
  }
}

void add_trunk(MeshBuilder& mesh, const Plant& tree, double height, double top, std::uint32_t bark, Random random) {
  const double girth = girth_of(tree);
  // In a wood, where trees have the fewest sprays, it runs to a point at the top of its crown.
  const Hoop end = tree.sprays > 5 ? Hoop{height, girth * 0.6, 0} : Hoop{top, 0, 1};
  add_solid(mesh, {Surface::Matt, rgb(bark)}, tree.foot, {{-1.5, girth * 1.2, 0}, end}, tree.sprays > 10 ? 5 : 3,
            random);
}

Colour green_of(const Plant& plant, const BiomeSettings& biomes) {
  if (plant.species == Species::Spruce)
    return rgb(0x47653f) * static_cast<float>(plant.random.range("light", 0.7, 1.2));
  const double dryness = plant.watered ? 0 : smoothstep(0.45, 0.1, biomes.moisture);
  return glm::mix(rgb(plant.random.pick("green", crown_of(plant.species).greens)), rgb(0x8b8d5a),
                  static_cast<float>(0.6 * dryness));
}

void add_leafy(MeshBuilder& mesh, Plant plant, Colour green, Random random) {
  const Crown crown = crown_of(plant.species);
  const bool close = plant.sprays > 10;
  const double stretch = random.range("stretch", crown.stretch.low, crown.stretch.high + (close ? 0.25 : 0));
  const double half_height = plant.radius * crown.width * stretch;
  double middle = 0.45 * half_height;
  if (plant.species != Species::Bush) {
    middle = plant.trunk + crown.lift * plant.radius + half_height;
    add_trunk(mesh, plant, middle - 0.3 * half_height, middle + 0.6 * half_height, crown.bark, random);
  }
  plant.radius *= crown.width;
  const double core = plant.radius * (close ? 0.5 : 0.7);
  const double tall = core * stretch;
  const Vec3 centre = plant.foot + Vec3(0, 0, middle);
  add_solid(mesh, {Surface::Foliage, green}, centre,
            {{-tall, 0, -1}, {-0.45 * tall, core, -0.5}, {0.45 * tall, core, 0.5}, {tall, 0, 1}}, 4, random);
  add_sprays(mesh, plant, centre, stretch, green, random);
}

void add_spruce(MeshBuilder& mesh, const Plant& tree, Colour green, Random random) {
  const double r = 0.72 * tree.radius;
  const Paint needles{Surface::Foliage, green};
  const Vec3 base = tree.foot + Vec3(0, 0, 1);
  const double h = r * random.range("height", 0.8, 1.1);
  add_trunk(mesh, tree, 1 + 2 * h, 1 + 3.5 * h, 0x5c5043, random);
  for (int tier = 0; tier < 4; ++tier) {
    add_solid(mesh, needles, base,
              {{(0.15 + 0.8 * tier) * h, (1.1 - 0.22 * tier) * r, 0.5, 0.45}, {(2 + 0.7 * tier) * h, 0, 1}},
              tier < 2 ? 10 : 8, random.with(tier));
  }
  add_solid(mesh, needles, base, {{0.1 * h, 0, -1}, {0.5 * h, 0.6 * r, -0.5}}, 4, random);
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

void mesh_plant(const Plant& plant, const BiomeSettings& biomes, MeshBuilder& mesh) {
  if (plant.species == Species::Boulder) {
    add_boulder(mesh, plant, NaturalColours(biomes).rock(plant.foot.z), plant.random);
  } else if (plant.species == Species::Spruce) {
    add_spruce(mesh, plant, green_of(plant, biomes), plant.random);
  } else {
    add_leafy(mesh, plant, green_of(plant, biomes), plant.random);
  }
}

void mesh_far_plant(const Plant& plant, const BiomeSettings& biomes, MeshBuilder& mesh, double spread) {
  const Random random = plant.random;
  if (plant.species == Species::Boulder) {
    add_solid(mesh, {Surface::Rock, NaturalColours(biomes).rock(plant.foot.z)}, plant.foot,
              {{-0.6 * plant.radius, 1.6 * plant.radius, 0.8}, {0.7 * plant.radius, 0, 1}}, 4, random);
    return;
  }
  const Paint paint{Surface::Foliage, green_of(plant, biomes)};
  if (plant.species == Species::Spruce) {
    const double r = 0.72 * plant.radius;
    add_solid(mesh, paint, plant.foot,
              {{0.5, 1.1 * r * spread, 0.4}, {1 + 4.1 * r * random.range("height", 0.8, 1.1), 0, 1}}, 5, random);
    return;
  }
  const Crown crown = crown_of(plant.species);
  const double half = plant.radius * crown.width * random.range("stretch", crown.stretch.low, crown.stretch.high);
  const double reach = 1.1 * plant.radius * crown.width * spread;
  if (plant.species == Species::Bush) {
    add_solid(mesh, paint, plant.foot, {{-0.3, 1.2 * reach, 0.5}, {1.6 * half, 0, 1}}, 4, random);
    return;
  }
  // The crown narrows down to the ground, in place of a trunk.
  const double middle = plant.trunk + crown.lift * plant.radius + half;
  add_solid(mesh, paint, plant.foot,
            {{0, 0, -1},
             {middle - 0.35 * half, reach, -0.3},
             {middle + 0.45 * half, 0.95 * reach, 0.6},
             {middle + half, 0, 1}},
            3, random);
}

}  // namespace cardo
