#pragma once

#include "edit/job.hpp"
#include "generate/streets/graph/street_line.hpp"

namespace cardo {

/// The class, width and name that an edit asks for.
StreetSpec spec_of(const StreetChoices& choices);

/// A Catmull-Rom spline.
Polyline curve_through(const Polyline& points);

/// Adds a street along a line, with a junction wherever it ends on another or crosses one. Refuses unless it joins
/// the network and every piece is sound. Returns the slots of the pieces.
std::vector<int> insert_street(Plan& plan, const Polyline& line, const StreetSpec& spec);

/// The same, but leaves the plan as it was and returns false.
bool try_street(Plan& plan, const Polyline& line, const StreetSpec& spec);

/// Joins each part of the network that is cut off to the rest, or else removes it. Refuses if it is locked or large.
void reconnect(Plan& plan);

}  // namespace cardo
