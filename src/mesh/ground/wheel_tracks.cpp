#include "mesh/ground/wheel_tracks.hpp"

#include "detail/streets/road_surface.hpp"

namespace cardo {

WheelTracks::WheelTracks(const Box& box, const CityDetail& detail, double wear) : wear_(wear) {
  if (wear == 0) return;
  for (const int street : detail.index.streets_near(box)) {
    for (Polyline& lane : lane_lines(street, detail.junctions)) {
      boxes_.push_back(bounds_of(lane).grown(kOffsets.back()));
      lanes_.push_back(std::move(lane));
    }
  }
}

float WheelTracks::shade_at(Vec2 place) const {
  const double track = kOffsets[3];
  double change = 0;
  for (std::size_t i = 0; i < lanes_.size(); ++i) {
    if (!boxes_[i].contains(place)) continue;
    const double off = distance_to_line(lanes_[i], place);
    const double from_end = std::min(distance(place, lanes_[i].front()), distance(place, lanes_[i].back()));
    change += smoothstep(kOffsets.back(), 6, from_end) *
              (off < track ? mix(-0.3, 0.22, off / track)
                           : 0.22 * saturate((kOffsets.back() - off) / (kOffsets.back() - track)));
  }
  return static_cast<float>(1 + std::sqrt(wear_) * std::clamp(change, -0.3, 0.22));
}

}  // namespace cardo
