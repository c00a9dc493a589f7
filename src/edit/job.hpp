#pragma once

#include "base/context.hpp"
#include "edit/refusal.hpp"
#include "edit/store/plan.hpp"
#include "geometry/clip.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// One edit while it is being applied. If it is refused, the caller restores the plan to `start`.
struct Job {
  Plan& plan;
  const Inputs& inputs;
  Context& context;
  Plan::Mark start;

  const City& city() const { return plan.working; }
  /// Its own for each place in the list of edits.
  Random random() const { return city().random("edits").with(city().recipe.edits.size()); }
};

/// Such as "(12, -40)".
std::string place_text(Vec2 at);
/// Refuses with `reason` and the place.
[[noreturn]] void refuse_at(std::string_view reason, Vec2 at);

/// The `at` of an edit that has no other way to say where it applies.
Vec2 needed_place(const std::optional<Coordinates>& at);
Polyline places_of(const PointList& list);
Polyline places_of(const EditPlaces& places);
Brush brush_of(const EditPlaces& places, double radius);
/// The land under a brush.
Region outline_of(const Brush& brush);
Ring region_of(const PointList& corners);
/// The index of the district with this name, in any case.
int district_named(const std::string& name, const Districts& districts);

}  // namespace cardo
