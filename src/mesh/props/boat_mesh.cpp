#include <array>

#include "base/lists.hpp"
#include "mesh/props/vehicle_mesh.hpp"

namespace cardo {
namespace {

class BoatBuilder {
 public:
  BoatBuilder(const Prop& boat, const Modeller& modeller)
      : modeller_(&modeller), hull_(static_cast<BoatVariant>(boat.variant % kBoatHulls)), size_(boat.size) {
    constexpr std::array kPaints{0xe9e7e0U, 0xe9e7e0U, 0x8a3328U, 0x22385aU, 0x2c3238U, 0x2f6a80U};
    paint_ = {Surface::Gloss, rgb(kPaints.at(boat.variant))};
  }

  void build() const {
    add_hull();
    if (hull_ == kYacht) {
      add_cabin(-0.16, 0.2, 0.55);
      add_rig();
    } else if (hull_ == kCruiser) {
      add_cabin(-0.26, 0.24, 1.25);
      spar({-0.15 * size_, 0, deck_at(0) + 1.2}, {-0.19 * size_, 0, deck_at(0) + 2.4}, 0.03);
    } else {
      add_cabin(0, 0.22, 2.1);
      const Vec3 top(-0.05 * size_, 0, 0.5 * size_);
      spar({top.x, 0, deck_at(0)}, top, 0.07);
      spar({top.x, 0, deck_at(0) + 1}, {-0.42 * size_, 0, 0.36 * size_}, 0.05);
      modeller_->box({Surface::Matt, rgb(0xc8601c)}, {-0.36 * size_, -0.5, deck_at(-0.3) - 0.1},
                     {-0.22 * size_, 0.5, deck_at(-0.3) + 0.5});
    }
    if (modeller_->is_close()) add_rails();
  }

 private:
  static Paint white() { return {Surface::Matt, rgb(0xefeeea)}; }

  /// These take a share of its length, from -0.5 at the stern.
  double beam_at(double along) const {
    const double fine =
        along > -0.05 ? 1 - square((along + 0.05) / 0.55) : 1 - (hull_ == kYacht ? 1.5 : 0.6) * square(along + 0.05);
    return 0.15 * size_ * fine;
  }
  double deck_at(double along) const {
    return 0.35 + 0.045 * size_ + (hull_ == kTrawler ? 0.2 : 0.09) * size_ * square(std::max(0.0, along + 0.2));
  }

  void spar(Vec3 from, Vec3 to, double radius) const {
    modeller_->rod({Surface::Matt, rgb(0xc4c6c8)}, from, to, Vec2(radius));
  }

  void add_hull() const {
    const int stations = modeller_->is_close() ? 12 : 4;
    std::vector<Vec3> deck;
    std::vector<Vec3> stern;
    for (const double side : {-1.0, 1.0}) {
      // Each strake, from under the water up: its share of the beam and of the freeboard.
      const std::array<Vec2, 4> strakes{{{0.55, -0.5}, {0.84, 0.14}, {0.97, 0.82}, {1, 1}}};
      for (int strake = 0; strake < 3; ++strake) {
        std::vector<Vec3> points;
        for (const Vec2 share : {strakes.at(strake), strakes.at(strake + 1)}) {
          for (int i = 0; i <= stations; ++i) {
            const double along = side * (0.5 - 1.0 * i / stations);
            const double rake = 0.09 * (1 - share.y) * smoothstep(0, 0.5, along);
            points.emplace_back((along - rake) * size_, side * beam_at(along) * share.x, deck_at(along) * share.y);
          }
        }
        const Paint band{Surface::Matt, rgb(strake == 0 ? 0x5c241c : 0x2c3c54)};
        modeller_->skin(strake == 1 ? paint_ : band, points, stations + 1, false);
      }
      for (const Vec2 share : strakes)
        stern.insert(side < 0 ? stern.end() : stern.begin() + 4,
                     {-size_ / 2, side * beam_at(-0.5) * share.x, deck_at(-0.5) * share.y});
    }
    modeller_->face(paint_, stern, {-1, 0, 0});
    for (int i = 0; i <= stations; ++i) {
      const double along = 1.0 * i / stations - 0.5;
      for (const double side : {1.0, -1.0}) deck.emplace_back(along * size_, side * beam_at(along), deck_at(along));
    }
    modeller_->skin({Surface::Matt, rgb(hull_ == kTrawler ? 0x6c7068 : 0xc2a87c)}, deck, 2, false);
  }

  void add_cabin(double from, double to, double height) const {
    const double rake = hull_ == kTrawler ? 0.1 : 0.9;
    const auto ring = [&](double up) {
      const double z = deck_at(from) - 0.05 + up * height;
      const double front = to * size_ - rake * up * height;
      const double back = 0.68 * beam_at(from) - 0.1 * up;
      const double nose = 0.6 * beam_at(to) - 0.1 * up;
      return std::vector<Vec3>{{from * size_, -back, z}, {front, -nose, z}, {front, nose, z}, {from * size_, back, z}};
    };
    constexpr std::array kLevels{0.0, 0.52, 0.86, 1.0};
    for (int band = 0; band < 3; ++band) {
      const std::vector<Vec3> low = ring(kLevels.at(band));
      const std::vector<Vec3> high = ring(kLevels.at(band + 1));
      for (int i = 0; i < 4; ++i) {
        const Vec3 out(-left_of(Vec2(cyclic(low, i + 1) - low[i])), 0);
        modeller_->face(band == 1 ? Paint{Surface::Gloss, rgb(0x1d2429)} : white(),
                        {low[i], cyclic(low, i + 1), cyclic(high, i + 1), high[i]}, out);
        for (int post = 0; post < 3 && band == 1 && modeller_->is_close(); ++post)
          modeller_->rod(white(), glm::mix(low[i], cyclic(low, i + 1), post / 3.0),
                         glm::mix(high[i], cyclic(high, i + 1), post / 3.0), Vec2(0.04), 4);
      }
    }
    modeller_->face(white(), ring(1), {0, 0, 1});
  }

  void add_rig() const {
    const Vec3 foot(0.1 * size_, 0, deck_at(0.1));
    const Vec3 top(foot.x, 0, 1.2 * size_);
    spar(foot, top, 0.07);
    modeller_->rod({Surface::Matt, rgb(0x28487c)}, foot + Vec3(0, 0, 1.5), {-0.3 * size_, 0, foot.z + 1.4}, {0.2, 0.1});
    if (!modeller_->is_close()) return;
    for (const double along : {-0.5, 0.5}) spar({along * size_, 0, deck_at(along)}, top, 0.012);
    for (const double side : {-1.0, 1.0}) spar({foot.x, side * beam_at(0.1), foot.z}, top, 0.012);
  }

  void add_rails() const {
    constexpr int kPosts = 7;
    for (const double side : {-1.0, 1.0}) {
      const auto at = [&](int post, double up) {
        const double along = 0.97 * post / kPosts - 0.48;
        return Vec3(along * size_, side * 0.94 * beam_at(along), deck_at(along) + up);
      };
      for (int post = 0; post <= kPosts; ++post) {
        spar(at(post, 0), at(post, 0.6), 0.014);
        if (post > 0) spar(at(post - 1, 0.6), at(post, 0.6), 0.014);
      }
      for (const int post : {2, 4})
        modeller_->rod(white(), at(post, -0.65) + Vec3(0, side * 0.17, 0), at(post, -0.1) + Vec3(0, side * 0.19, 0),
                       Vec2(0.1));
    }
  }

  const Modeller* modeller_;
  BoatVariant hull_;
  double size_;
  Paint paint_;
};

}  // namespace

void mesh_boat(const Prop& boat, const Modeller& modeller) { BoatBuilder(boat, modeller).build(); }

}  // namespace cardo
