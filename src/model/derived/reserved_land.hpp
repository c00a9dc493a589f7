#pragma once

#include "geometry/clip.hpp"
#include "model/plan/transport.hpp"

namespace cardo {

/// The rules by which streets keep out of the reserves in a box.
class ReservedLand {
 public:
  ReservedLand() = default;
  ReservedLand(const std::vector<Reserve>& reserves, const Box& box);

  bool empty() const { return parts_.empty(); }
  /// Metres to the nearest that no more than these may cross; negative in it, and `most` if there is none so near.
  double clearance_at(Vec2 place, double most, Reserve::Crossers crossers = Reserve::Crossers::All) const;
  /// Whether a street keeps `margin` metres from them all, but where it may cross one and does so squarely.
  bool admits(const Polyline& line, bool is_main, double margin) const;

 private:
  /// A few segments of a reserve.
  struct Part {
    Polyline line;
    Box box;
    double reach = 0;
    Reserve::Crossers crossers = Reserve::Crossers::None;
  };

  std::vector<Part> parts_;
};

/// All that they cover, with the scraps of land that they enclose.
Region land_of(const std::vector<Reserve>& reserves);

}  // namespace cardo
