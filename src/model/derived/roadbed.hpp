#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/plan/transport.hpp"

namespace cardo {

/// A street or a rail, as far as earthworks, decks and tunnels care. It refers to the one that it is made from.
class Roadbed {
 public:
  explicit Roadbed(const Street& street) : street_(&street) {}
  explicit Roadbed(const Rail& rail) : rail_(&rail) {}

  /// One of these is null.
  const Street* street() const { return street_; }
  const Rail* rail() const { return rail_; }

  Id id() const { return street_ != nullptr ? street_->id : rail_->id; }
  Storey storey() const { return street_ != nullptr ? street_->storey : rail_->storey; }
  bool is_imported() const { return street_ != nullptr ? street_->imported : rail_->imported; }
  double width() const { return street_ != nullptr ? street_->section.width : rail_->width; }
  const std::vector<Point>& points() const { return street_ != nullptr ? street_->points : rail_->points; }
  /// Of the carriageway, or of what lies under the ballast.
  double level(int point) const {
    return street_ != nullptr ? street_->heights[point]
                              : rail_->heights[point] - (rail_->in_street ? 0 : Rail::kBallast);
  }
  /// The metres over that which must be clear.
  double clearance() const;

  struct Nearest {
    double gap = 0;  ///< From its edge; negative on it.
    double level = 0;
    Vec2 heading{1, 0};
  };
  /// Its ends are square.
  Nearest nearest_to(Vec2 place) const;

  bool operator==(const Roadbed&) const = default;

 private:
  const Street* street_ = nullptr;
  const Rail* rail_ = nullptr;
};

/// Gives at least all that meet a box.
using RoadbedFinder = std::function<std::vector<Roadbed>(const Box&)>;

/// The one of its own sort that carries on most directly from its start or its end.
std::optional<Roadbed> continuation_of(const Roadbed& bed, bool at_end, const std::vector<Roadbed>& near);

/// Whether another lies over a place at about this level, by more than `margin`.
bool is_shared(const Roadbed& bed, Vec2 place, double level, const std::vector<Roadbed>& near, double margin);

}  // namespace cardo
