#include "formats/osm/segment_rules.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/setting.hpp"
#include "formats/osm/feature_tags.hpp"

namespace cardo {
namespace {

struct SegmentRule {
  Interval shares;
  const char* key;
  std::string value;
};

void add_rules(std::string_view list, const Json& rule, std::vector<SegmentRule>& rules) {
  const Json& between = json_member(rule, "between");
  const bool is_partial = between.is_array() && between.size() == 2 && between[0].is_number() && between[1].is_number();
  const auto add = [&](const char* key, std::string value) {
    rules.push_back({is_partial ? Interval{between[0], between[1]} : kShare, key, std::move(value)});
  };
  if (list == "level_rules" || list == "width_rules")
    add(list[0] == 'l' ? "layer" : "width", property_text(json_member(rule, "value")));
  for (const Json& flag : json_member(rule, "values")) {
    const std::string word = property_text(flag);
    if (word == "is_bridge") add("bridge", "yes");
    if (word == "is_tunnel") add("tunnel", "yes");
    if (word == "is_covered") add("covered", "yes");
    if (word == "is_indoor") add("indoor", "yes");
    if (word == "is_under_construction" || word == "is_abandoned") add("highway", "abandoned");
  }
  // A ban that holds only for some traffic, or at some times, makes no one-way street.
  const Json& when = json_member(rule, "when");
  const std::string heading = property_text(json_member(when, "heading"));
  if (property_text(json_member(rule, "access_type")) == "denied" && !heading.empty() &&
      std::ranges::count_if(when, [](const Json& condition) { return !condition.is_null(); }) == 1)
    add("oneway", heading == "backward" ? "yes" : "-1");
}

std::vector<SegmentRule> rules_in(const Json& properties) {
  std::vector<SegmentRule> rules;
  for (const std::string_view list : {"road_flags", "level_rules", "width_rules", "access_restrictions"}) {
    const Json& given = json_member(properties, list);
    for (const Json& rule : given.is_string() ? json_or_text(given) : given) add_rules(list, rule, rules);
  }
  if (rules.size() > 1000) throw InputError("a road has too many rules: the limit is 1,000");
  return rules;
}

}  // namespace

std::vector<MapFeature> cut_by_rules(MapFeature road, const Json& properties) {
  // About a metre, in degrees of latitude.
  constexpr double kNear = 1e-5;
  const std::vector<SegmentRule> rules =
      road.lines.size() == 1 && road.has("highway") ? rules_in(properties) : std::vector<SegmentRule>();
  if (rules.empty()) return {std::move(road)};
  const Polyline line = std::exchange(road.lines, {})[0];
  Polyline to_scale = line;
  for (Vec2& at : to_scale) at.x *= portable::cos(radians(line[0].y));
  const std::vector<double> stations = stations_of(to_scale);
  std::vector<double> cuts;
  for (const SegmentRule& rule : rules)
    append(cuts, {rule.shares.low * stations.back(), rule.shares.high * stations.back()});
  cuts = each_once(std::move(cuts));

  std::vector<MapFeature> parts;
  Vec2 last = line[0];
  double reached = 0;
  const auto go_on = [&](Vec2 to, double station) {
    Tags tags = road.tags;
    const double middle = (reached + station) / 2;
    for (const SegmentRule& rule : rules) {
      if (middle >= rule.shares.low * stations.back() && middle <= rule.shares.high * stations.back())
        tags[rule.key] = rule.value;
    }
    if (parts.empty() || parts.back().tags != tags) parts.push_back({road.name, std::move(tags), {{last}}});
    parts.back().lines[0].push_back(last = to);
    reached = station;
  };
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (const double cut : cuts) {
      if (cut > reached + kNear && cut < stations[i] - kNear)
        go_on(mix(line[i - 1], line[i], (cut - stations[i - 1]) / (stations[i] - stations[i - 1])), cut);
    }
    go_on(line[i], stations[i]);
  }
  return parts;
}

}  // namespace cardo
