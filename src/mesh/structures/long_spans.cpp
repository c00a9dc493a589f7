#include "mesh/structures/long_spans.hpp"

#include "mesh/structures/bridge.hpp"
#include "model/derived/bridge_form.hpp"

namespace cardo {
namespace {

/// Places on it are a share of the main span, which may be outside it, a side, and metres over the deck.
class SpanMesher {
 public:
  SpanMesher(const Roadbed& bed, Interval span, const StructureSite& site)
      : bed_(bed), line_(metres(bed.points())), span_(span), site_(site) {}

  /// A bowstring: the deck hangs from two ribs, and ties their feet.
  void add_arch() const {
    const Paint steel = paint_of(0xe4e2dc);
    const int panels = 2 * round_to_int(size_ / 12);
    const auto rib = [&](int i) { return 4 * std::max(9.5, 0.18 * size_) * i * (panels - i) / square(panels); };
    for (int i = 1; i <= panels; ++i) {
      const double share = 1.0 * i / panels;
      both(steel, {share - 1.0 / panels, rib(i - 1)}, {share, rib(i)}, 0.75);
      if (i < panels) both(steel, {share, 0}, {share, rib(i)}, 0.12);
      if (i % 2 == 0 && rib(i) > 7.5) across(steel, {share, rib(i)}, 0.45);
    }
    add_piers();
  }

  /// Warren's, and deeper in the middle.
  void add_truss() const {
    const Paint steel = paint_of(bed_.rail() != nullptr ? 0x4f6f62 : 0x5d7288);
    const int panels = round_to_int(size_ / 11);
    const auto top = [&](int i) {
      const double share = (i + 0.5) / panels;
      return Vec2(share, 8.2 + std::max(0.0, size_ / 9 - 8.2) * 4 * share * (1 - share));
    };
    for (int i = 0; i < panels; ++i) {
      for (const int end : {i, i + 1}) both(steel, {1.0 * end / panels, 0}, top(i), end % panels == 0 ? 0.7 : 0.42);
      both(steel, {1.0 * i / panels, -0.3}, {(i + 1.0) / panels, -0.3}, 0.72);
      across(steel, top(i), 0.4);
      if (i == 0) continue;
      both(steel, top(i - 1), top(i), 0.68);
      mesh_beam(steel, place(top(i - 1), i % 2 * 2 - 1), place(top(i), 1 - i % 2 * 2), 0.25, *site_.mesh);
    }
    add_piers();
  }

  /// A fan from each pylon, both ways.
  void add_stays() const {
    const double height = 12 + 0.26 * size_;
    const int count = round_to_int(size_ / 26) + 2;
    for (const double end : {0.0, 1.0}) {
      add_tower(end, height, concrete());
      for (int i = 1; i <= count; ++i) {
        const Vec2 top(end, height * (0.62 + 0.35 * i / count));
        for (const double reach : {0.48, -std::min(0.42, room_behind(end))})
          both(paint_of(0xf0f0ec), top, {end + (1 - 2 * end) * reach * i / count, 0.2}, 0.2);
      }
    }
  }

  void add_suspension() const {
    const Paint steel = paint_of(0xb5482f);
    const double height = 12 + 0.13 * size_;
    const auto hang = [&](double first, double last, const auto& rise) {
      const int panels = std::max(2, round_to_int(std::abs(last - first) * size_ / 12));
      for (int i = 1; i <= panels; ++i) {
        const Vec2 at(mix(first, last, 1.0 * i / panels), rise(1.0 * i / panels));
        both(steel, {mix(first, last, (i - 1.0) / panels), rise((i - 1.0) / panels)}, at, 0.55);
        if (i < panels) both(steel, {at.x, 0}, at, 0.13);
      }
    };
    hang(0, 1, [&](double share) { return mix(3, height, square(2 * share - 1)); });
    for (const double end : {0.0, 1.0}) {
      add_tower(end, height + 1, steel);
      hang(end, end + (2 * end - 1) * std::min(0.36, room_behind(end)),
           [&](double share) { return height * (1 - share) * (1 - 0.3 * share); });
    }
  }

 private:
  static Paint paint_of(std::uint32_t colour) { return {Surface::Matt, rgb(colour)}; }

  /// The share of the main span that the deck runs on beyond one of its ends.
  double room_behind(double end) const {
    return std::max(1.0, end == 0 ? span_.low : length_of(line_) - span_.high) / size_;
  }

  Vec3 place(Vec2 own, double side) const {
    const Pose pose = pose_at(line_, mix(span_.low, span_.high, own.x));
    return {pose.offset(0, side * (bed_.width() / 2 + 0.4)), bed_.nearest_to(pose.at).level + own.y};
  }
  void both(const Paint& paint, Vec2 from, Vec2 to, double thickness) const {
    for (const int side : {-1, 1}) mesh_beam(paint, place(from, side), place(to, side), thickness, *site_.mesh);
  }
  void across(const Paint& paint, Vec2 at, double thickness) const {
    mesh_beam(paint, place(at, -1), place(at, 1), thickness, *site_.mesh);
  }

  /// Twins stand side by side, so their tops differ a little.
  void add_pier(double end, double top) const {
    const Vec3 middle = place({end, top - 0.01 * static_cast<double>(bed_.id() % 16)}, 0);
    const Pose at{Vec2(middle), bed_.nearest_to(Vec2(middle)).heading};
    const double half = bed_.width() / 2 + 0.8;
    site_.mesh->prism({Surface::Masonry, rgb(0xb3ab9b)},
                      {at.offset(0, -half - 2), at.offset(2, -half), at.offset(2, half), at.offset(0, half + 2),
                       at.offset(-2, half), at.offset(-2, -half)},
                      site_.detail->city.terrain->height.at(at.at) - 4, middle.z);
  }
  void add_piers() const {
    for (const double end : {0.0, 1.0}) add_pier(end, -0.8);
  }

  void add_tower(double end, double height, const Paint& paint) const {
    add_pier(end, -kGirderDepth - 0.4);
    for (const int side : {-1, 1}) {
      const Vec3 foot = place({end, -kGirderDepth - 0.8}, side);
      const Pose at{Vec2(foot), bed_.nearest_to(Vec2(foot)).heading};
      site_.mesh->prism(paint, rectangle(at, -1.5, 1.5, -0.4, 0.4), foot.z, foot.z + height + 3);
    }
    for (const double share : {0.55, 0.96}) across(paint, {end, std::max(8.5, share * height)}, 1.7);
  }

  Roadbed bed_;
  Polyline line_;
  Interval span_;
  StructureSite site_;
  double size_ = span_.high - span_.low;
};

}  // namespace

void mesh_long_span(const Roadbed& bed, const StructureSite& site) {
  using enum BridgeForm::Kind;
  const BridgeForm form = bridge_form_of(bed, site.detail->city);
  if (form.kind == Beam) return;
  const SpanMesher mesher(bed, form.span, site);
  if (form.kind == Arch) mesher.add_arch();
  if (form.kind == Truss) mesher.add_truss();
  if (form.kind == CableStayed) mesher.add_stays();
  if (form.kind == Suspension) mesher.add_suspension();
}

}  // namespace cardo
