#pragma once

#include <array>
#include <memory>

#include "base/memo.hpp"
#include "detail/city_detail.hpp"
#include "gameplay/lanes/lane_graph.hpp"
#include "gameplay/walks.hpp"

namespace cardo {

inline constexpr std::array<std::string_view, 7> kGameplayLayers{"lane",  "turn", "walk", "entrance",
                                                                 "spawn", "tree", "prop"};

/// What a game needs to put traffic, people and its own assets in a city. It refers to the detail, works each part out
/// when that is first asked for, and is safe on any thread.
class Gameplay {
 public:
  explicit Gameplay(const CityDetail& detail) : detail_(&detail) {}

  /// Whether what a layer has in a box depends only on what is near. The others depend on how the whole network joins,
  /// as do the lanes that a real place's signals name.
  static bool is_local(std::string_view layer, bool is_real) {
    return layer == "tree" || (layer == "prop" && !is_real);
  }

  /// Those of one of the layers above whose bounds meet the box.
  void list(std::string_view layer, const Box& box, const FeatureSink& sink) const;

  enum class Travel : std::uint8_t { Walk, Drive, Fastest };
  /// From the pavement or lane near one place to that near another. Nothing if there is no way.
  std::optional<Feature> route(Travel travel, Vec2 from, Vec2 to) const;

  const CityDetail& detail() const { return *detail_; }
  const LaneGraph& lanes() const { return driving().graph; }
  const std::vector<Walk>& walks() const { return pavements().walks; }
  /// For each of the walks.
  const std::vector<SignalTiming>& walk_timings() const { return driving().walk_timings; }
  const WayFinder& walk_finder() const { return *pavements().finder; }
  /// The indices of the lanes that end at the signals of an arm's node, along that arm's street.
  std::vector<int> lanes_stopped_in(Arm mouth) const;

 private:
  struct Driving {
    LaneGraph graph;
    std::vector<SignalTiming> walk_timings;
    std::vector<std::vector<int>> stopped;  ///< For each end of each street.
  };
  struct Pavements {
    std::vector<Walk> walks;
    std::unique_ptr<WayFinder> finder;
  };

  const Driving& driving() const;
  const Pavements& pavements() const;
  const WayFinder& lane_finder() const;
  Feature drive(bool by_time, Vec2 from, Vec2 to) const;

  const CityDetail* detail_;
  Memo<Driving> driving_{1};
  Memo<std::unique_ptr<WayFinder>> lane_finder_{1};
  Memo<Pavements> pavements_{1};
};

}  // namespace cardo
