#include "generate/transport/motorway_streets.hpp"

#include "generate/transport/structures.hpp"

namespace cardo {
namespace {

/// What its gores make of each segment of a road.
struct GoreZones {
  std::vector<bool> is_lead;
  std::vector<bool> has_extra_lane;
  std::vector<int> nodes;  ///< Points.
};

GoreZones zones_along(int index, const std::vector<Guideway>& ways) {
  // In segments.
  constexpr int kSpeedChange = 15;
  constexpr int kLeastBetween = 12;
  const Guideway& way = ways[index];
  GoreZones zones{std::vector<bool>(way.last()), std::vector<bool>(way.last())};
  std::vector<Gore> gores;
  for (const Guideway& ramp : ways) {
    for (const std::optional<Gore>& gore : ramp.gores) {
      if (gore && gore->parent == index && !ramp.heights.empty()) gores.push_back(*gore);
    }
  }
  for (const Gore& gore : gores) {
    zones.nodes.push_back(gore.point);
    std::fill_n(zones.is_lead.begin() + gore.first(), Gore::kLead, true);
  }
  for (const Gore& gore : way.kind == Guideway::Kind::Carriageway ? std::span(gores) : std::span<Gore>()) {
    int length = kSpeedChange;
    // Between an entry and the next exit, the lane runs on.
    for (const Gore& other : gores) {
      const int apart = (gore.point - other.point) * gore.step;
      if (other.step != gore.step && apart > 0 && apart < 2 * kSpeedChange + kLeastBetween)
        length = std::max(length, apart);
    }
    for (int i = 0; i < length; ++i) {
      const int segment = way.wrapped(gore.step > 0 ? gore.point - 1 - i : gore.point + i);
      if (segment < 4 * static_cast<int>(!way.is_closed()) ||
          segment >= way.last() - 4 * static_cast<int>(!way.is_closed()) || zones.is_lead[segment])
        break;
      zones.has_extra_lane[segment] = true;
    }
  }
  if (way.gores[0]) std::fill_n(zones.is_lead.begin(), Gore::kLead, true);
  if (way.gores[1]) std::fill_n(zones.is_lead.end() - Gore::kLead, Gore::kLead, true);
  return zones;
}

}  // namespace

std::vector<Street> motorway_streets(const Corridors& corridors, const Terrain& terrain) {
  std::vector<Street> streets;
  for (int index = 0; index < count_of(corridors.ways); ++index) {
    const Guideway& way = corridors.ways[index];
    if (way.heights.empty() || (way.is_built && way.kind == Guideway::Kind::Ramp)) continue;
    const GoreZones zones = zones_along(index, corridors.ways);
    std::vector<int> kinds;
    for (int i = 0, nodes = 0; i < way.last(); ++i) {
      nodes += static_cast<int>(std::ranges::count(zones.nodes, i));
      if (i > 0 && !(zones.is_lead[i] && zones.is_lead[i - 1]))
        nodes += static_cast<int>(std::ranges::count(way.joints, i));
      kinds.push_back(2 * nodes + (zones.has_extra_lane[i] ? 1 : 0));
    }
    const bool is_ramp = way.kind == Guideway::Kind::Ramp;
    const Street whole{.kind = StreetClass::Highway,
                       .name = way.name,
                       .points = snap(way.line),
                       .heights = way.heights,
                       .one_way = true,
                       .ramp = is_ramp};
    const std::vector<int> cuts = cuts_along(way, kinds, zones.is_lead, terrain);
    for (int i = 1; i < count_of(cuts); ++i) {
      Street& part = streets.emplace_back(part_of(whole, cuts[i - 1], cuts[i]));
      part.id = id_at(part.points[0], part.points[1]);
      part.section = is_ramp ? ramp_section() : carriageway_section(corridors.lanes, zones.has_extra_lane[cuts[i - 1]]);
      part.storey = way.storeys[cuts[i - 1]];
      part.bridge = part.storey == Storey::Raised;
    }
  }
  return streets;
}

}  // namespace cardo
