#include "mesh/agents/person_mesh.hpp"

#include "base/lists.hpp"
#include "detail/stature.hpp"

namespace cardo {
namespace {

enum Cloth : std::uint8_t { kSkin, kHair, kUpper, kSleeve, kShirt, kLower, kSkirt, kCalf, kShoe, kSole, kBag, kCloths };

/// An oval round a part of the body, in millimetres. The cloth reaches up to the next.
struct Girth {
  std::int16_t level, ahead, depth, width;
  Cloth cloth = kSkin;
};
using Girths = std::span<const Girth>;

// clang-format off
constexpr std::array<Girth, 9> kMansTrunk{{
    {835, 0, 20, 20, kSkirt}, {905, -8, 100, 160, kSkirt}, {900, -6, 114, 174, kUpper}, {1080, 2, 104, 152, kUpper},
    {1270, 8, 116, 160, kUpper}, {1385, -2, 100, 172, kUpper}, {1440, -12, 74, 190, kUpper},
    {1492, -16, 58, 66, kUpper}, {1492, -16, 0, 0}}};
constexpr std::array<Girth, 9> kWomansTrunk{{
    {835, 0, 20, 20, kSkirt}, {925, -12, 112, 176, kSkirt}, {975, -10, 112, 170, kUpper}, {1110, 2, 84, 122, kUpper},
    {1275, 20, 112, 144, kUpper}, {1380, 0, 88, 152, kUpper}, {1436, -12, 66, 168, kUpper}, {1484, -14, 52, 58, kUpper},
    {1484, -14, 0, 0}}};
constexpr std::array<Girth, 2> kNeck{{{-50, -14, 45, 49}, {50, -6, 46, 47}}};
constexpr std::array<Girth, 7> kSkull{{
    {0, 52, 0, 0}, {10, 36, 50, 38}, {62, 12, 84, 66}, {120, 4, 95, 75}, {172, 2, 93, 74}, {210, 0, 62, 52},
    {224, 0, 0, 0}}};
constexpr std::array<Girth, 3> kNose{{{72, 94, 0, 0}, {80, 96, 22, 18}, {132, 94, 5, 7}}};
constexpr std::array<Girth, 3> kEar{{{78, 2, 0, 0}, {112, -6, 17, 11}, {136, -6, 0, 0}}};
constexpr std::array<Girth, 4> kBun{{
    {120, -104, 0, 0, kHair}, {140, -104, 36, 40, kHair}, {185, -100, 38, 40, kHair}, {205, -92, 0, 0}}};
constexpr std::array<Girth, 5> kRucksack{{
    {1020, -92, 0, 0, kBag}, {1030, -92, 56, 125, kBag}, {1250, -95, 54, 135, kBag}, {1390, -92, 44, 100, kBag},
    {1410, -80, 0, 0}}};
constexpr std::array<Girth, 4> kSatchel{{
    {965, 104, 0, 0, kBag}, {970, 104, 38, 90, kBag}, {1105, 84, 32, 84, kBag}, {1115, 80, 0, 0}}};

constexpr std::array<Girth, 5> kTrouserThigh{{
    {-470, 0, 20, 20, kLower}, {-425, 2, 60, 56, kLower}, {-130, 2, 86, 80, kLower}, {0, -14, 78, 76, kLower},
    {60, -4, 40, 36}}};
// A skirt, or a coat's tails. Each thigh has a fold of it, which comes out as the leg swings.
constexpr std::array<Girth, 3> kTails{{{600, -6, 0, 0, kSole}, {565, -6, 126, 192, kSkirt}, {930, -10, 108, 170}}};
constexpr std::array<Girth, 5> kSkirtedThigh{{
    {-470, 0, 20, 20, kCalf}, {-425, 2, 52, 48, kCalf}, {-350, 0, 60, 56, kSole}, {-360, -4, 92, 84, kSkirt},
    {20, -10, 84, 66}}};
constexpr std::array<Girth, 4> kTrouserShin{{
    {-415, -2, 50, 44, kCalf}, {-140, -8, 60, 53, kCalf}, {0, 0, 58, 54, kCalf}, {40, 0, 20, 20}}};
constexpr std::array<Girth, 5> kBareShin{{
    {-425, -2, 32, 28, kCalf}, {-330, -4, 32, 29, kCalf}, {-140, -12, 56, 50, kCalf}, {0, 0, 50, 47, kCalf},
    {40, 0, 20, 20}}};
constexpr std::array<Girth, 6> kFoot{{
    {-80, 52, 0, 0, kSole}, {-80, 52, 122, 46, kShoe}, {-52, 51, 121, 48, kShoe}, {-24, 22, 84, 42, kShoe},
    {16, -2, 44, 36, kShoe}, {16, -2, 0, 0}}};
constexpr std::array<Girth, 6> kUpperArmGirths{{
    {-325, 0, 20, 20, kSleeve}, {-292, 0, 42, 38, kSleeve}, {-150, 0, 50, 42, kUpper}, {-25, 0, 58, 46, kUpper},
    {20, 0, 44, 36, kUpper}, {36, 0, 0, 0}}};
constexpr std::array<Girth, 7> kForearmGirths{{
    {-415, 4, 0, 0}, {-392, 4, 28, 13}, {-315, 6, 44, 19}, {-250, 0, 24, 20, kSleeve}, {-235, 0, 32, 27, kSleeve},
    {-2, 0, 42, 38, kSleeve}, {40, 0, 26, 24}}};

constexpr std::array<Girth, 4> kFarTrunk{{
    {870, -6, 112, 185, kUpper}, {1110, 2, 100, 155, kUpper}, {1420, 0, 100, 205, kUpper}, {1500, -10, 30, 40}}};
constexpr std::array<Girth, 2> kFarFace{{{-30, 10, 55, 50}, {165, 6, 95, 80}}};
constexpr std::array<Girth, 3> kFarHair{{{30, -45, 60, 66, kHair}, {185, 0, 104, 86, kHair}, {233, 0, 0, 0}}};
constexpr std::array<Girth, 3> kFarArm{{{720, 30, 24, 20}, {900, 10, 44, 36, kSleeve}, {1440, -8, 64, 48}}};
constexpr std::array<Girth, 3> kFarLeg{{{-930, 20, 75, 48, kCalf}, {-430, 6, 66, 62, kLower}, {20, -4, 105, 96}}};

/// The level at which hair ends, from the brow round to the nape.
enum Haircut : std::uint8_t { kCropped, kReceding, kTiedUp, kBobbed, kLong, kHat };
constexpr std::array<std::array<std::int16_t, 7>, 6> kHairlines{{
    {184, 182, 158, 130, 76, 52, 48}, {218, 214, 178, 130, 76, 56, 52}, {186, 178, 146, 122, 70, 56, 52},
    {164, 160, 110, 14, 4, 0, 0}, {188, 172, 116, -24, -70, -112, -120}, {158, 156, 146, 124, 92, 72, 68}}};

constexpr std::array kSkins{0xdcb094U, 0xd0a080U, 0xd8a88cU, 0xbc8c68U, 0xa47450U, 0x80563cU, 0x604030U};
constexpr std::array kHairs{0x221c1aU, 0x38281eU, 0x2a2220U, 0x5a3c26U, 0x7c5630U, 0xc09c5cU, 0x8e4624U};
constexpr std::array kTops{0xe6e4dcU, 0xb43830U, 0x9cb8d4U, 0xdcac3cU, 0x38847cU, 0xd48c98U, 0x3868a8U, 0xd8743cU,
                           0x28344cU, 0x56643eU, 0x74303aU, 0xac8c60U, 0x34363aU, 0x7c8490U, 0x2c5060U, 0x6c4c38U};
constexpr std::array kLowers{0x34486cU, 0x262c40U, 0x56708eU, 0x2a2a2eU, 0xa8987aU, 0x5c5e62U, 0x4c4034U};
constexpr std::array kLeathers{0x242222U, 0x523622U, 0x30343cU, 0x845630U, 0xdcdcd6U};
// clang-format on

class Tailor {
 public:
  Tailor(int look, Season season, const Modeller& modeller)
      : modeller_(&modeller),
        stature_(stature_of(look)),
        physique_(physique_of(look)),
        random_(Random("outfit").with(look)),
        scale_(physique_.scale) {
    const double cold = std::array{0.45, 0.1, 0.6, 1.0}.at(static_cast<int>(season));
    const double warmth = cold + random_.range("warmth", -0.3, 0.3) + (stature_.is_old ? 0.2 : 0);
    const bool has_skirt = stature_.is_female && random_.chance("skirt", 0.6 - 0.3 * cold);
    const bool has_coat = warmth > 0.6 && random_.chance("coat", 0.5);
    has_tails_ = has_skirt || has_coat;
    has_trousers_ = !has_skirt;
    is_open_ = warmth > 0.25 && random_.chance("open", 0.55);
    const int skin = random_.integer("skin", 0, count_of(kSkins) - 1);
    const int top = random_.integer("top", warmth > 0.5 && !stature_.is_child ? 5 : 0, warmth > 0.25 ? 15 : 9);
    colours_[kSkin] = kSkins.at(skin);
    colours_[kHair] = stature_.is_old ? 0xb8b6b2 : kHairs.at(random_.integer("hair", 0, skin > 2 ? 2 : 6));
    colours_[kUpper] = kTops.at(top);
    colours_[kSleeve] = colours_.at(warmth < 0.25 ? kSkin : kUpper);
    colours_[kShirt] = kTops.at(top < 3 ? 8 : top % 2 * 2);
    colours_[kLower] = has_skirt ? kTops.at((top + 5) % kTops.size()) : random_.pick("lower", kLowers);
    colours_[kSkirt] = colours_.at(has_coat || (has_skirt && random_.chance("dress", 0.4)) ? kUpper : kLower);
    colours_[kCalf] = colours_.at(has_skirt ? kSkin : kLower);
    if (has_skirt && warmth > 0.55) colours_[kCalf] = 0x343034;
    if (has_skirt) colours_[kLower] = colours_[kSkirt];
    colours_[kShoe] = random_.pick("shoe", kLeathers);
    colours_[kSole] = 0x3c3834;
    colours_[kBag] = random_.pick("bag", kLeathers);
    choose_haircut(warmth);
  }

  void build(AgentPart part) {
    // A woman's arms and feet are slimmer.
    const double slim = stature_.is_female ? 0.88 : 1;
    if (part == AgentPart::Arm || part == AgentPart::Forearm) scale_ = {slim * Vec2(scale_.y), scale_.z};
    switch (part) {
      case AgentPart::Person:
        add_trunk();
        add_head();
        return;
      case AgentPart::Thigh:
        loft(has_tails_ ? Girths(kSkirtedThigh) : kTrouserThigh, 8);
        return;
      case AgentPart::Shin:
        loft(has_trousers_ ? Girths(kTrouserShin) : kBareShin, 7);
        return;
      case AgentPart::Foot:
        scale_ = scale_.z * Vec3(1, slim, 1);
        loft(kFoot, 8);
        return;
      case AgentPart::Arm:
        loft(kUpperArmGirths, 6);
        return;
      case AgentPart::Forearm:
        loft(kForearmGirths, 6);
        return;
      case AgentPart::FarLeg:
        loft(kFarLeg, 4);
        return;
      default:
        add_far_body();
    }
  }

 private:
  void choose_haircut(double warmth) {
    if (stature_.is_old) haircut_ = kReceding;
    if (stature_.is_female) haircut_ = random_.integer("haircut", kTiedUp, stature_.is_old ? kBobbed : kLong);
    if (warmth < 0.85 || random_.chance("bare", 0.45)) return;
    haircut_ = kHat;
    colours_[kHair] = random_.pick("hat", kTops);
  }

  Paint paint(Cloth cloth) const { return {Surface::Matt, rgb(colours_.at(cloth))}; }
  Vec3 place(double ahead, double aside, double level) const {
    return base_ + scale_ * Vec3(ahead, aside, level) / 1000.0;
  }
  Vec3 round(const Girth& girth, int side, int sides, double aside = 0) const {
    const Vec2 out = direction_at(2 * kPi * side / sides);
    return place(girth.ahead + girth.depth * out.x, aside + girth.width * out.y, girth.level);
  }
  /// Just off its front, or its back if `way` is -1.
  Vec3 on(const Girth& girth, double aside, double way = 1) const {
    const double out = girth.depth * std::sqrt(saturate(1 - square(aside / girth.width)));
    return place(girth.ahead + way * (out + 2), aside, girth.level);
  }
  static Girth skull_at(int level) {
    int next = 1;
    while (next + 1 < count_of(kSkull) && kSkull.at(next).level < level) ++next;
    const Girth& low = kSkull.at(next - 1);
    const Girth& high = kSkull.at(next);
    const auto between = [&](int from, int to) {
      return static_cast<std::int16_t>(from + (to - from) * (level - low.level) / (high.level - low.level));
    };
    return {between(low.level, high.level), between(low.ahead, high.ahead), between(low.depth, high.depth),
            between(low.width, high.width)};
  }

  void loft(Girths girths, int sides, double aside = 0) const {
    std::vector<Vec3> points;
    for (int i = 0; i < count_of(girths); ++i) {
      for (int side = 0; side < sides; ++side) points.push_back(round(girths[i], side, sides, aside));
      if (i == 0 || (i + 1 < count_of(girths) && colours_.at(girths[i].cloth) == colours_.at(girths[i - 1].cloth)))
        continue;
      modeller_->skin(paint(girths[i - 1].cloth), points, sides, true);
      points.erase(points.begin(), points.end() - sides);
    }
  }

  /// A band up the front or back. Its middle and its half width are given for both ends.
  void strip(Cloth cloth, Girths girths, Vec2 aside, Vec2 half, double way = 1) const {
    std::vector<Vec3> points;
    for (const Girth& girth : girths) {
      const double up = 1.0 * (girth.level - girths.front().level) / (girths.back().level - girths.front().level);
      for (const double edge : {-way, 0.0, way}) {
        points.push_back(on(girth, mix(aside.x, aside.y, up) + edge * mix(half.x, half.y, up), way) +
                         Vec3(cloth == kBag ? 0.005 * way : 0, 0, 0));
      }
    }
    modeller_->skin(paint(cloth), points, 3, false);
  }

  void add_trunk() {
    const Girths trunk = stature_.is_female && !stature_.is_child ? kWomansTrunk : kMansTrunk;
    loft(trunk.subspan(has_tails_ ? 1 : 0), 12);
    if (has_tails_) loft(kTails, 12);
    if (is_open_) strip(kShirt, trunk.subspan(2, 6), Vec2(0), {16, 38});
    const double bag = scale_.x > 1 ? 1 : random_.unit("carries");
    if (bag < 0.25 || stature_.is_child) {
      loft(kRucksack, 6);
      for (const double side : {-1.0, 1.0}) strip(kBag, trunk.subspan(4, 3), side * Vec2(128, 84), Vec2(18));
    } else if (bag < 0.55) {
      loft(kSatchel, 6, 62);
      for (const double way : {-1.0, 1.0}) strip(kBag, trunk.subspan(3, 4), {90, -95}, Vec2(14), way);
    }
  }

  void move_to_head() {
    base_ = {stature_.is_old ? 0.015 : 0, 0, joints::kChin * scale_.z};
    scale_ = Vec3(physique_.head);
  }

  void add_head() {
    move_to_head();
    loft(kNeck, 7);
    loft(kSkull, 12);
    loft(kNose, 4);
    add_hair();
    if (haircut_ == kTiedUp) loft(kBun, 6);
    const Colour skin = paint(kSkin).tint;
    for (const double side : {-1.0, 1.0}) {
      if (haircut_ < kBobbed) loft(kEar, 4, 73 * side);
      add_feature(Colour(0.02F), {31 * side, 119}, {10, 6}, 6);
      add_feature(0.25F * skin, {32 * side, 140}, {17, 3}, 4);
    }
    add_feature(skin * Colour(0.62F, 0.36F, 0.38F), {0, 50}, {21, 5}, 6);
  }

  void add_feature(Colour colour, Vec2 at, Vec2 half, int corners) const {
    const Girth girth = skull_at(round_to_int(at.y));
    modeller_->decal(Decal::None, colour, on(girth, at.x), (on(girth, at.x + half.x) - on(girth, at.x - half.x)) / 2.0,
                     {0, 0, half.y * scale_.z / 1000}, corners);
  }

  /// A shell round the skull, which is tucked in at the hairline and hangs straight below the ears.
  void add_hair() const {
    const int thick = haircut_ < kBobbed ? 7 : 12;
    std::vector<Vec3> points;
    for (int row = 1; row < count_of(kSkull); ++row) {
      for (int side = 0; side < 12; ++side) {
        const int line = kHairlines.at(haircut_).at(std::min(side, 12 - side));
        // The first row is on the skull, so that long hair has an inside too.
        const int level = row == 2 ? line : std::max<int>(line, kSkull.at(std::max(row, 2)).level);
        Girth girth = skull_at(std::max(level, row > 1 && haircut_ >= kBobbed ? 100 : 40));
        const int out = row > 1 && girth.depth > 0 ? thick : 0;
        girth.depth += out;
        girth.width += out;
        girth.level = level + (row > 1 && level > 200 ? 9 : 0);
        points.push_back(round(girth, side, 12));
      }
    }
    modeller_->skin(paint(kHair), points, 12, true);
  }

  void add_far_body() {
    loft(kFarTrunk, 6);
    for (const double side : {-1.0, 1.0}) loft(kFarArm, 3, 182 * side);
    move_to_head();
    loft(kFarFace, 5);
    loft(kFarHair, 5);
  }

  const Modeller* modeller_;
  Stature stature_;
  Physique physique_;
  Random random_;
  Vec3 scale_;  ///< Of the part in hand, which starts at `base_`.
  Vec3 base_{0};
  std::array<std::uint32_t, kCloths> colours_{};
  int haircut_ = kCropped;
  bool has_tails_;
  bool has_trousers_;
  bool is_open_;
};

}  // namespace

Physique physique_of(int look) {
  const Stature stature = stature_of(look);
  const double head = stature.is_child ? 0.87 : 0.4 + 0.6 * stature.height / 1.75;
  const double tall = (stature.height - head * joints::kHead) / joints::kChin;
  const double stout = tall * Random("build").range(look, 0.88, stature.is_old ? 1.18 : 1.08);
  const double wide = std::min(stout, 0.99);
  const bool is_woman = stature.is_female && !stature.is_child;
  return {{std::min(stout, 1.12), wide, tall},
          head,
          0.085 * wide,
          (is_woman ? 0.158 : 0.176) * wide,
          is_woman ? 0.07 : 0.04};
}

void mesh_person(AgentPart part, int look, Season season, const Modeller& modeller) {
  Tailor(look, season, modeller).build(part);
}

}  // namespace cardo
