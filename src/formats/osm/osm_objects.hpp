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

  /// A member of a relation that is "from", "via" or "to".
  struct Role {
    std::string role;
    std::int64_t id = 0;
    bool is_way = false;
    std::optional<Vec2> at;  ///< A node's, where the relation itself has it.
  };

  struct Object {
    std::int64_t id = 0;
    Tags tags;
    std::vector<std::int64_t> members;        ///< A way's nodes, or the ways of a relation.
    std::vector<std::optional<Vec2>> places;  ///< Those of a way's first nodes, where the way itself has them.
    std::vector<Role> roles;
  };

  struct Node {
    std::int64_t id = 0;
    Vec2 at{0};
  };

  std::optional<Box> bounds;
  std::vector<Node> nodes;
  std::vector<Node> trees;
  std::vector<Object> controls;  ///< Nodes that may be signals, signs or crossings, each with its one place.
  std::vector<Object> ways;
  std::vector<Object> member_ways;  ///< As relations give them, with no tags.
  std::vector<Object> relations;
  std::string remark;  ///< Where Overpass says that it stopped short.
  Mishaps mishaps;

  /// To the last of `nodes`.
  void add_node_tag(std::string_view key, std::string_view value);
  /// To the last of `relations`, if it is a role that counts.
  void add_role(Role member);

  // These need the lists sorted by id.
  /// Null if the file lacks it.
  const Object* member_way(std::int64_t id) const;
  std::optional<Vec2> place_on(const Object& way, std::size_t index) const;
};

/// The values of `highway` that make a node a signal, a sign or a crossing.
inline constexpr std::string_view kControlWords = "traffic_signals give_way stop crossing";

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
/// Controls and restrictions become features with the tag `traffic`, which no file can give.
RealMap resolve(OsmObjects objects);

/// If the relation restricts the turns of cars, adds a feature for each: `traffic` is "no_turn" or "only_turn", and
/// its two lines lead away from the junction along the ways "from" and "to".
void add_restriction(const OsmObjects::Object& relation, const OsmObjects& objects, RealMap& map);

}  // namespace cardo
