#include <algorithm>
#include <array>

#include "base/cancel.hpp"
#include "base/text.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

/// At a way's first and last nodes, that node and the one next to it. Empty where the file lacks either.
using WayEnds = std::array<Polyline, 2>;

WayEnds way_ends(std::int64_t id, const OsmObjects& objects) {
  WayEnds ends;
  const OsmObjects::Object* way = objects.member_way(id);
  if (way == nullptr || way->members.size() < 2) return ends;
  const std::size_t last = way->members.size() - 1;
  for (const bool is_last : {false, true}) {
    const std::optional<Vec2> end = objects.place_on(*way, is_last ? last : 0);
    const std::optional<Vec2> next = objects.place_on(*way, is_last ? last - 1 : 1);
    if (end && next) ends.at(is_last ? 1 : 0) = {*end, *next};
  }
  return ends;
}

/// -1 if neither is there.
int way_end_at(const WayEnds& ends, Vec2 at) {
  const auto is_there = [&](const Polyline& end) { return !end.empty() && end[0] == at; };
  if (is_there(ends[0])) return 0;
  return is_there(ends[1]) ? 1 : -1;
}

/// Where a path from a place through all these ways comes out.
std::optional<Vec2> beyond_ways(std::vector<WayEnds> ways, Vec2 at) {
  while (!ways.empty()) {
    const auto next = std::ranges::find_if(ways, [&](const WayEnds& way) { return way_end_at(way, at) >= 0; });
    if (next == ways.end()) return std::nullopt;
    const Polyline& further = next->at(1 - way_end_at(*next, at));
    if (further.empty()) return std::nullopt;
    at = further[0];
    ways.erase(next);
  }
  return at;
}

struct RestrictionParts {
  std::vector<WayEnds> from;
  std::vector<WayEnds> via;
  std::vector<WayEnds> to;
  std::optional<Vec2> node;
  bool is_whole = true;  ///< The file has all that it names.

  void add(const OsmObjects::Role& member, const OsmObjects& objects) {
    if (member.is_way) {
      const WayEnds ends = way_ends(member.id, objects);
      is_whole = is_whole && !ends[0].empty() && !ends[1].empty();
      if (member.role == "from") from.push_back(ends);
      if (member.role == "via") via.push_back(ends);
      if (member.role == "to") to.push_back(ends);
    } else if (member.role == "via") {
      node = objects.place_on({.members = {member.id}, .places = {member.at}}, 0);
      is_whole = is_whole && node;
    }
  }

  /// The ends at which traffic leaves one way and enters the other; none if they do not join up.
  std::vector<Polyline> turn(const WayEnds& leaving, const WayEnds& entering) const {
    for (const int side : {1, 0}) {
      const Polyline& end = leaving.at(side);
      if (end.empty() || (via.empty() && node != end[0])) continue;
      const std::optional<Vec2> start = beyond_ways(via, end[0]);
      if (start && way_end_at(entering, *start) >= 0) return {end, entering.at(way_end_at(entering, *start))};
    }
    return {};
  }
};

/// "no" or "only"; empty if it does not always hold for cars.
std::string restriction_kind(const MapFeature& relation) {
  if (!is_among(relation.tag("type"), "restriction restriction:motorcar")) return "";
  const auto is_car = [](std::string_view word) { return is_among(word, "motorcar motor_vehicle vehicle"); };
  if (std::ranges::any_of(words_of(relation.tag("except"), ";,"), is_car)) return "";
  for (const char* key : {"restriction:motorcar", "restriction:motor_vehicle", "restriction"}) {
    const std::string rule = lower_case(relation.tag(key));
    const std::string kind = rule.substr(0, rule.find('_'));
    if (!rule.empty()) return is_among(kind, "no only") && kind != rule && !rule.ends_with("_on_red") ? kind : "";
  }
  return "";
}

}  // namespace

void add_restriction(const OsmObjects::Object& relation, const OsmObjects& objects, RealMap& map) {
  constexpr std::size_t kMostMembers = 40;
  check_cancel();
  const std::string kind = restriction_kind({.tags = relation.tags});
  if (kind.empty() || relation.roles.size() > kMostMembers) return;
  RestrictionParts parts;
  for (const OsmObjects::Role& member : relation.roles) parts.add(member, objects);
  const std::string name = "relation " + std::to_string(relation.id);
  for (const WayEnds& from : parts.from) {
    for (const WayEnds& to : parts.to) {
      if (std::vector<Polyline> lines = parts.turn(from, to); !lines.empty()) {
        map.features.push_back({name, {{"traffic", kind + "_turn"}}, std::move(lines)});
      } else if (parts.is_whole && (parts.node || !parts.via.empty())) {
        map.mishaps["turn restriction whose ways do not meet left out"].push_back(name);
      }
    }
  }
}

}  // namespace cardo
