#pragma once

#include <array>
#include <vector>

#include "detail/city_detail.hpp"

namespace cardo {

/// How traffic marks the asphalt in a box: oil darkens the middle of each lane, and tyres polish two pale tracks.
class WheelTracks {
 public:
  /// Metres from a lane's middle at which the shade turns.
  static constexpr std::array kOffsets{-1.3, -0.75, 0.0, 0.75, 1.3};

  WheelTracks() = default;
  WheelTracks(const Box& box, const CityDetail& detail, double wear);

  const std::vector<Polyline>& lanes() const { return lanes_; }
  /// What the asphalt's colour is multiplied by.
  float shade_at(Vec2 place) const;

 private:
  std::vector<Polyline> lanes_;
  std::vector<Box> boxes_;
  double wear_ = 0;
};

}  // namespace cardo
