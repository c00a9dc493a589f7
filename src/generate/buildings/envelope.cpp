#include "generate/buildings/brief.hpp"

namespace cardo {
namespace {

constexpr double kGarageRoom = 3.5;

Convex attached_envelope(const Site& site, const Brief& brief, double depth) {
  // A gap behind the building gives its back wall windows.
  constexpr double kBackGap = 1.6;
  const double room = site.extent_of(site.plot).high.y;
  const auto is_side_street = [&](const Front& front) {
    return !are_aligned(front.to - front.from, site.front.heading, 0.75) && front.length() > 4;
  };
  const bool corner = std::ranges::any_of(site.fronts, is_side_street);
  const double setback = room - brief.setback > 8 ? brief.setback : 0;
  double far = setback + depth;
  if (corner && (site.siting == Siting::StreetWall || room - far < 3.5)) {
    far = kInfinity;
  } else if (room - setback > 9) {
    far = std::min(far, room - kBackGap);
  }
  Convex body = site.band(site.plot, setback > 0.05 ? setback : -10, far);
  const Vec2 size = site.extent_of(body).size();
  if (size.x < brief.width.low || size.y < 0.7 * std::min(brief.width.low, brief.depth) || !is_habitable(body))
    body.clear();
  return body;
}

Convex detached_envelope(const Site& site, const Brief& brief, double depth) {
  const double least_depth = std::min(depth, std::max(6.0, 0.35 * depth));
  Convex best;
  for (const double setback : {brief.setback, 0.6 * brief.setback, std::min(brief.setback, 1.5), brief.setback + 3}) {
    for (int step = 0; step < 8; ++step) {
      const double far = setback + depth * (1 - 0.1 * step);
      if (far - setback < least_depth - 0.01) break;
      const std::optional<Interval> room = site.room(setback, far, brief.side_gap);
      if (!room || room->high - room->low < brief.width.low) continue;
      const double spare = room->high - room->low;
      const bool fits_garage =
          brief.garage && spare - kGarageRoom + brief.side_gap - 0.5 >= std::max(7.5, brief.width.low);
      const double width = std::min(brief.width.high, fits_garage ? spare - kGarageRoom + brief.side_gap - 0.5 : spare);
      const double place = brief.garage ? site.random.integer("side", 0, 1) : site.random.range("place", 0.25, 0.75);
      const double low = mix(room->low, room->high - width, spare - width > 8 ? mix(place, 0.5, 0.5) : place);
      if (width * (far - setback) > area_of(best)) best = rectangle(site.front, low, low + width, setback, far);
      if (width == brief.width.high) break;
    }
    if (!best.empty()) break;
  }
  if (!is_habitable(best)) best.clear();
  return best;
}

}  // namespace

Convex envelope_of(const Site& site, const Brief& brief, double depth) {
  if (site.siting == Siting::Filling) return site.plot;
  return brief.attached ? attached_envelope(site, brief, depth) : detached_envelope(site, brief, depth);
}

}  // namespace cardo
