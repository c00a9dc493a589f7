#include "generate/places/map/street_tags.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "generate/places/map/tag_values.hpp"

namespace cardo {
namespace {

constexpr int kMostLanes = 12;

/// The value of `sidewalk:left` or `sidewalk:right` and a suffix, or else that for both sides.
std::string_view side_tag(const MapFeature& road, std::string_view side, const char* suffix) {
  for (const std::string_view infix : {side, std::string_view(":both"), std::string_view()}) {
    const std::string_view value = road.tag(std::string("sidewalk").append(infix).append(suffix));
    if (!value.empty()) return value;
  }
  return {};
}

/// "yes", "no", "separate", or empty if the tags do not say.
std::string_view sidewalk_in(const MapFeature& road, std::string_view side) {
  const std::string_view value = side_tag(road, side, "");
  if (is_among(value, "left right")) return side.ends_with(value) ? "yes" : "no";
  if (is_among(value, "no none lane")) return "no";
  if (value == "separate") return value;
  return is_among(value, "yes both") || length_in(side_tag(road, side, ":width")) > 0 ? "yes" : "";
}

/// `Usual` if people may walk on it, or its tags do not say.
Sidewalk foot_rule_in(const MapFeature& road) {
  const std::string_view foot = road.tag("foot");
  if (foot == "use_sidepath") return Sidewalk::Elsewhere;
  return foot == "no" || (foot.empty() && road.has("motorroad")) ? Sidewalk::Barred : Sidewalk::Usual;
}

struct StreetSide {
  Sidewalk kind = Sidewalk::Usual;
  double pavement = Section::kRim;
};

/// `side` and `other` are ":left" and ":right", as the map's line runs.
StreetSide side_of(const MapFeature& road, std::string_view side, std::string_view other, StreetClass kind,
                   bool in_town) {
  const std::string_view own = sidewalk_in(road, side);
  const double usual = is_major(kind) ? 2.4 : 1.8;
  if (own == "yes") {
    const std::optional<double> width = length_in(side_tag(road, side, ":width"));
    return {kind == StreetClass::Highway ? Sidewalk::Pavement : Sidewalk::Usual,
            width >= Section::kRim && width <= 15 ? width.value_or(0) : usual};
  }
  if (own == "separate") return {Sidewalk::Elsewhere};
  if (const Sidewalk rule = foot_rule_in(road); rule != Sidewalk::Usual) return {rule};
  if (kind == StreetClass::Highway)
    return {is_among(road.tag("foot"), "yes designated") ? Sidewalk::Roadside : Sidewalk::Usual};
  if (own == "no") return {sidewalk_in(road, other) == "no" ? Sidewalk::Roadside : Sidewalk::Elsewhere};
  return {Sidewalk::Usual, in_town && kind != StreetClass::Alley ? usual : Section::kRim};
}

std::optional<int> lanes_in(const MapFeature& road, std::string_view key) {
  const std::optional<double> count = count_in(road.tag(key));
  return count ? std::optional(round_to_int(*count)) : std::nullopt;
}

/// Whether all its lanes go the way of one of `lanes:forward` and `lanes:backward`, though it has no `oneway`.
bool has_lanes_only(const MapFeature& road, std::string_view key, std::string_view other_key) {
  const int own = lanes_in(road, key).value_or(0);
  const std::optional<int> other = lanes_in(road, other_key);
  return road.tag("oneway").empty() && own > 0 && (other ? other == 0 : own > 1 && lanes_in(road, "lanes") == own);
}

struct LaneCounts {
  int all = 0;
  int forward = 0;  ///< As in `Section`.
  int backward = 0;
};

/// Forward is the way that the street runs. `usual` is for a road that has no such tags.
LaneCounts lanes_of(const MapFeature& road, bool one_way, int usual) {
  const std::optional<int> all = lanes_in(road, "lanes");
  const int middle = lanes_in(road, "lanes:both_ways").value_or(0);
  std::optional<int> forward = lanes_in(road, "lanes:forward");
  std::optional<int> backward = lanes_in(road, "lanes:backward");
  if (runs_backwards(road)) std::swap(forward, backward);
  if (one_way) {
    // A lane against the flow is for buses or bicycles, and nobody's here.
    const int own = forward > 0 ? forward.value_or(0) : all.value_or(0) - backward.value_or(0);
    const int count = std::max({all.value_or(own > 0 ? own + backward.value_or(0) : usual), 1, own});
    return {count, own > 0 && own < count && backward > 0 ? own : 0};
  }
  if (!forward && !backward && middle == 0) return {std::max(1, all.value_or(usual))};
  if (all == 1 && !(forward > 0 && backward > 0)) return {1};
  const int shared = all.value_or(0) - middle;
  const int ahead = std::max(1, forward.value_or(backward ? shared - backward.value_or(0) : shared / 2));
  const int back = std::max(1, backward.value_or(shared - ahead));
  const int count = std::max(all.value_or(0), ahead + back + middle);
  return ahead == back && ahead == count / 2 ? LaneCounts{count} : LaneCounts{count, ahead, back};
}

Section section_of(const MapFeature& road, const Street& street, bool in_town) {
  const std::optional<double> width = length_in(road.tag("width"));
  if (street.kind == StreetClass::Path) {
    const double usual = road.tag("highway") == "pedestrian" ? 5 : 2;
    return {.width = round_to_mm(std::clamp(width.value_or(usual), 1.2, 25.0)),
            .carriageway = 1,
            .lanes = 1,
            .left = foot_rule_in(road),
            .right = foot_rule_in(road)};
  }
  const bool is_wide = street.kind == StreetClass::Highway || street.kind == StreetClass::Arterial;
  const bool is_single =
      street.kind == StreetClass::Alley || (street.one_way && (!is_wide || road.tag("highway").ends_with("_link")));
  const LaneCounts lanes = lanes_of(road, street.one_way, is_single ? 1 : 2);
  const int most = std::min(lanes.all, kMostLanes);
  const double usual = street.kind == StreetClass::Alley ? 3 * most : std::max(4.5, most * (is_wide ? 3.4 : 2.9));
  Section section{.carriageway = round_to_mm(width >= 2 && width <= 40 ? width.value_or(0) : usual)};
  section.lanes = std::clamp(floor_to_int(section.carriageway / Section::kNarrowestLane), 1, most);
  if (section.lanes == lanes.all) {
    section.lanes_forward = lanes.forward;
    section.lanes_backward = lanes.backward;
  }
  StreetSide left = side_of(road, ":left", ":right", street.kind, in_town);
  StreetSide right = side_of(road, ":right", ":left", street.kind, in_town);
  if (runs_backwards(road)) std::swap(left, right);
  section.left = left.kind;
  section.right = right.kind;
  section.set_pavements(left.pavement, right.pavement);
  return section;
}

bool is_passage(const MapFeature& road) { return is_among(road.tag("tunnel"), "building_passage passage covered"); }

}  // namespace

StreetClass class_of(const MapFeature& road) {
  std::string_view kind = road.tag("highway");
  if (kind.ends_with("_link")) kind.remove_suffix(5);
  if (kind == "motorway") return StreetClass::Highway;
  if (is_among(kind, "trunk primary")) return StreetClass::Arterial;
  if (is_among(kind, "secondary tertiary")) return StreetClass::Collector;
  if (is_among(kind, "service track raceway")) return StreetClass::Alley;
  return is_among(kind, "footway path pedestrian steps cycleway bridleway trail") ? StreetClass::Path
                                                                                  : StreetClass::Local;
}

bool runs_backwards(const MapFeature& road) {
  return is_among(road.tag("oneway"), "-1 reverse") || has_lanes_only(road, "lanes:backward", "lanes:forward");
}

Street street_like(const MapFeature& road, bool in_town) {
  Street street{.kind = class_of(road),
                .bridge = road.has("bridge"),
                .given = true,
                .name = std::string(road.tag("name")),
                .imported = true};
  const std::string_view way = road.tag("oneway");
  street.roundabout = is_among(road.tag("junction"), "roundabout circular");
  const bool has_both_ways = lanes_in(road, "lanes:forward") > 0 && lanes_in(road, "lanes:backward") > 0;
  street.one_way = is_among(way, "yes true 1") || runs_backwards(road) ||
                   has_lanes_only(road, "lanes:forward", "lanes:backward") ||
                   (way.empty() && !has_both_ways && (street.roundabout || street.kind == StreetClass::Highway));
  const bool is_below = street.kind == StreetClass::Path && layer_in(road.tag("level")) < 0;
  const bool is_bored = road.has("tunnel") && !is_passage(road) && road.tag("tunnel") != "avalanche_protector";
  if (!street.bridge && (is_bored || is_below)) street.storey = Storey::Tunnel;
  street.section = section_of(road, street, in_town);
  return street;
}

bool has_too_many_lanes(const MapFeature& road, const Section& section) {
  const int each_way = lanes_in(road, "lanes:forward").value_or(0) + lanes_in(road, "lanes:backward").value_or(0);
  return class_of(road) != StreetClass::Path && std::max(each_way, lanes_in(road, "lanes").value_or(0)) > section.lanes;
}

std::optional<double> headroom_in(const MapFeature& road) {
  if (!is_passage(road) && !road.has("covered")) return std::nullopt;
  const std::optional<double> physical = length_in(road.tag("maxheight:physical"));
  // A sign leaves some room over the tallest vehicle that it lets through.
  const double tagged = physical.value_or(length_in(road.tag("maxheight")).value_or(0) + 0.2);
  if (tagged >= 2 && tagged <= 30) return round_to_mm(tagged);
  return class_of(road) == StreetClass::Path ? 3 : 4.2;
}

}  // namespace cardo
