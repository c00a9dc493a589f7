#include "model/derived/piers.hpp"

#include "base/lists.hpp"
#include "model/derived/bridge_form.hpp"

namespace cardo {
namespace {

bool has_footing(const Pier& pier, const Roadbed& bed, const CityIndex& index) {
  constexpr double kMargin = 1.3;
  const std::vector<Roadbed> near = index.roadbeds_near(bounds_of(pier.footprint()).grown(kMargin));
  for (const Vec2 at : subdivide({pier.at.offset(0, -pier.half_width), pier.at.offset(0, pier.half_width)}, 1.5)) {
    const auto is_in_the_way = [&](const Roadbed& other) {
      if (other.storey() == Storey::Tunnel || other == bed) return false;
      const Roadbed::Nearest nearest = other.nearest_to(at);
      return nearest.gap < kMargin && nearest.level < pier.level + (pier.aside == 0 ? -kGirderDepth : 2);
    };
    if (std::ranges::any_of(near, is_in_the_way) || index.is_by_building(at, kMargin)) return false;
  }
  return true;
}

std::optional<Pier> column_beside(const Roadbed& bed, const Pose& at, double station, const CityIndex& index) {
  for (int step = 2; step < 12; ++step) {
    const double aside = 3 * (step % 2 == 0 ? step / 2 : -step / 2);
    const Pier pier{{at.offset(0, aside), at.heading}, station, bed.nearest_to(at.at).level, 0.9, aside};
    if (has_footing(pier, bed, index)) return pier;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Pier> piers_of(const Roadbed& bed, const CityIndex& index) {
  constexpr double kUsualSpan = 27;
  const Polyline line = metres(bed.points());
  const double size = length_of(line);
  const BridgeForm form = bridge_form_of(bed, index.city());
  const int spans = std::max(1, round_to_int(size / kUsualSpan));
  // Of two decks that meet, the one that starts there has the pier.
  const auto next = continuation_of(bed, false, index.roadbeds_near(Box::around(line[0], 0)));
  std::vector<Pier> piers;
  for (int i = next && next->storey() == Storey::Raised ? 0 : 1; i < spans; ++i) {
    const std::size_t before = piers.size();
    for (const double share : {0.0, 0.08, -0.08, 0.16, -0.16, 0.25, -0.25, 0.33, -0.33, 0.41, -0.41}) {
      const double station = std::max(1.0, size * (i + share) / spans);
      if (form.has_span_over(station)) break;
      const Pose at = pose_at(line, station);
      const Pier pier{at, station, bed.nearest_to(at.at).level, std::max(0.7, 0.26 * bed.width() - 0.7)};
      if (!has_footing(pier, bed, index)) continue;
      piers.push_back(pier);
      break;
    }
    const double station = size * i / spans;
    const double held = piers.empty() ? 0 : piers.back().station;
    if (piers.size() > before || station - held < 1.9 * kUsualSpan || form.has_span_over(station) || bed.is_imported())
      continue;
    if (const std::optional<Pier> pier = column_beside(bed, pose_at(line, station), station, index))
      piers.push_back(*pier);
  }
  return piers;
}

}  // namespace cardo
