#include "mesh/props/sign_mesh.hpp"

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "mesh/props/solids.hpp"

namespace cardo {
namespace {

/// Half of a name plate, and the height of its middle.
constexpr Vec2 kHalfPlate{0.52, 0.11};
constexpr double kPlateLevel = 2.66;
constexpr double kPlateFace = 0.012;

Paint steel() { return {Surface::Matt, rgb(solids::kSteel)}; }

Paint signal_case() { return {Surface::Matt, rgb(0x24282a)}; }

/// Both `lens` and `lit` count from the top.
void add_lens(const Modeller& modeller, Vec3 middle, int lens, int lit) {
  constexpr std::array kLit{Decal::RedLamp, Decal::AmberLamp, Decal::GreenLamp};
  constexpr std::array kUnlit{0x40150fU, 0x4a3a12U, 0x143524U};
  modeller.decal(lens == lit ? kLit.at(lens) : Decal::None, lens == lit ? kWhite : rgb(kUnlit.at(lens)), middle,
                 {0, -0.11, 0}, {0, 0, 0.11}, modeller.is_close() ? 10 : 4);
}

double lens_level(int lens) { return 0.82 - 0.32 * lens; }

void add_signal_head(const Modeller& modeller, double left, double bottom, int lit) {
  modeller.box(signal_case(), {-0.26, left - 0.16, bottom}, {-0.06, left + 0.16, bottom + 1});
  for (int i = 0; i < 3; ++i) {
    const Vec3 lens(-0.27, left, bottom + lens_level(i));
    if (i == lit || modeller.is_close()) add_lens(modeller, lens, i, lit);
    if (modeller.is_close())
      modeller.box(signal_case(), lens + Vec3(-0.16, -0.125, 0.115), lens + Vec3(0.01, 0.125, 0.13));
  }
}

/// What lies on a sign's ground, where the sheet has no picture of the whole.
void add_legend(const Prop& sign, Vec3 middle, const Modeller& modeller) {
  const Colour white = rgb(0xf0f0ec);
  if (sign.variant == kSpeedLimit) {
    const int tens = sign.size == 0 ? 3 : round_to_int(std::clamp(sign.size, kSignedLimits.low, kSignedLimits.high));
    modeller.decal(Decal::Limits, kWhite, middle, {0, 0.19, 0}, {0, 0, 0.14}, 4, textures::limit_cell(tens));
  } else if (sign.variant == kNoEntry) {
    modeller.decal(Decal::None, white, middle, {0, 0.235, 0}, {0, 0, 0.055});
  } else if (sign.variant == kOneWaySign) {
    modeller.decal(Decal::None, white, middle - Vec3(0, 0, 0.11), {0, 0.05, 0}, {0, 0, 0.13});
    modeller.decal(Decal::None, white, middle + Vec3(0, 0, 0.135), {0, -0.16, 0}, {0, 0, -0.115}, 3);
  }
}

}  // namespace

double arm_of(const Prop& signal) {
  return round_to_int(2 * signal.size) * ((signal.variant & kReachesRight) != 0 ? -0.5 : 0.5);
}

void mesh_signal(const Prop& signal, const Modeller& modeller) {
  const Paint iron{Surface::Matt, rgb(0x4c5254)};
  const double arm = arm_of(signal);
  const double side = (signal.variant & kReachesRight) != 0 ? -1 : 1;
  const int lit = (signal.variant & kShowsGreen) != 0 ? 2 : 0;
  add_signal_head(modeller, 0, kLowSignalHead, lit);
  modeller.rod(iron, {0, 0, -0.3}, {0, 0, arm == 0 ? 3.3 : 5.9}, arm == 0 ? Vec2(0.06) : Vec2(0.1, 0.08));
  if (modeller.is_close())
    modeller.box({Surface::Matt, rgb(0xd8b020)}, {-0.06, -0.17 * side, 1.05}, {0.06, -0.05 * side, 1.27});
  if (arm == 0) return;
  modeller.rod(iron, {0, 0, 5.6}, {0, arm + 0.2 * side, 5.9}, {0.07, 0.05});
  add_signal_head(modeller, arm, kHighSignalHead, lit);
}

void mesh_signal_face(int light, const Modeller& modeller) {
  modeller.box(signal_case(), {-0.29, -0.15, 0.02}, {-0.25, 0.15, 0.98});
  for (int i = 0; i < 3; ++i) add_lens(modeller, {-0.305, 0, lens_level(i)}, i, light);
}

void mesh_road_sign(const Prop& sign, const Modeller& modeller) {
  constexpr double kHalf = 0.31;
  const Vec3 middle(0.045, 0, 2.5);
  const bool is_round = sign.variant == kSpeedLimit || sign.variant == kNoParking || sign.variant == kNoEntry;
  const int round = modeller.is_close() ? 16 : 6;
  const int angular = sign.variant == kGiveWay ? 3 : 4;
  const int corners = is_round ? round : angular;
  const Vec3 right(0, corners == 3 ? 1.15 * kHalf : kHalf, 0);
  modeller.rod(steel(), {0, 0, -0.2}, {0, 0, 2.8}, Vec2(0.035));
  if (sign.variant < kNoEntry) {
    modeller.decal(static_cast<Decal>(static_cast<int>(Decal::GiveWay) + sign.variant), kWhite, middle, right,
                   {0, 0, kHalf}, corners);
  } else {
    modeller.decal(Decal::None, rgb(is_round ? 0xc4231e : 0x1d4f9e), middle, right, {0, 0, kHalf}, corners);
  }
  add_legend(sign, middle + Vec3(0.006, 0, 0), modeller);
  modeller.decal(Decal::None, steel().tint, middle - Vec3(0.005, 0, 0), -right, {0, 0, kHalf}, corners);
}

void mesh_name_plate(const Modeller& modeller) {
  const Colour blue = rgb(0x1c3c78);
  modeller.rod(steel(), {0, 0, -0.2}, {0, 0, kPlateLevel - kHalfPlate.y}, Vec2(0.035));
  const Vec3 half(kPlateFace - 0.003, kHalfPlate + 0.015);
  if (modeller.is_close())
    modeller.box({Surface::Matt, Colour(0.85F)}, Vec3(0, 0, kPlateLevel) - half, Vec3(0, 0, kPlateLevel) + half);
  for (const double side : {-1.0, 1.0})
    modeller.decal(Decal::None, blue, {side * kPlateFace, 0, kPlateLevel}, {0, side * kHalfPlate.x, 0},
                   {0, 0, kHalfPlate.y});
}

void mesh_lettering(std::string_view text, const Fonts& fonts, Vec3 middle, Vec2 half, double side,
                    const Modeller& modeller) {
  const Lettering line = fonts.shape(text);
  Region ink;
  for (const Polyline& ring : line.rings) {
    if (Ring own = snap(simplify(ring, 0.028)); own.size() > 2) ink.push_back(std::move(own));
  }
  if (ink.empty()) return;
  // A long name is squeezed, and then made smaller.
  const double tallest = half.y * (0.105 / kHalfPlate.y);
  const double across = std::min(tallest, 1.88 * half.x / line.width);
  const Vec2 scale(across, std::min(tallest, 1.7 * across));
  std::vector<Point> points;
  std::vector<int> indices;
  for (const Polygon& letter : nest_rings(intersection(ink, {ring_of(bounds_of(ink).grown(1))}))) {
    const int first = count_of(points);
    for (const Ring& ring : letter) points.insert(points.end(), ring.begin(), ring.end());
    const auto index_of = [&](Point point) {
      return static_cast<int>(std::find(points.begin() + first, points.end(), point) - points.begin());
    };
    for (const Ring& part : convex_pieces(letter)) {
      if (std::ranges::any_of(part, [&](Point point) { return index_of(point) == count_of(points); })) continue;
      for (int i = 2; i < count_of(part); ++i)
        indices.insert(indices.end(), {index_of(part[0]), index_of(part[i - 1]), index_of(part[i])});
    }
  }
  const Vec3 normal = normalize(modeller.place({side, 0, 0}) - modeller.place({0, 0, 0}));
  std::vector<MeshBuilder::Corner> corners;
  corners.reserve(points.size());
  for (const Point point : points) {
    const Vec2 at = (metres(point) - Vec2(line.width, 0.9) / 2.0) * scale;
    corners.push_back({modeller.place(middle + Vec3(0, side * at.x, at.y)), normal, {}, Colour(0.9F)});
  }
  modeller.mesh().smooth(Surface::Matt, corners, indices);
}

void mesh_name(const Prop& plate, const Fonts& fonts, const Modeller& modeller) {
  for (const double side : {-1.0, 1.0})
    mesh_lettering(plate.name, fonts, {side * (kPlateFace + 0.004), 0, kPlateLevel}, kHalfPlate, side, modeller);
}

}  // namespace cardo
