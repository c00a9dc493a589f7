#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "model/plan/city.hpp"

namespace cardo {

/// The ways that traffic runs along a street, as bits.
enum class Flow : std::uint8_t { None, Forward, Backward, Both };

constexpr Flow flow_along(Arm arm) { return arm.backwards ? Flow::Backward : Flow::Forward; }
constexpr bool runs_along(Flow flow, Arm arm) { return flow == Flow::Both || flow == flow_along(arm); }

inline Point first_point(const Street& street, Arm arm) {
  return arm.backwards ? street.points.back() : street.points.front();
}
/// Over its first few metres.
Vec2 departure_of(const Street& street, Arm arm);

/// Numbered streets and how they meet, whether they are a network's or those of a plan that is being edited. It reads
/// only what it is asked about. For one thread at a time.
class StreetWeb {
 public:
  using StreetAt = std::function<const Street&(int)>;
  /// All that leave the node which an arm leaves.
  using ArmsWith = std::function<std::vector<Arm>(Arm)>;

  /// `land` gives the settings, terrain and districts.
  StreetWeb(const City& land, StreetAt street_at, ArmsWith arms_with)
      : land_(&land), street_at_(std::move(street_at)), arms_with_(std::move(arms_with)) {}
  explicit StreetWeb(const City& city);

  const City& land() const { return *land_; }
  const Street& operator[](Arm arm) const { return street_at_(arm.street); }
  Point start_of(Arm arm) const { return first_point((*this)[arm], arm); }
  Vec2 heading_of(Arm arm) const { return departure_of((*this)[arm], arm); }
  double length_of(Arm arm) const;

  /// The arms at an arm's node that are not paths, in the order of their streets' ids.
  const std::vector<Arm>& roads_at(Arm arm) const;
  const std::vector<Arm>& roads_after(Arm arm) const { return roads_at(arm.reversed()); }

 private:
  const City* land_;
  StreetAt street_at_;
  ArmsWith arms_with_;
  mutable std::map<Point, std::vector<Arm>> roads_;
};

}  // namespace cardo
