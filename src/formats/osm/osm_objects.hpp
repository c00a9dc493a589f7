#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "formats/json_text.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// The objects of an OpenStreetMap file, in its own order.
struct OsmObjects {
  /// For a node that is known only by its place.
  static constexpr std::int64_t kNoId = std::numeric_limits<std::int64_t>::min();

  struct Object {
    std::int64_t id = 0;
    Tags tags;
    std::vector<std::int64_t> members;        ///< A way's nodes, or the ways of a relation.
    std::vector<std::optional<Vec2>> places;  ///< Those of a way's first nodes, where the way itself has them.
  };

  struct Node {
    std::int64_t id = 0;
    Vec2 at{0};
  };

  std::optional<Box> bounds;
  std::vector<Node> nodes;
  std::vector<Node> trees;
  std::vector<Object> ways;
  std::vector<Object> member_ways;  ///< As relations give them, with no tags.
  std::vector<Object> relations;
  std::string remark;  ///< Where Overpass says that it stopped short.
  Mishaps mishaps;
};

/// Whether Cardo makes any use of a tag.
bool is_useful_tag(std::string_view key);
/// Whether any of them says what a feature is.
bool has_subject(const Tags& tags);

/// From the south-west and north-east corners that a file declares, which may have the antimeridian between them.
inline Box bounds_between(Vec2 first, Vec2 second) {
  return Box::between(first, second + Vec2(first.x - second.x > 180 ? 360 : 0, 0));
}

// These throw `InputError` for a file that cannot be read at all.
RealMap read_osm_xml(std::string_view text);
RealMap read_osm_pbf(std::string_view bytes);
RealMap read_overpass_json(const Json& document);

/// Looks up the members. Of objects with one id, the last counts, unless it is only a bare copy. Throws `InputError`.
RealMap resolve(OsmObjects objects);

}  // namespace cardo
