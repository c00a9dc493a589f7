#pragma once

#include <optional>

#include "edit/job.hpp"

// Small steps on the graph of streets. A street that they add may have no heights until `finish_streets`.
namespace cardo {

/// A place on a street's centre line.
struct Spot {
  int street = 0;  ///< Its slot.
  Vec2 at;
};

/// The nearest, of the streets whose paving is within `margin` of the place.
std::optional<Spot> nearest_street(const Plan& plan, Vec2 place, double margin);
/// The slot of the street at a place. Refuses if there is none.
int street_at(const Plan& plan, Vec2 place);
/// The node nearest to a place. Refuses if none is near.
Point node_at(const Plan& plan, Vec2 place);

inline Point other_end(const Street& street, Point node) {
  return street.points.front() == node ? street.points.back() : street.points.front();
}
/// The centre line, leading away from one of its nodes.
Polyline line_from(const Street& street, Point node);

/// The slots of a street and those that carry it on to the junction at each end.
std::vector<int> whole_street(const Plan& plan, int slot);

struct Crossing {
  double station = 0;
  Vec2 at;
  bool is_path = false;
};

/// Where a line meets streets that can have a junction, in order along it.
std::vector<Crossing> crossings_of(const Plan& plan, const Polyline& line);

/// Cuts a street in two, and returns the new node.
Point split_at(Plan& plan, const Spot& spot);

/// Refuses if it is locked.
const Street& unlocked_street(const Plan& plan, int slot);
/// Removes streets, unless that would cut off part of the city.
void remove_streets(Plan& plan, const std::vector<int>& slots);

}  // namespace cardo
