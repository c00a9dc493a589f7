#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "model/plan/real_map.hpp"

namespace cardo {

/// The objects of an OpenStreetMap file, in its own order.
struct OsmObjects {
  struct Object {
    std::int64_t id = 0;
    Tags tags;
    std::vector<std::int64_t> members;  ///< A way's nodes, or the ways of a relation.
  };

  struct Node {
    std::int64_t id = 0;
    Vec2 at{0};
  };

  std::optional<Box> bounds;
  std::vector<Node> nodes;
  std::vector<Node> trees;
  std::vector<Object> ways;
  std::vector<Object> relations;
  Mishaps mishaps;
};

/// Whether Cardo makes any use of a tag.
bool is_useful_tag(std::string_view key);

// These throw `InputError` for a file that cannot be read at all.
OsmObjects read_osm_xml(std::string_view text);
OsmObjects read_osm_pbf(std::string_view bytes);

/// Looks up the members. Of objects with one id, the last counts.
RealMap resolve(OsmObjects objects);

}  // namespace cardo
