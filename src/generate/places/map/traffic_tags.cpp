#include "generate/places/map/traffic_tags.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "generate/places/map/street_tags.hpp"

namespace cardo {
namespace {

constexpr double kMile = 1.609344;

struct ZoneSpeed {
  std::string_view zones;
  std::string_view countries;  ///< Empty for all others.
  double speed = 0;            ///< Kilometres an hour.
};

constexpr auto kZoneSpeeds = std::to_array<ZoneSpeed>({{"urban nsl_restricted", "gb uk", 30 * kMile},
                                                       {"rural nsl_single", "gb uk", 60 * kMile},
                                                       {"motorway nsl_dual", "gb uk", 70 * kMile},
                                                       {"urban", "ru by", 60},
                                                       {"urban", "", 50},
                                                       {"rural", "de at", 100},
                                                       {"rural", "fr nl ch dk fi no", 80},
                                                       {"rural", "", 90},
                                                       {"trunk", "", 100},
                                                       {"motorway", "", 120},
                                                       {"none", "", 130},
                                                       {"bicycle_road", "", 30},
                                                       {"living_street", "de at", 7},
                                                       {"living_street", "", 20},
                                                       {"walk", "", 7}});

/// `word` is in lower case.
double hourly_speed_in(std::string_view word) {
  const std::size_t colon = word.find(':');
  const std::string_view country = colon == std::string_view::npos ? "" : word.substr(0, 2);
  if (!country.empty()) word.remove_prefix(colon + 1);
  for (const ZoneSpeed& zone : kZoneSpeeds) {
    if (is_among(word, zone.zones) && (zone.countries.empty() || is_among(country, zone.countries))) return zone.speed;
  }
  if (word.starts_with("zone")) word.remove_prefix(word.starts_with("zone:") ? 5 : 4);
  double number = 0;
  const auto [end, error] = read_number(word, number);
  if (error != std::errc()) return 0;
  const std::string unit = trimmed(std::string(word.substr(end - word.data())));
  if (unit == "mph" || (unit.empty() && is_among(country, "gb uk us"))) return number * kMile;
  return unit.empty() || is_among(unit, "km/h kmh kph kmph") ? number : 0;
}

int lane_turns_in(std::string_view lane) {
  unsigned turns = 0;
  bool reverses = false;
  for (const std::string_view word : words_of(lane, ";,")) {
    if (is_among(word, "left slight_left sharp_left")) {
      turns |= kLeftTurn;
    } else if (is_among(word, "right slight_right sharp_right")) {
      turns |= kRightTurn;
    } else if (word == "reverse") {
      reverses = true;
    } else if (!word.empty()) {
      turns |= kStraightOn;
    }
  }
  if (turns != 0) return static_cast<int>(turns);
  return reverses ? kLeftTurn : kStraightOn;
}

void add_lane_arrows(std::string_view text, Point end, Street& street) {
  constexpr int kMostArrows = 40;
  if (text.empty() || std::ranges::count(text, '|') >= kMostArrows) return;
  TrafficTag tag{TrafficTag::Kind::Arrows, {end}};
  for (const std::string_view lane : words_of(text, "|")) tag.arrows.push_back(lane_turns_in(lower_case(lane)));
  street.traffic_tags.push_back(std::move(tag));
}

}  // namespace

double speed_in(std::string_view text) {
  const std::string list = lower_case(text);
  for (const std::string_view word : words_of(list, ";|,")) {
    if (const double speed = hourly_speed_in(word); speed >= 3 && speed <= 200) return round_to_mm(speed / 3.6);
  }
  return 0;
}

void add_road_rules(const MapFeature& road, Street& street) {
  if (street.kind == StreetClass::Path) return;
  const std::string own = runs_backwards(road) ? ":backward" : ":forward";
  street.speed_limit = speed_in(road.tag("maxspeed"));
  if (street.speed_limit == 0) {
    const double ahead = speed_in(road.tag("maxspeed" + own));
    const double back = street.one_way ? 0 : speed_in(road.tag("maxspeed:backward"));
    street.speed_limit = ahead > 0 && back > 0 ? std::min(ahead, back) : std::max(ahead, back);
  }
  const std::string_view ahead = road.tag("turn:lanes" + own);
  add_lane_arrows(ahead.empty() && street.one_way ? road.tag("turn:lanes") : ahead, street.points.back(), street);
  if (!street.one_way) add_lane_arrows(road.tag("turn:lanes:backward"), street.points.front(), street);
}

std::vector<TrafficTag::Kind> controls_in(const MapFeature& point) {
  const std::string_view kind = point.tag("highway");
  // A level crossing has the same tags for its own lights.
  const std::string_view crossing = point.has("railway") && kind != "crossing" ? "" : point.tag("crossing");
  std::vector<TrafficTag::Kind> controls;
  if (kind == "traffic_signals" || crossing == "traffic_signals" || point.tag("crossing:signals") == "yes")
    controls.push_back(TrafficTag::Kind::Signal);
  if (is_among(kind, "give_way stop")) controls.push_back(TrafficTag::Kind::GiveWay);
  if ((kind == "crossing" || !crossing.empty()) && !is_among(crossing, "unmarked no informal") &&
      point.tag("crossing:markings") != "no")
    controls.push_back(TrafficTag::Kind::Crossing);
  return controls;
}

}  // namespace cardo
