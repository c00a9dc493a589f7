#include "mesh/structures/tunnel.hpp"

#include "base/lists.hpp"
#include "detail/streets/tunnel_course.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

constexpr double kWallThickness = 0.4;
constexpr double kParapet = 0.9;

class TunnelMesher {
 public:
  TunnelMesher(const Roadbed& tunnel, const StructureSite& site)
      : tunnel_(tunnel),
        index_(&site.detail->index),
        ground_(&site.detail->ground),
        mesh_(site.mesh),
        course_(tunnel, *index_, *ground_),
        near_(index_->roadbeds_near(bounds_of(tunnel.points()).grown(tunnel.width()))),
        // Walls and rooms overlap where tunnels branch, and must not flicker there.
        sunk_(0.01 + 0.003 * static_cast<double>(tunnel.id() % 16)) {
    std::erase_if(near_, [](const Roadbed& other) { return other.storey() != Storey::Tunnel; });
    const std::vector<Cut> cuts = cuts_of(tunnel, *index_);
    for (const int side : {0, 1}) {
      course_.sides.at(side).front() = cuts.front().place({(side - 0.5) * tunnel.width(), 0});
      course_.sides.at(side).back() = cuts.back().place({(side - 0.5) * tunnel.width(), 0});
    }
  }

  void build() {
    const Street* const street = tunnel_.street();
    const Paint floor = street == nullptr || street->kind == StreetClass::Path ? pavement_paint() : asphalt_paint();
    for (int i = 1; i < count_of(course_.line); ++i) {
      const auto& [right, left] = course_.sides;
      mesh_roadbed_top(tunnel_, floor_cut(i - 1), floor_cut(i), near_, floor, *mesh_);
      if (!course_.open[i - 1])
        mesh_deck(concrete(),
                  {{{right[i - 1], roof_at(i - 1)},
                    {right[i], roof_at(i)},
                    {left[i], roof_at(i)},
                    {left[i - 1], roof_at(i - 1)}}},
                  false, *mesh_);
      add_wall(course_.sides[0][i], course_.sides[0][i - 1], i, i - 1);
      add_wall(course_.sides[1][i - 1], course_.sides[1][i], i - 1, i);
      if (i + 1 < count_of(course_.line) && course_.open[i - 1] != course_.open[i]) add_portal(i);
    }
    add_threshold(0, 1, floor);
    add_threshold(count_of(course_.line) - 1, count_of(course_.line) - 2, floor);
    if (street == nullptr || !street->imported) return;
    add_end(street->from, 0, floor);
    add_end(street->to, count_of(course_.line) - 1, floor);
  }

 private:
  double floor_at(int i) const { return course_.floors[i] - 0.01; }
  double roof_at(int i) const {
    return std::max(floor_at(i), std::min(floor_at(i) + course_.headroom, course_.covers[i] - 0.3));
  }

  Cut floor_cut(int i) const {
    return {{course_.line[i], floor_at(i)}, (course_.sides[1][i] - course_.sides[0][i]) / tunnel_.width()};
  }

  bool is_in_a_tunnel(Vec2 place, double floor) const {
    return std::ranges::any_of(near_, [&](const Roadbed& other) {
      const Roadbed::Nearest nearest = other.nearest_to(place);
      return nearest.gap < -0.05 * other.width() && std::abs(nearest.level - floor) < 2.5;
    });
  }

  /// It faces right, and reaches from `feet` to over the ground and over `least_tops`, which are at its two ends.
  void add_standing_wall(Vec2 from, Vec2 to, std::array<double, 2> feet, std::array<double, 2> least_tops) {
    const Ground& ground = *ground_;
    const Vec2 back = left_of(unit(to - from)) * kWallThickness;
    // It stops under a street that crosses the cutting.
    const double rise = (ground.distance_to_street(mix(from, to, 0.5)) > 0.3 ? kParapet : -0.3) - sunk_;
    const auto top = [&](Vec2 at, int end) { return std::max(least_tops.at(end), ground.height_at(at) + rise); };
    const std::array<Vec3, 4> tops{
        {{from, top(from, 0)}, {to, top(to, 1)}, {to + back, top(to, 1)}, {from + back, top(from, 0)}}};
    const auto below = [&](int i) { return Vec3(Vec2(tops.at(i)), feet.at(i == 1 || i == 2 ? 1 : 0)); };
    for (int i = 0; i < 4; ++i)
      mesh_->face(concrete(), {below(i), below((i + 1) % 4), tops.at((i + 1) % 4), tops.at(i)});
    mesh_->face(concrete(), tops);
  }

  /// It faces right. `first` and `second` are the points of the course that its ends are beside.
  void add_wall(Vec2 from, Vec2 to, int first, int second) {
    if (distance(from, to) < 0.01 || is_in_a_tunnel(mix(from, to, 0.5), floor_at(first))) return;
    if (course_.open[std::min(first, second)]) {
      // On a hillside, the floor may be above the land on one side.
      const auto foot = [&](int i) { return std::min(floor_at(i), course_.covers[i]) - 1; };
      add_standing_wall(from, to, {foot(first), foot(second)}, {floor_at(first) + 0.2, floor_at(second) + 0.2});
    } else {
      mesh_->face(
          concrete(),
          {{from, floor_at(first) - 0.3}, {to, floor_at(second) - 0.3}, {to, roof_at(second)}, {from, roof_at(first)}});
    }
  }

  /// It lies just under an open end, where the cutting and the floor may not be cut off quite alike.
  void add_threshold(int end, int next, const Paint& paint) {
    if (!course_.open[std::min(end, next)] || tunnel_.is_imported()) return;
    const Pose at{course_.line[end], unit(course_.line[end] - course_.line[next])};
    const double half = tunnel_.width() / 2 + 0.1;
    mesh_->level_face(paint, rectangle(at, -0.5, 0.5, -half, half), floor_at(end) - 0.2);
  }

  void add_portal(int i) {
    const int right = course_.open[i - 1] ? 0 : 1;
    add_standing_wall(course_.sides.at(1 - right)[i], course_.sides.at(right)[i], {roof_at(i), roof_at(i)},
                      {roof_at(i), roof_at(i)});
  }

  /// A round room closes the gaps between the tunnels that meet underground.
  void add_end(int node, int i, const Paint& floor) {
    const Network& network = index_->city().network;
    const auto is_below = [&](Arm arm) { return network.streets[arm.street].storey == Storey::Tunnel; };
    if (network.nodes[node].exit || !std::ranges::all_of(network.nodes[node].arms, is_below)) return;
    const std::vector<Arm>& arms = network.nodes[node].arms;
    if (arms.size() == 2 && dot(network.heading_of(arms[0]), network.heading_of(arms[1])) < -0.95 &&
        network.streets[arms[0].street].section.width == network.streets[arms[1].street].section.width)
      return;
    const auto size_of = [&](Arm arm) {
      return std::pair(network.streets[arm.street].section.width, network.streets[arm.street].id);
    };
    if (network.streets[std::ranges::max(network.nodes[node].arms, {}, size_of).street].id != tunnel_.id()) return;
    Convex room = circle(course_.line[i], tunnel_.width() / 2, 8);
    // It must not stand proud of a floor that falls away.
    double lowest = floor_at(i);
    for (const Arm arm : arms) {
      const Vec2 rim = course_.line[i] + network.heading_of(arm) * (tunnel_.width() / 2);
      lowest = std::min(lowest, Roadbed(network.streets[arm.street]).nearest_to(rim).level - 0.01);
    }
    mesh_->level_face(floor, room, lowest - sunk_ - (i == 0 ? 0.02 : 0.07));
    std::ranges::reverse(room);
    if (!course_.open[std::max(0, i - 1)]) mesh_->level_face(concrete(), room, roof_at(i) + 0.05);
    const Vec2 along = unit(course_.line[i == 0 ? 1 : i - 1] - course_.line[i]);
    for (int k = 0; k < count_of(room); ++k) {
      const Vec2 middle = mix(room[k], cyclic(room, k + 1), 0.5);
      const auto leads_on = [&](Arm arm) {
        return dot(pose_at(network.line_of(arm), 0).heading, middle - course_.line[i]) > 0.2 * tunnel_.width();
      };
      if (dot(middle - course_.line[i], along) < 0 && std::ranges::none_of(network.nodes[node].arms, leads_on))
        mesh_->wall(concrete(), room[k], cyclic(room, k + 1), lowest - 0.3, roof_at(i) + 0.05);
    }
  }

  Roadbed tunnel_;
  const CityIndex* index_;
  const Ground* ground_;
  MeshBuilder* mesh_;
  TunnelCourse course_;
  std::vector<Roadbed> near_;  ///< The tunnels that it may meet, and itself.
  double sunk_;
};

}  // namespace

void mesh_tunnel(const Roadbed& tunnel, const StructureSite& site) { TunnelMesher(tunnel, site).build(); }

}  // namespace cardo
