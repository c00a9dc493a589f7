#pragma once

#include <array>
#include <memory>

#include "base/memo.hpp"
#include "detail/city_detail.hpp"
#include "gameplay/turns.hpp"
#include "gameplay/walks.hpp"

namespace cardo {

inline constexpr std::array<std::string_view, 7> kGameplayLayers{"lane",  "turn", "walk", "entrance",
                                                                 "spawn", "tree", "prop"};

/// What a game needs to put traffic, people and its own assets in a city. It refers to the detail, works each part out
/// when that is first asked for, and is safe on any thread.
class Gameplay {
 public:
  explicit Gameplay(const CityDetail& detail) : detail_(&detail) {}

  /// Whether what a layer has in a box depends only on what is near. The others depend on how the whole network joins.
  static bool is_local(std::string_view layer) { return layer == "tree" || layer == "prop"; }

  /// Those of one of the layers above whose bounds meet the box.
  void list(std::string_view layer, const Box& box, const FeatureSink& sink) const;

  /// From the pavement or lane near one place to that near another. Empty if there is no way.
  Track walk(Vec2 from, Vec2 to) const;
  Track drive(Vec2 from, Vec2 to) const;

 private:
  struct Traffic {
    Lanes lanes;
    std::vector<Turn> turns;
    std::unique_ptr<WayFinder> finder;
  };
  struct Pavements {
    std::vector<Walk> walks;
    std::unique_ptr<WayFinder> finder;
  };

  const Traffic& traffic() const;
  const Pavements& pavements() const;

  const CityDetail* detail_;
  Memo<Traffic> traffic_{1};
  Memo<Pavements> pavements_{1};
};

}  // namespace cardo
