#include <array>

#include "base/lists.hpp"
#include "mesh/props/crown.hpp"

namespace cardo {
namespace {

constexpr double kGoldenTurn = 2.39996;

/// A curve from `from` to `to` that sets out towards `bend`.
struct Bough {
  Vec3 from, bend, to;
  Vec2 radii;

  Vec3 at(double share) const { return glm::mix(glm::mix(from, bend, share), glm::mix(bend, to, share), share); }
  Vec3 heading(double share) const { return normalize(glm::mix(bend - from, to - bend, share)); }
};

/// Its places are from the plant's foot.
class PlantGrower {
 public:
  PlantGrower(const Plant& plant, const Crown& crown, MeshBuilder& mesh)
      : plant_(&plant), crown_(&crown), mesh_(&mesh), random_(plant.random), centre_(0, 0, crown.middle) {
    if (plant.species == Species::Spruce || plant.species == Species::Pine) foliage_ = Surface::Needles;
    if (crown.is_bare) foliage_ = Surface::Twigs;
  }

  void grow_tree() {
    const double fork = crown_->middle - 0.95 * crown_->half_height;
    const double girth = girth_of(*plant_);
    const Vec3 lean = jitter(random_.with("lean")) * Vec3(0.1, 0.1, 0) * crown_->radius;
    const Bough trunk{
        {0, 0, -0.4}, {0, 0, fork}, centre_ + lean + Vec3(0, 0, 0.55 * crown_->half_height), {1.15 * girth, 0.02}};
    add_bough(trunk, 7, 5);
    // An old tree has more limbs, and a more broken outline.
    const int count = std::clamp(round_to_int(3 + 0.7 * plant_->radius), 4, 7);
    std::vector<Bough> limbs{trunk};
    for (int i = 0; i < count; ++i) {
      const Random draw = random_.with("limb", i);
      const double up = (i + 0.5) / count;
      double share = 0.3;
      while (share < 0.9 && trunk.at(share).z < fork + 0.75 * up * crown_->half_height) share += 0.02;
      const Vec3 root = trunk.at(share);
      const Vec3 tip = on_crown(i, mix(-0.25, 0.7, up), draw.range("reach", 0.55, 0.72));
      const double thickness = 0.62 * girth_at(trunk, share);
      limbs.push_back(
          {root, glm::mix(root, tip, 0.5) + Vec3(0.2 * Vec2(tip), -0.1 * (tip.z - root.z)), tip, {thickness, 0.015}});
      add_bough(limbs.back(), 4, 3);
    }
    const int branches = std::clamp(round_to_int(10 + 3.2 * std::max(crown_->radius, crown_->half_height)), 18, 32);
    for (int i = 0; i < branches; ++i) add_branch(limbs, i, branches);
    if (plant_->paved) add_pit();
  }

  void grow_spruce() {
    constexpr int kBoughs = 64;
    const double top = crown_->middle + crown_->half_height;
    add_bough({{0, 0, -0.4}, centre_, {0, 0, top}, {girth_of(*plant_), 0.01}}, 6, 3);
    for (int i = 0; i < kBoughs; ++i) {
      const Random draw = random_.with("bough", i);
      const double up = 1 - std::sqrt(1 - (i + 0.5) / kBoughs);
      const Vec3 out(direction_at(kGoldenTurn * i), mix(-0.3, 0.4, up));
      for (const double roll : {-0.6, 0.7})
        add_spray({0, 0, mix(1.6, top - 0.3, up)}, out,
                  crown_->radius * mix(1.35, 0.22, up) * draw.range("size", 0.8, 1.1), roll, draw);
    }
    add_spray({0, 0, top - 0.8}, {0, 0.01, 1}, 1.1, 0, random_);
  }

  void grow_bush() {
    constexpr int kShoots = 34;
    for (int i = 0; i < kShoots; ++i) {
      const Random draw = random_.with("shoot", i);
      const Vec3 tip = on_crown(i, mix(0.95, -0.3, (i + 0.5) / kShoots), 1.1);
      const Vec3 root = glm::mix(centre_, tip, 0.15) - Vec3(0, 0, 0.3 * crown_->half_height);
      add_spray(root, tip - root, distance(root, tip), draw.range("roll", -1.5, 1.5), draw);
    }
  }

 private:
  static Vec3 jitter(Random draw) { return {draw.range("x", -1, 1), draw.range("y", -1, 1), draw.range("z", -1, 1)}; }
  static double girth_at(const Bough& bough, double share) {
    return mix(bough.radii.x, bough.radii.y, share * (0.55 + 0.45 * share));
  }

  /// The nth of a spiral of places, at a share of the crown's lumpy radius. `up` runs from -1 to 1.
  Vec3 on_crown(int n, double up, double share) const {
    const Vec3 out(direction_at(random_.range("turn", 0, 2 * kPi) + kGoldenTurn * n) * std::sqrt(1 - up * up), up);
    const double lump =
        1 + 0.16 * dot(out, jitter(random_.with("lump"))) + 0.14 * random_.with("lumps").range(n, -1, 1);
    return centre_ + out * Vec3(crown_->radius, crown_->radius, crown_->half_height) * (share * lump);
  }

  void add_branch(const std::vector<Bough>& limbs, int n, int count) {
    const Random draw = random_.with("branch", n);
    const Vec3 tip = on_crown(n + 11, mix(0.96, -0.72, (n + 0.5) / count), 0.66);
    Vec3 root = limbs[0].at(0.8);
    for (const Bough& limb : limbs) {
      for (const double share : {0.5, 0.7, 0.9}) {
        // Branches grow outwards and upwards.
        const auto cost = [&](Vec3 from) {
          return std::abs(distance(from, tip) - 0.35 * crown_->radius) + std::max(0.0, from.z - tip.z);
        };
        if (cost(limb.at(share)) < cost(root)) root = limb.at(share);
      }
    }
    const Vec3 bend = glm::mix(root, tip, 0.5) + 0.12 * distance(root, tip) * jitter(draw);
    add_bough({root, bend, tip, {0.012 + 0.006 * plant_->radius, 0.006}}, 3, 2);
    const Vec3 out = normalize(tip - centre_ + Vec3(0, 0, 1e-3));
    const double size = 0.5 + 0.42 * std::sqrt(crown_->radius * std::min(crown_->half_height, 1.6 * crown_->radius));
    const double droop = plant_->species == Species::Birch ? -0.55 : 0.1;
    for (int i = 0; i < (crown_->is_bare ? 3 : 5); ++i) {
      const Random own = draw.with(i);
      add_spray(glm::mix(bend, tip, own.range("along", 0, 1)), 0.7 * out + jitter(own) + Vec3(0, 0, droop),
                size * own.range("size", 0.8, 1.15), own.range("roll", -1.2, 1.2), own);
    }
  }

  void add_bough(const Bough& bough, int sides, int lengths) {
    std::vector<MeshBuilder::Corner> corners;
    std::vector<int> indices;
    const Vec3 chord = bough.to - bough.from;
    const Vec3 level = std::abs(chord.z) > 0.9 * length(chord) ? Vec3(1, 0, 0) : Vec3(0, 0, 1);
    const double laps = std::max(0.15, std::floor(2 * kPi * bough.radii.x + 0.5));
    for (int ring = 0; ring <= lengths; ++ring) {
      const double share = 1.0 * ring / lengths;
      const Vec3 across = normalize(cross(level, bough.heading(share)));
      for (int i = 0; i <= sides; ++i) {
        const Vec2 turn = direction_at(2 * kPi * i / sides);
        const Vec3 out = across * turn.x + cross(bough.heading(share), across) * turn.y;
        const int own = count_of(corners);
        corners.push_back({plant_->foot + bough.at(share) + out * girth_at(bough, share),
                           out,
                           {laps * i / sides, distance(bough.from, bough.at(share))},
                           crown_->bark});
        if (ring > 0 && i > 0)
          indices.insert(indices.end(), {own - sides - 2, own - sides - 1, own, own - sides - 2, own, own - 1});
      }
    }
    mesh_->smooth(Surface::Bark, corners, indices);
  }

  /// A card that grows from its root. It is shaded partly as the ball that it belongs to.
  void add_spray(Vec3 root, Vec3 way, double size, double roll, Random draw) {
    const Vec3 along = normalize(way);
    const Vec3 level(-left_of(unit(Vec2(along))), 0);
    const Vec2 turn = direction_at(roll);
    Vec3 across = level * turn.x + cross(along, level) * turn.y;
    const Vec3 out = normalize(root + along * (size / 2) - centre_ + Vec3(0, 0, 0.3 * crown_->radius));
    if (dot(cross(across, along), out) < 0) across = -across;
    const auto yellow = static_cast<float>(draw.range("yellow", 0.88, 1.15));
    const Colour tint = crown_->leaves * Colour(yellow, 1, 1) * static_cast<float>(draw.range("light", 1, 1.45));
    std::array<MeshBuilder::Corner, 4> corners{};
    for (int i = 0; i < 4; ++i) {
      const Vec2 uv(i == 1 || i == 2 ? 1 : 0, i >= 2 ? 1 : 0);
      corners.at(i) = {plant_->foot + root + (across * (uv.x - 0.5) + along * uv.y) * size,
                       normalize(out + 0.6 * cross(across, along)), uv, tint};
    }
    mesh_->smooth(foliage_, corners, std::array{0, 1, 2, 0, 2, 3});
  }

  /// A low mound of soil, whose rim is under the paving.
  void add_pit() {
    constexpr int kSides = 10;
    const Colour soil = rgb(0x4c4034);
    std::vector<MeshBuilder::Corner> corners{{plant_->foot + Vec3(0, 0, 0.13), {0, 0, 1}, {}, soil}};
    std::vector<int> indices;
    for (const Vec2 at : circle({0, 0}, 0.62, kSides)) {
      indices.insert(indices.end(), {0, count_of(corners), count_of(corners) % kSides + 1});
      corners.push_back({plant_->foot + Vec3(at, -0.04), {0, 0, 1}, at * Vec2(1, 5), soil});
    }
    mesh_->smooth(Surface::Bark, corners, indices);
  }

  const Plant* plant_;
  const Crown* crown_;
  MeshBuilder* mesh_;
  Random random_;
  Vec3 centre_;
  Surface foliage_ = Surface::Leaves;
};

}  // namespace

void mesh_close_plant(const Plant& plant, const Crown& crown, MeshBuilder& mesh) {
  PlantGrower grower(plant, crown, mesh);
  if (plant.species == Species::Bush) {
    grower.grow_bush();
  } else if (plant.species == Species::Spruce) {
    grower.grow_spruce();
  } else {
    grower.grow_tree();
  }
}

}  // namespace cardo
