#pragma once

#include "detail/city_detail.hpp"
#include "gameplay/ways.hpp"

namespace cardo {

/// An edge of the graph of pavements, which may be walked either way.
struct Walk {
  using Kind = WalkLine::Kind;

  Id id = 0;
  Kind kind = Kind::Pavement;
  int street = 0;
  Way way;
  bool marked = false;  ///< A crossing with stripes.
  bool signal = false;
};

/// The graph has four vertices for each street: one on each side of each end.
inline int walk_vertex_count(const Network& network) { return 4 * static_cast<int>(network.streets.size()); }
inline Id walk_vertex_id(const Network& network, int vertex) {
  return id_within(network.streets[vertex / 4].id, "vertex", vertex % 4);
}

/// Those of the streets at a node all lead to each other.
std::vector<Walk> walks_of(const CityDetail& detail);

}  // namespace cardo
