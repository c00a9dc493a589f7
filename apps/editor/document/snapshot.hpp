#pragma once

#include <mutex>

#include "generate/streets/local_streets/cell.hpp"
#include "model/plan/inputs.hpp"
#include "tiles/excerpts.hpp"

namespace cardo::app {

/// A city at one moment, which any thread may read.
class Snapshot {
 public:
  Snapshot(City city, std::shared_ptr<const Inputs> inputs);
  /// One that is right only within the excerpt's box.
  Snapshot(std::shared_ptr<const Excerpt> part, std::shared_ptr<const Inputs> inputs)
      : part_(std::move(part)), inputs_(std::move(inputs)) {}
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  const City& city() const { return *part_->city; }
  const Inputs& inputs() const { return *inputs_; }
  const CityDetail& detail() const { return part_->detail; }
  /// Whether it has all that is in a box of the map.
  bool covers(const Box& box) const { return part_->box.holds(box.cut_to(city().bounds())); }
  /// Worked out when first asked for.
  const std::vector<Cell>& cells() const;

  /// Of the ground, a bridge or the water.
  double height_at(Vec2 place) const;
  glm::dvec3 on_ground(Vec2 place) const { return {place, height_at(place)}; }

 private:
  std::shared_ptr<const Excerpt> part_;
  std::shared_ptr<const Inputs> inputs_;
  mutable std::once_flag cells_once_;
  mutable std::vector<Cell> cells_;
};

using SharedSnapshot = std::shared_ptr<const Snapshot>;

}  // namespace cardo::app
