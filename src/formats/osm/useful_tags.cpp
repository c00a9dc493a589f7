#include <algorithm>
#include <array>

#include "formats/osm/osm_objects.hpp"

#include "base/text.hpp"

namespace cardo {
namespace {

constexpr std::array<std::string_view, 10> kSubjects{"highway", "building", "building:part", "natural", "waterway",
                                                     "landuse", "leisure",  "amenity",       "place",   "man_made"};

}  // namespace

bool has_subject(const Tags& tags) {
  const auto railway = tags.find("railway");
  return std::ranges::any_of(kSubjects, [&](std::string_view key) { return tags.contains(key); }) ||
         (railway != tags.end() && is_among(railway->second, "rail light_rail narrow_gauge subway tram platform"));
}

bool is_useful_tag(std::string_view key) {
  constexpr std::array<std::string_view, 29> kDetails{
      "type",      "name",    "area",   "lanes",   "width",       "oneway",  "junction", "bridge",
      "tunnel",    "layer",   "level",  "indoor",  "footway",     "service", "height",   "min_height",
      "wall",      "shop",    "office", "parking", "location",    "zone",    "water",    "foot",
      "motorroad", "covered", "except", "railway", "driving_side"};
  constexpr std::array<std::string_view, 9> kStarts{"building:", "roof:",      "sidewalk", "lanes:",     "maxheight",
                                                    "maxspeed",  "turn:lanes", "crossing", "restriction"};
  return std::ranges::count(kSubjects, key) > 0 || std::ranges::count(kDetails, key) > 0 ||
         std::ranges::any_of(kStarts, [&](std::string_view start) { return key.starts_with(start); });
}

}  // namespace cardo
