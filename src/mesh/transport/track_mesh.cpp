#include "mesh/transport/track_mesh.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {
namespace {

constexpr double kHalfGauge = 0.75;
constexpr double kWireLevel = 5.4;

Paint mast_paint() { return {Surface::Matt, rgb(0x666c6e)}; }

class TrackMesher {
 public:
  TrackMesher(const Rail& rail, const StructureSite& site)
      : rail_(&rail),
        site_(site),
        mesh_(site.mesh),
        cuts_(cuts_of(Roadbed(rail), site.detail->index)),
        near_(site.detail->index.roadbeds_near(bounds_of(rail.points).grown(rail.width + 10))) {
    // Sidings overlap their line, and must not flicker there.
    const double sunk = rail.siding || rail.imported ? 0.004 * static_cast<double>(1 + rail.id % 7) : 0;
    for (int i = 0; i < count_of(cuts_); ++i) cuts_[i].at.z = rail.heights[i] - sunk;
  }

  void build() const {
    const bool is_single = rail_->spread == Vec2(0);
    if (!rail_->in_street) add_ballast();
    for (const int side : {-1, 1}) {
      if (is_single && side < 0) continue;
      const std::vector<Cut> track = track_on(side);
      add_rails(track);
      if (site_.is_far) continue;
      if (!rail_->in_street) add_sleepers(track);
      if (has_wires())
        extrude(track, {{0, kWireLevel}, {-0.015, kWireLevel + 0.03}, {0.015, kWireLevel + 0.03}, {0, kWireLevel}},
                {Surface::Matt, rgb(0x2c2a28)}, *mesh_);
    }
    if (site_.is_far) return;
    if (has_wires() && rail_->storey != Storey::Tunnel) add_masts();
    if (rail_->siding) add_buffer();
    if (rail_->in_street && rail_->type == RailType::Train && !rail_->imported) add_crossing_barriers();
  }

 private:
  /// Nothing says whether a real line has them.
  bool has_wires() const { return !rail_->siding && !rail_->imported; }

  /// A siding starts where it leaves the outer track.
  bool is_between_tracks(const Cut& cut) const {
    return rail_->siding && std::ranges::any_of(near_, [&](const Roadbed& other) {
             return other.rail() != nullptr &&
                    other.nearest_to(cut.at).gap + other.width() / 2 < other.rail()->spread.x - 0.7;
           });
  }

  std::vector<Cut> track_on(int side) const {
    const Ground& ground = site_.detail->ground;
    std::vector<Cut> track;
    for (int i = 0; i < count_of(cuts_); ++i) {
      if (is_between_tracks(cuts_[i])) continue;
      Cut& cut = track.emplace_back(cuts_[i]);
      cut.at = cut.place({side * rail_->spread_at(1.0 * i / (count_of(cuts_) - 1)), 0});
      if (rail_->in_street && rail_->storey == Storey::Ground) cut.at.z = ground.height_at(cut.at) - Ground::kKerb;
    }
    return track;
  }

  void add_ballast() const {
    const double top = rail_->spread.x + 1.75;
    extrude(cuts_,
            {{-top - 0.8, -Rail::kBallast - 0.12}, {-top, -0.2}, {top, -0.2}, {top + 0.8, -Rail::kBallast - 0.12}},
            {Surface::Gravel, rgb(0x7d766e)}, *mesh_, true);
  }

  void add_rails(const std::vector<Cut>& track) const {
    const Paint polished{Surface::Gloss, rgb(0xaeb0b2)};
    const Paint rusty{Surface::Matt, rgb(0x4e3a2e)};
    for (const double left : {-kHalfGauge, kHalfGauge}) {
      const double half = site_.is_far ? 0.12 : 0.04;
      const double top = rail_->in_street ? 0.03 : 0;
      extrude(track, {{left - half, top}, {left + half, top}}, site_.is_far ? rusty : polished, *mesh_);
      if (site_.is_far) continue;
      extrude(track, {{left - 0.07, -0.16}, {left - half, top}}, rusty, *mesh_);
      extrude(track, {{left + half, top}, {left + 0.07, -0.16}}, rusty, *mesh_);
    }
  }

  void add_sleepers(const std::vector<Cut>& track) const {
    constexpr double kSpacing = 0.7;
    const Paint concrete{Surface::Matt, rgb(0xa39d92)};
    for (std::size_t i = 1; i < track.size(); ++i) {
      const Vec3 run = track[i].at - track[i - 1].at;
      const int count = round_to_int(length(run) / kSpacing);
      const Vec3 ahead = run * (0.13 / length(run));
      for (int k = 0; k < count; ++k) {
        const Vec3 at = track[i - 1].at + run * ((k + 0.5) / count) - Vec3(0, 0, 0.16);
        const Vec3 left(mix(track[i - 1].left, track[i].left, (k + 0.5) / count) * 1.25, 0);
        mesh_->face(concrete, {at - ahead - left, at + ahead - left, at + ahead + left, at - ahead + left});
      }
    }
  }

  /// Not in a road, a junction or another track, nor under a deck.
  bool has_room_for_mast(Vec3 foot, Vec2 heading) const {
    return std::ranges::none_of(near_, [&](const Roadbed& other) {
      const Roadbed::Nearest nearest = other.nearest_to(foot);
      const bool is_own =
          other.rail() == rail_ || (rail_->type == RailType::Tram && std::abs(dot(nearest.heading, heading)) > 0.9);
      return !is_own && nearest.gap < (rail_->type == RailType::Tram ? 9 : 0.8) && nearest.level > foot.z - 2 &&
             nearest.level < foot.z + 11;
    });
  }

  /// A tram's stand between its tracks, and a train's on both sides.
  void add_masts() const {
    const bool is_tram = rail_->type == RailType::Tram;
    const double spread = std::min(rail_->spread.x, rail_->spread.y);
    if (spread == 0 || (rail_->in_street && !is_tram)) return;
    const double aside = is_tram ? 0 : std::max(spread + 2.4, rail_->width / 2 - 0.4);
    for (int i = 2; i + 1 < count_of(cuts_); i += is_tram ? 6 : 5) {
      const Cut& cut = cuts_[i];
      const auto has_room = [&](double side) {
        return has_room_for_mast(cut.place({side * aside, 0}), -left_of(cut.left));
      };
      if (!has_room(-1) || !has_room(1)) continue;
      for (const double side : {-1.0, 1.0}) {
        if (side > 0 || !is_tram)
          mesh_beam(mast_paint(), cut.place({side * aside, -1}), cut.place({side * aside, kWireLevel + 1.3}), 0.22,
                    *mesh_);
        mesh_beam(mast_paint(), cut.place({side * spread, kWireLevel}),
                  cut.place({side * (spread - 0.8), kWireLevel + 0.9}), 0.06, *mesh_);
      }
      const double reach = std::max(aside, spread);
      mesh_beam(mast_paint(), cut.place({-reach, kWireLevel + 0.9}), cut.place({reach, kWireLevel + 0.9}),
                is_tram ? 0.09 : 0.2, *mesh_);
    }
  }

  void add_buffer() const {
    const Modeller modeller({.at = {cuts_.back().at, -left_of(cuts_.back().left)}, .ground = cuts_.back().at.z}, true,
                            *mesh_);
    modeller.box({Surface::Matt, rgb(0xb03024)}, {-1.6, -1.25, 0.85}, {-1.3, 1.25, 1.2});
    for (const double left : {-kHalfGauge, kHalfGauge}) {
      for (const double ahead : {-1.4, 0.0})
        modeller.rod(mast_paint(), {ahead, left, -0.1}, {-1.35, left, 1.1}, Vec2(0.08), 4);
    }
  }

  /// Raised booms and crosses, at the corners between it and each street.
  void add_crossing_barriers() const {
    const Vec3 middle = (cuts_.front().at + cuts_.back().at) / 2.0;
    const auto found = std::ranges::find_if(near_, [&](const Roadbed& other) {
      return other.street() != nullptr && other.storey() == Storey::Ground && other.nearest_to(middle).gap < 0;
    });
    if (found == near_.end()) return;
    const Polyline street = metres(found->points());
    const Pose centre = pose_at(street, nearest_station(street, middle));
    const double side = site_.detail->junctions.keeps_left() ? 1 : -1;
    for (const Pose& way : {centre, Pose{centre.at, -centre.heading}}) {
      Pose at{way.offset(0, side * (found->width() / 2 + 0.35)), way.heading};
      for (int step = 0;
           step < 30 && distance_to_segment(at.at, cuts_.front().at + 3.0 * (cuts_.front().at - middle),
                                            cuts_.back().at + 3.0 * (cuts_.back().at - middle)) < rail_->width / 2 + 1;
           ++step)
        at.at = at.offset(-0.5, 0);
      const Modeller modeller({.at = at, .ground = site_.detail->ground.height_at(at.at)}, true, *mesh_);
      const Paint white{Surface::Matt, Colour(0.85F)};
      const Paint red{Surface::Matt, rgb(0xc4231e)};
      modeller.box(mast_paint(), {-0.25, -0.2, -0.3}, {0.25, 0.2, 1.2});
      for (int band = 0; band < 8; ++band)
        modeller.rod(band % 2 == 0 ? white : red, {0.3, -side * 0.05 * band, 1 + 0.6 * band},
                     {0.3, -side * 0.05 * (band + 1), 1.6 + 0.6 * band}, Vec2(0.06), 4);
      modeller.rod(mast_paint(), {-0.6, 0, -0.3}, {-0.6, 0, 3.2}, Vec2(0.04), 4);
      for (const double slant : {-0.35, 0.35})
        modeller.rod(slant < 0 ? white : red, {-0.67, -0.55, 2.8 - slant}, {-0.67, 0.55, 2.8 + slant}, Vec2(0.07), 4);
    }
  }

  const Rail* rail_;
  StructureSite site_;
  MeshBuilder* mesh_;
  std::vector<Cut> cuts_;  ///< At the top of the rails.
  std::vector<Roadbed> near_;
};

}  // namespace

void mesh_track(const Rail& rail, const StructureSite& site) { TrackMesher(rail, site).build(); }

}  // namespace cardo
