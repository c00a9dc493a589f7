#include <array>

#include "base/lists.hpp"
#include "mesh/props/vehicle_mesh.hpp"

namespace cardo {
namespace {

/// In metres from its middle, ahead and up. Its length, width and height are those of its `Bulk`.
struct Coachwork {
  float rear_axle, front_axle;
  float wheel;                   ///< The radius.
  float waist;                   ///< The height at which the windows start.
  float roof;                    ///< That of the cabin.
  std::array<float, 4> cabin;    ///< Where its back window starts and ends, and where its windscreen does.
  std::array<float, 2> pillars;  ///< Between the side windows; 9 for none.
  float glass_from;              ///< It has no side windows behind this.
};

// clang-format off: in the order of `Body`.
constexpr std::array<Coachwork, kBodyNames.size()> kCoachworks{
    {{-1.28F, 1.22F, 0.30F, 0.92F, 1.47F, {-1.92F, -1.42F, 0.28F, 1.08F}, {-0.32F, -1.18F}, -9},
     {-1.32F, 1.42F, 0.32F, 0.93F, 1.44F, {-1.68F, -0.88F, 0.30F, 1.10F}, {-0.25F, 9}, -9},
     {-1.32F, 1.44F, 0.32F, 0.93F, 1.48F, {-2.24F, -1.86F, 0.32F, 1.12F}, {-0.22F, -1.20F}, -9},
     {-1.32F, 1.36F, 0.37F, 1.10F, 1.72F, {-2.16F, -1.90F, 0.36F, 1.02F}, {-0.22F, -1.18F}, -9},
     {-1.32F, 1.42F, 0.32F, 0.93F, 1.44F, {-1.68F, -0.88F, 0.30F, 1.10F}, {-0.25F, 9}, -9},
     {-1.45F, 1.66F, 0.38F, 1.15F, 1.78F, {-0.78F, -0.64F, 0.72F, 1.32F}, {0.05F, 9}, -9},
     {-1.50F, 1.66F, 0.34F, 1.18F, 2.25F, {-2.50F, -2.44F, 1.10F, 1.86F}, {9, 9}, 0.42F},
     {-1.75F, 2.35F, 0.44F, 1.50F, 2.45F, {1.62F, 1.66F, 2.90F, 3.22F}, {9, 9}, 1.95F}}};
// clang-format on

Colour paint_of(const Prop& car) {
  constexpr std::array kPaints{0xdcdcdaU, 0x9a9ea2U, 0x1c1e22U, 0x4c5056U, 0x8a1c1aU, 0x1e3c68U,
                               0xe4e4e2U, 0x3c5446U, 0xa89c84U, 0x5c7c9cU, 0x24262aU, 0xb8bcc0U};
  if (car.body() == Body::Taxi) return rgb(0xe8b818);
  if (car.body() >= Body::Van && car.variant % kCarPaints < 3) return rgb(0xe4e4e2);
  return rgb(kPaints.at(car.variant % kPaints.size()));
}

class CarBuilder {
 public:
  /// Only `chassis` can do without the modeller.
  CarBuilder(const Prop& car, const Modeller* modeller, bool is_moving)
      : modeller_(modeller),
        body_(car.body()),
        form_(kCoachworks.at(static_cast<int>(body_))),
        half_(bulk_of(car).half),
        is_moving_(is_moving) {
    // Room for its bumpers, its handles and a lorry's box.
    if (is_moving) half_ -= Vec2(0.035, body_ == Body::Lorry ? 0.03 : 0.02);
    if (modeller != nullptr) paint_.tint = paint_of(car);
  }

  Chassis chassis() const {
    return {form_.rear_axle,          form_.front_axle,    form_.wheel,       half_,
            width_at(half_.x) - 0.21, end_top(-1) - 0.075, end_top(1) - 0.075};
  }

  void build() const {
    add_body();
    add_cabin();
    for (const double side : {-1.0, 1.0}) {
      for (const double axle : {form_.rear_axle, form_.front_axle}) {
        if (!is_moving_ || !modeller_->is_close()) add_wheel({axle, side * half_.y, form_.wheel - 0.01});
      }
      if (modeller_->is_close()) add_trim(side);
    }
    if (body_ == Body::Lorry)
      modeller_->box({Surface::Matt, rgb(0xd8d8d4)}, {-half_.x - (is_moving_ ? 0.02 : 0), -half_.y - 0.03, 1.05},
                     {1.5, half_.y + 0.03, 3.2});
    if (!modeller_->is_close()) return;
    add_ends();
    modeller_->box(rubber(), {0.25 - half_.x, 0.24 - half_.y, 0.6 * form_.wheel},
                   {half_.x - 0.25, half_.y - 0.24, 2.2 * form_.wheel});
    if (body_ == Body::Taxi)
      modeller_->box({Surface::Matt, rgb(0xf4f0d8)}, {-0.3, -0.2, form_.roof}, {-0.15, 0.2, form_.roof + 0.16});
    if (body_ == Body::Pickup)
      modeller_->box(rubber(), {0.2 - half_.x, 0.14 - half_.y, 1},
                     {form_.cabin[0] - 0.08, half_.y - 0.14, form_.waist + 0.07});
  }

 private:
  static Paint rubber() { return {Surface::Matt, Colour(0.012F)}; }
  static Paint glass() { return {Surface::Gloss, rgb(0x161d22)}; }
  double sill() const { return 0.62 * form_.wheel; }
  double arch() const { return form_.wheel + 0.055; }

  /// The bonnet falls to the nose, and a boot a little to the tail.
  double waist_at(double x) const {
    const double bonnet = saturate((x - form_.cabin[3]) / (half_.x - form_.cabin[3]));
    const double usual_fall = body_ >= Body::Pickup || body_ == Body::OffRoader ? 0.1 : 0.17;
    const double fall = body_ == Body::Lorry ? 0.02 : usual_fall;
    return form_.waist - fall * bonnet * (0.4 + 0.6 * bonnet) -
           0.07 * square(smoothstep(half_.x - 0.25, half_.x, std::abs(x)));
  }
  double width_at(double x) const { return half_.y - 0.17 * square(saturate((std::abs(x) - half_.x + 0.55) / 0.55)); }
  double end_top(double way) const { return body_ == Body::Lorry ? 1.02 : waist_at(way * half_.x) - 0.03; }
  double bottom_at(double x) const {
    const double off = std::min(std::abs(x - form_.rear_axle), std::abs(x - form_.front_axle));
    if (off < arch() - 1e-3) return form_.wheel + std::sqrt(square(arch()) - square(off));
    return sill() + 0.07 * smoothstep(half_.x - 0.5, half_.x, std::abs(x));
  }

  std::vector<double> stations() const {
    if (!modeller_->is_close()) return {-half_.x, form_.cabin[3], half_.x};
    std::vector<double> all{-half_.x, 0.07 - half_.x, 0.24 - half_.x, 0, half_.x - 0.24, half_.x - 0.07, half_.x};
    for (const double axle : {form_.rear_axle, form_.front_axle}) {
      for (const double share : {-1.0, -0.97, -0.75, -0.4, 0.0, 0.4, 0.75, 0.97, 1.0})
        all.push_back(axle + share * arch());
    }
    return each_once(std::move(all));
  }

  /// Over the body from its right sill to its left one.
  std::vector<Vec3> section_at(double x) const {
    const double width = width_at(x);
    const double waist = waist_at(x);
    const double bottom = modeller_->is_close() ? std::min(bottom_at(x), waist - 0.13) : sill();
    std::vector<Vec2> side{{width - 0.02, bottom}, {width - 0.03, waist}};
    if (modeller_->is_close())
      side = {{width - 0.04 * saturate(3 * (0.55 - bottom)), bottom},
              {width, std::max(bottom + 0.02, 0.56 * waist)},
              {width - 0.012, waist - 0.09},
              {width - 0.07, waist},
              {0.55 * width, waist + 0.045}};
    std::vector<Vec3> points;
    points.reserve(2 * side.size());
    for (const Vec2 at : side) points.emplace_back(x, -at.x, at.y);
    for (const Vec2 at : reversed(side)) points.emplace_back(x, at.x, at.y);
    return points;
  }

  void add_body() const {
    std::vector<std::vector<Vec3>> sections;
    std::vector<double> places = stations();
    std::ranges::reverse(places);
    sections.reserve(places.size());
    for (const double x : places) sections.push_back(section_at(x));
    const int columns = count_of(sections[0]);
    if (modeller_->is_close()) {
      modeller_->face(paint_, sections.front(), {1, 0, 0});
      modeller_->face(paint_, sections.back(), {-1, 0, 0});
    } else {
      // Each end is closed by folding the section down onto its sills.
      const auto folded = [](const std::vector<Vec3>& end) { return std::vector{end[0], end[0], end[3], end[3]}; };
      sections.insert(sections.begin(), folded(sections.front()));
      sections.push_back(folded(sections.back()));
    }
    modeller_->skin(paint_, flatten(sections), columns, false);
  }

  /// On the cabin's side, which leans in. `up` is 0 at the waist and 1 at the roof.
  Vec3 on_side(double x, double up, double side, double proud = 0) const {
    const double lean = body_ >= Body::Van ? 0.1 : 0.2;
    return {x, side * (half_.y - 0.075 - lean * up + proud), mix(form_.waist - 0.02, form_.roof - 0.05, up)};
  }
  double back_at(double up) const { return mix(form_.cabin[0], form_.cabin[1], up); }
  double front_at(double up) const { return mix(form_.cabin[3], form_.cabin[2], up); }

  void add_cabin() const {
    const bool is_close = modeller_->is_close();
    const Paint sides = is_close || body_ >= Body::Van ? paint_ : glass();
    std::vector<Vec3> rings;
    for (const double up : {0.0, 1.0}) {
      rings.insert(rings.end(), {on_side(back_at(up), up, -1), on_side(front_at(up), up, -1),
                                 on_side(front_at(up), up, 1), on_side(back_at(up), up, 1)});
    }
    std::vector<Vec3> roof(rings.begin() + 4, rings.end());
    if (!is_close) {
      modeller_->skin(sides, rings, 4, true);
      modeller_->face(paint_, roof, {0, 0, 1});
      if (is_moving_ && body_ >= Body::Van) add_windows();
      return;
    }
    for (int i = 0; i < 4; ++i) {
      const int next = (i + 1) % 4;
      modeller_->face(paint_, {rings[i], rings[next], rings[next + 4], rings[i + 4]},
                      Vec3(-left_of(Vec2(rings[next] - rings[i])), 0));
    }
    const Vec3 crown = (roof[0] + roof[2]) / 2.0 + Vec3(0, 0, 0.05);
    for (int i = 0; i < 4; ++i) roof.emplace_back(Vec2(roof[i] - 0.13 * glm::sign(roof[i] - crown)), crown.z - 0.008);
    roof.insert(roof.end(), 4, crown);
    modeller_->skin(paint_, roof, 4, true);
    add_windows();
  }

  void add_windows() const {
    constexpr double kProud = 0.008;
    const double low = 0.13;
    const double high = body_ == Body::Van ? 0.72 : 0.93;
    const auto screen = [&](double way) {
      const auto corner = [&](double up, double side) {
        return on_side((way > 0 ? front_at(up) : back_at(up)) + 2 * kProud * way, up, side, -0.06);
      };
      modeller_->face(glass(), {corner(low, -1), corner(low, 1), corner(high, 1), corner(high, -1)}, {way, 0, 0.3});
    };
    screen(1);
    if (body_ < Body::Van) screen(-1);
    std::vector<double> ends{form_.glass_from, 8};
    for (const double pillar : form_.pillars) ends.push_back(pillar);
    std::ranges::sort(ends);
    for (int i = 1; ends[i - 1] < 8; ++i) {
      for (const double side : {-1.0, 1.0}) {
        const auto corner = [&](double x, double up) {
          return on_side(std::clamp(x, back_at(up) + 0.16, front_at(up) - 0.11), up, side, kProud);
        };
        const double from = ends[i - 1] + 0.04;
        const double to = ends[i] - 0.04;
        modeller_->face(glass(), {corner(from, low), corner(to, low), corner(to, high), corner(from, high)},
                        {0, side, 0});
      }
    }
  }

  /// `hub` is the middle of its outer face.
  void add_wheel(Vec3 hub) const {
    const Vec3 out(0, hub.y > 0 ? 1 : -1, 0);
    const Vec3 right(-out.y, 0, 0);
    const Vec3 up(0, 0, 1);
    const double radius = form_.wheel;
    if (!modeller_->is_close()) {
      modeller_->decal(Decal::None, rubber().tint, hub + 0.01 * out, 1.1 * radius * right, 1.16 * radius * up, 6);
      return;
    }
    constexpr int kSides = 14;
    std::vector<Vec3> tyre;
    for (const Vec2 ring : {Vec2(-0.23, 1), Vec2(-0.05, 1), Vec2(-0.005, 0.87), Vec2(-0.025, 0.64)}) {
      for (const Vec2 at : circle({0, 0}, radius * ring.y, kSides))
        tyre.push_back(hub + out * ring.x + right * at.x + up * at.y);
    }
    modeller_->skin({Surface::Matt, Colour(0.018F)}, tyre, kSides, true);
    modeller_->decal(Decal::Hub, kWhite, hub - 0.02 * out, 0.67 * radius * right, 0.67 * radius * up, kSides);
  }

  /// Its mirror, and the handles and gaps of its doors.
  void add_trim(double side) const {
    const double flank = side * (half_.y + 0.003);
    const double hinge = form_.cabin[3] - 0.2;
    modeller_->box(paint_, {hinge - 0.12, side * (half_.y - 0.08), form_.waist + 0.03},
                   {hinge - 0.04, side * (half_.y + 0.11), form_.waist + 0.15});
    for (const double gap : {hinge, body_ < Body::Van ? form_.pillars[0] : double{form_.glass_from},
                             body_ < Body::Pickup ? form_.rear_axle + 0.22 : 9}) {
      if (gap > half_.x) continue;
      const double bottom = std::max(bottom_at(gap) + 0.03, sill() + 0.1);
      const double top = form_.waist - 0.09;
      modeller_->face(
          rubber(), {{gap, flank, bottom}, {gap + 0.009, flank, bottom}, {gap + 0.009, flank, top}, {gap, flank, top}},
          {0, side, 0});
      if (gap != hinge)
        modeller_->box({Surface::Gloss, 0.6F * paint_.tint}, {gap + 0.08, flank - side * 0.03, top - 0.06},
                       {gap + 0.26, flank + side * 0.015, top - 0.03});
    }
  }

  void add_ends() const {
    const double width = width_at(half_.x);
    for (const double way : {-1.0, 1.0}) {
      const double top = end_top(way);
      const double bottom = bottom_at(half_.x);
      const auto add = [&](Decal decal, Vec2 at, Vec2 half, double proud) {
        modeller_->decal(decal, kWhite, {way * (half_.x + proud), at}, {0, way * half.x, 0}, {0, 0, half.y});
      };
      for (const double side : {-1.0, 1.0})
        add(way > 0 ? Decal::Headlight : Decal::TailLight, {side * (width - 0.21), top - 0.075}, {0.18, 0.065}, 0.006);
      if (way > 0) add(Decal::Grille, {0, top - 0.085}, {width - 0.41, 0.075}, 0.006);
      modeller_->box({Surface::Matt, Colour(0.025F)}, {way * (half_.x - 0.1), 0.05 - width, bottom - 0.03},
                     {way * (half_.x + 0.025), width - 0.05, bottom + 0.1});
      add(Decal::NumberPlate, {0, way > 0 ? bottom + 0.13 : top - 0.19}, {0.25, 0.056}, way > 0 ? 0.032 : 0.008);
    }
  }

  const Modeller* modeller_;
  Body body_;
  Coachwork form_;
  Vec2 half_;
  bool is_moving_;
  Paint paint_{Surface::Gloss};
};

}  // namespace

Chassis chassis_of(Body body) {
  return CarBuilder({.kind = PropKind::Car, .variant = static_cast<int>(body) * kCarPaints}, nullptr, true).chassis();
}

void mesh_car(const Prop& car, const Modeller& modeller) { CarBuilder(car, &modeller, false).build(); }

void mesh_moving_car(const Prop& car, const Modeller& modeller) { CarBuilder(car, &modeller, true).build(); }

void mesh_far_car(const Prop& car, const Modeller& modeller) {
  const auto [half, height] = bulk_of(car);
  const Vec3 front(half.x, half.y, 0.3);
  const Vec3 ridge(-0.3 * half.x, 0.9 * half.y, 1.1 * height);
  const Vec3 back(-half.x, half.y, 0.1);
  std::vector<MeshBuilder::Corner> corners;
  for (const double side : {1.0, -1.0}) {
    for (const Vec3& at : {front, ridge, back}) {
      const Vec3 out = modeller.place(Vec3(at.x, 2 * side, 2 * at.z + 1)) - modeller.place(Vec3(0));
      // Its windows and wheels darken it.
      corners.push_back({modeller.place(at * Vec3(1, side, 1)), normalize(out), {}, 0.7F * paint_of(car)});
    }
  }
  modeller.mesh().smooth(Surface::Gloss, corners, std::array{0, 2, 1, 3, 4, 5, 0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4});
}

}  // namespace cardo
