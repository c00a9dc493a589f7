#include "gameplay/lanes/lane_sweeps.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "detail/streets/road_level.hpp"
#include "gameplay/lanes/trajectory.hpp"

namespace cardo {
namespace {

class LaneParter {
 public:
  LaneParter(Roadways& roadways, const CityDetail& detail) : roadways_(&roadways), detail_(&detail) {
    for (int index = 0; index < count_of(roadways.list()); ++index) {
      check_cancel();
      for (int road = 0; road < roadways[index].road_count(); ++road) add_road(index, roadways[index].road(road));
    }
  }

  /// Whether there were any.
  bool drop_overlapping_lanes() {
    constexpr double kLongOverlap = 18;
    // For each run, the most metres by which an outer lane of it overlaps others, and whether that is at the kerb.
    std::vector<std::pair<double, bool>> worst(2 * roadways_->list().size(), {kLongOverlap, false});
    for (int lane = 0; lane < count_of(sweeps_); ++lane) {
      const auto [run, index] = made_.owners[lane];
      const Roadway& way = (*roadways_)[run.roadway];
      const int count = way.usual.count_of(run.backwards);
      if (count < 2 || (index > 0 && index < count - 1) || way.pockets[0] || way.pockets[1]) continue;
      double metres = 0;
      for (const Interval along : overlaps_of(lane, false)) metres += along.high - along.low;
      auto& known = worst[2 * run.roadway + static_cast<int>(run.backwards)];
      known = std::max(known, {metres, index == 0});
    }
    bool has_dropped = false;
    for (int i = 0; i < count_of(worst); ++i) {
      if (worst[i].first == kLongOverlap) continue;
      roadways_->drop_lane({i / 2, i % 2 == 1}, worst[i].second);
      has_dropped = true;
    }
    return has_dropped;
  }

  LaneSweeps add_gaps() && {
    for (int lane = 0; lane < count_of(sweeps_); ++lane) {
      for (const bool with_own : {false, true}) {
        for (const Interval along : overlaps_of(lane, with_own))
          roadways_->add_gap(made_.owners[lane].run.roadway, {along.low - 2, along.high + 2});
      }
    }
    return std::move(made_);
  }

 private:
  void add_road(int roadway, Interval along) {
    const Roadway& way = (*roadways_)[roadway];
    const Alignment axis = slice(way.axis, along.low, along.high);
    const std::vector<Pose> poses = poses_along(axis, steps_along(axis));
    const std::vector<int> streets = way.streets_along(along);
    Track track;
    for (const Pose& pose : poses)
      track.emplace_back(pose.at, road_level(pose.at, streets, detail_->city.network, detail_->ground));
    const CrossSection& across = way.across_at(along.low + 1);
    for (const bool backwards : {false, true}) {
      for (int index = 0; index < across.count_of(backwards); ++index) {
        for (int i = 0; i < count_of(poses); ++i)
          track[i] = {poses[i].offset(0, across.middle_of(backwards, index)), track[i].z};
        sweeps_.push_back(sweep_of(track, along.low, (along.high - along.low) / (count_of(poses) - 1), kCarOutline));
        made_.index.add(count_of(made_.owners), sweeps_.back());
        made_.owners.push_back({{roadway, backwards}, index});
      }
    }
  }

  /// The stretches in which cars on it could meet those on its own roadway; or in which its whole width lies in
  /// another.
  std::vector<Interval> overlaps_of(int lane, bool with_own) const {
    constexpr double kRoundBend = 20;
    const int roadway = made_.owners[lane].run.roadway;
    std::vector<Interval> stretches;
    for (SweptBox box : sweeps_[lane]) {
      if (!with_own)
        box.half.y += std::max(0.0, std::min((*roadways_)[roadway].usual.lane_width, 3.4) - kCarOutline.y - 0.1);
      for (const Touch& touch : made_.index.touches_of({box})) {
        if ((made_.owners[touch.owner].run.roadway == roadway) != with_own ||
            (touch.owner == lane && std::abs(touch.own.low - touch.others.low) < kRoundBend))
          continue;
        if (stretches.empty() || touch.own.low > stretches.back().high) stretches.push_back(touch.own);
        widen(stretches.back(), touch.own);
      }
    }
    return stretches;
  }

  Roadways* roadways_;
  const CityDetail* detail_;
  LaneSweeps made_{SweepIndex(detail_->city.bounds())};
  std::vector<Sweep> sweeps_;
};

}  // namespace

LaneSweeps part_lanes(Roadways& roadways, const CityDetail& detail) {
  for (;;) {
    LaneParter parter(roadways, detail);
    if (!detail.city.terrain->real || !parter.drop_overlapping_lanes()) return std::move(parter).add_gaps();
  }
}

}  // namespace cardo
