#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "base/memo.hpp"
#include "detail/city_detail.hpp"
#include "gameplay/gameplay.hpp"
#include "generate/streets/local_streets/cell.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// A city at one moment, with all that is derived from it. It never changes, so any number of threads may read it.
/// It may be an excerpt, which has all the land but only the features that one box depends on.
class Snapshot {
 public:
  /// A whole city, and the inputs that it was made from.
  Snapshot(City city, std::shared_ptr<const Inputs> inputs);
  /// One that is right within `box`. `waterside`, unless it is null, saves working that out. An excerpt needs the
  /// `rules` that its streets have in the whole city.
  Snapshot(City city, std::shared_ptr<const Inputs> inputs, const Box& box, std::shared_ptr<const Waterside> waterside,
           std::vector<StreetRule> rules = {});
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  const City& city() const { return *city_; }
  const Inputs& inputs() const { return *inputs_; }
  /// The same, for an owner that may outlive the snapshot.
  const std::shared_ptr<const City>& shared_city() const { return city_; }
  const std::shared_ptr<const Inputs>& shared_inputs() const { return inputs_; }
  const CityDetail& detail() const { return detail_; }
  /// In an excerpt, only the layers that `Gameplay::is_local` names are right.
  const Gameplay& gameplay() const { return gameplay_; }
  /// Those between the main roads of a whole city, worked out when first asked for.
  const std::vector<Cell>& cells() const;

  /// Where it is right.
  const Box& box() const { return box_; }
  /// Whether that is all of the map that lies in an area.
  bool covers(const Box& area) const { return box_.holds(area.cut_to(city_->bounds())); }

  /// Of the ground, a bridge or the water.
  double height_at(Vec2 place) const;
  glm::dvec3 on_ground(Vec2 place) const { return {place, height_at(place)}; }

  /// About the memory that it holds once all of it has been meshed.
  std::size_t bytes() const;

 private:
  std::shared_ptr<const City> city_;
  std::shared_ptr<const Inputs> inputs_;
  Box box_;
  CityDetail detail_;
  Gameplay gameplay_{detail_};
  Memo<std::vector<Cell>> cells_{1};
};

using SharedSnapshot = std::shared_ptr<const Snapshot>;

/// It keeps the snapshot alive.
inline std::shared_ptr<const Gameplay> gameplay_of(const SharedSnapshot& snapshot) {
  return {snapshot, &snapshot->gameplay()};
}

}  // namespace cardo
