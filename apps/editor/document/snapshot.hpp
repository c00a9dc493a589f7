#pragma once

#include <mutex>

#include "city/inputs.hpp"
#include "scene/survey.hpp"
#include "streets/cell.hpp"

namespace cardo::app {

/// A city at one moment, which any thread may read.
class Snapshot {
 public:
  Snapshot(City city, std::shared_ptr<const Inputs> inputs)
      : city_(std::move(city)), inputs_(std::move(inputs)), survey_(city_) {}
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  const City& city() const { return city_; }
  const Inputs& inputs() const { return *inputs_; }
  const Survey& survey() const { return survey_; }
  /// Worked out when first asked for.
  const std::vector<Cell>& cells() const;

  /// Of the ground, a bridge or the water.
  double height_at(Vec2 place) const;
  glm::dvec3 on_ground(Vec2 place) const { return {place, height_at(place)}; }

 private:
  City city_;
  std::shared_ptr<const Inputs> inputs_;
  Survey survey_;
  mutable std::once_flag cells_once_;
  mutable std::vector<Cell> cells_;
};

using SharedSnapshot = std::shared_ptr<const Snapshot>;

}  // namespace cardo::app
