#include "generate/transport/zoning.hpp"

namespace cardo {
namespace {

void rezone(Vec2 centre, double radius, Zone zone, City& city) {
  const std::vector<District>& list = city.districts->list;
  // The last of its zone is the outermost.
  int last = count_of(list) - 1;
  while (last >= 0 && (list[last].zone != zone || list[last].share <= 0)) --last;
  if (last < 0 || city.districts->labels.empty()) return;
  const auto district = static_cast<std::uint8_t>(last);
  Districts& districts = city.districts.edit();
  const glm::ivec2 count(districts.labels.columns(), districts.labels.rows());
  const Vec2 cell = city.bounds().size() / Vec2(count);
  const glm::ivec2 low = max(glm::ivec2((centre - radius - city.bounds().low) / cell), 0);
  const glm::ivec2 high = min(glm::ivec2((centre + radius - city.bounds().low) / cell), count - 1);
  for (glm::ivec2 at = low; at.y <= high.y; ++at.y) {
    for (at.x = low.x; at.x <= high.x; ++at.x) {
      const Vec2 place = city.bounds().low + (Vec2(at) + 0.5) * cell;
      if (distance(place, centre) < radius && districts.labels[at] == Districts::kByRank &&
          districts.zone_at(place) == Zone::Residential)
        districts.labels[at] = district;
    }
  }
}

}  // namespace

void zone_for_transport(City& city) {
  const double scale = std::clamp(std::min(city.bounds().size().x, city.bounds().size().y) / 4000, 0.5, 1.0);
  for (const Station& station : city.transport->stations) {
    if (station.type == RailType::Train) rezone(station.at, (station.hall ? 380 : 240) * scale, Zone::Mixed, city);
  }
  for (const Rail& rail : city.transport->rails) {
    if (rail.siding) rezone(metres(rail.points[rail.points.size() / 2]), 220, Zone::Industrial, city);
  }
  for (const Interchange& interchange : city.transport->interchanges) {
    if (interchange.joins_motorways()) continue;
    // Shops are on the side of the town.
    const Pose& at = interchange.at;
    const double side = cross(at.heading, city.districts->sites.centre - at.at) > 0 ? 1 : -1;
    rezone(at.offset(0, side * (60 + 130 * scale)), 190 * scale, Zone::Retail, city);
    rezone(at.offset(0, -side * (60 + 170 * scale)), 250 * scale, Zone::Industrial, city);
  }
}

}  // namespace cardo
