#pragma once

#include "generate/streets/graph/graph_builder.hpp"
#include "generate/transport/corridors.hpp"

namespace cardo {

struct InterchangeBrief {
  static constexpr double kReach = 250;

  std::optional<Vec2> near;  ///< With it there is only one, within `kReach` metres of there.
  bool has_roundabouts = true;
};

/// Gives the motorways interchanges with the main roads, each of the kind that there is room for, and takes out the
/// roads that are in their way.
void choose_interchanges(Corridors& corridors, GraphBuilder& roads, const City& city,
                         const InterchangeBrief& brief = {});

/// Adds the last few metres of each slip road that ends on a main road, so that it gets a level junction there.
void add_ramp_stubs(Corridors& corridors, GraphBuilder& roads);

/// Where that stub starts, on the main road, and where it ends.
Pose terminal_of(const Guideway& ramp);
Vec2 stub_end(const Guideway& ramp);

/// Leads a slip road to the junction that its stub has, and takes its height and its name from there.
void attach_to_stub(Guideway& ramp, const Network& network);

}  // namespace cardo
