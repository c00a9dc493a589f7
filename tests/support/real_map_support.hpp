#pragma once

#include <fmt/format.h>

#include <sstream>

#include "formats/osm/map_file.hpp"
#include "geometry/globe.hpp"
#include "support/support.hpp"

namespace cardo {

inline RealMap decode_map(const std::string& bytes) {
  FileSource source;
  source.add("map", bytes);
  return read_map({"map"}, source);
}

/// An OpenStreetMap file of 600 m square, drawn in metres, with the negative ids of an editor. Tags are "key=value".
struct OsmText {
  static std::string place_of(Vec2 at, const char* prefix = "") {
    const Vec2 degrees = Globe({10, 50}).degrees_of(at);
    return fmt::format(R"({0}lon="{1:.7f}" {0}lat="{2:.7f}")", prefix, degrees.x, degrees.y);
  }

  static std::string tags_of(const std::string& words) {
    std::string text;
    std::istringstream stream(words);
    for (std::string word; stream >> word;)
      text += fmt::format(R"(<tag k="{}" v="{}"/>)", word.substr(0, word.find('=')), word.substr(word.find('=') + 1));
    return text;
  }

  int node(Vec2 at, const std::string& tags = "") {
    const auto [found, is_new] = nodes.try_emplace(snap(at), last_id - 1);
    if (is_new) body += fmt::format(R"(<node id="{}" {}>{}</node>)", --last_id, place_of(at), tags_of(tags));
    return found->second;
  }

  int way(const Polyline& line, const std::string& tags) {
    std::string members;
    for (const Vec2 at : line) members += fmt::format(R"(<nd ref="{}"/>)", node(at));
    // Ways come before their nodes.
    body.insert(0, fmt::format(R"(<way id="{}">{}{}</way>)", --last_id, members, tags_of(tags)));
    return last_id;
  }

  int box(Vec2 low, Vec2 high, const std::string& tags) {
    return way({low, {high.x, low.y}, high, {low.x, high.y}, low}, tags);
  }

  void relation(const std::vector<int>& ways, const std::string& tags) {
    body += fmt::format(R"(<relation id="{}">)", --last_id);
    for (const int id : ways) body += fmt::format(R"(<member type="way" ref="{}" role=""/>)", id);
    body += tags_of("type=multipolygon " + tags) + "</relation>";
  }

  std::string text() const {
    return fmt::format("<osm><bounds {} {}/>{}</osm>", place_of(Vec2(-300), "min"), place_of(Vec2(300), "max"), body);
  }
  Inputs inputs() const { return {.map = std::make_shared<RealMap>(decode_map(text()))}; }

  static Recipe recipe(std::vector<std::string> assignments = {}) {
    assignments.emplace_back("osm.file=town.osm");
    return recipe_with(assignments);
  }

  City city(const std::vector<std::string>& assignments = {}) const {
    return city_from(recipe(assignments), 0, inputs());
  }

  std::string body;
  std::map<Point, int> nodes;
  int last_id = 0;
};

inline const Street& street_near(const City& city, Vec2 place) {
  return *std::ranges::min_element(
      city.network.streets, {}, [&](const Street& street) { return distance_to_line(metres(street.points), place); });
}

/// Four blocks of 100 m round the origin, with a row of houses in the south-western one.
inline OsmText small_town() {
  OsmText map;
  for (const double at : {-100.0, 0.0, 100.0}) {
    map.way({{at == 0 ? -400 : -100, at}, {-100, at}, {0, at}, {100, at}}, "highway=residential");
    map.way({{at, at == 0 ? -290 : -100}, {at, -100}, {at, 0}, {at, 100}}, "highway=tertiary");
  }
  for (const double x : {-88.0, -68.0, -48.0}) map.box({x, -90}, {x + 14, -76}, "building=house");
  map.box({-110, -110}, {110, 110}, "landuse=residential");
  return map;
}

/// The same with a tunnel under a house, and a viaduct.
inline OsmText town_with_tunnel() {
  OsmText map = small_town();
  map.way({{100, 50}, {130, 50}}, "highway=primary");
  map.way({{130, 50}, {200, 55}, {260, 50}}, "highway=primary tunnel=yes layer=-1");
  map.way({{-200, -50}, {-200, 60}, {-190, 200}}, "highway=motorway bridge=yes layer=1");
  map.box({150, 40}, {165, 65}, "building=house");
  return map;
}

}  // namespace cardo
