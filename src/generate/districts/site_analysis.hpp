#pragma once

#include "model/plan/city.hpp"

// Each function uses the recipe's pin if there is one, and throws `InputError` if the land there cannot take the site.
// `slope` is the rise per metre on a coarse grid, whose samples are the places considered.
namespace cardo {

/// The heart of the largest flat area near the water.
Vec2 choose_centre(const City& city, const Districts& districts, const Field& slope, Context& context);

/// On a large map, more such places a few kilometres apart, nearest first. The centre must have been chosen.
std::vector<Vec2> choose_subcentres(const City& city, const Districts& districts, const Field& slope);

/// A sheltered stretch of broad water with flat land behind it, in town but away from the centre.
std::optional<Pose> choose_harbour(const City& city, const Districts& districts, const Field& slope);

/// Flat land behind the harbour, or without one, outside the dense ring.
Vec2 choose_industry(const City& city, const Districts& districts, const Field& slope, Context& context);

/// The most level strip of dry land outside the town, if any will do.
std::optional<Airfield> choose_airfield(const City& city, const Districts& districts);

/// The strip at the recipe's pin, on its most level heading.
std::optional<Airfield> pinned_airfield(const City& city);

}  // namespace cardo
