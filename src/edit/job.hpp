#pragma once

#include <set>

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
  int index = 0;             ///< In the list of edits.
  int draw = 0;              ///< Keys its random values.
  bool is_replayed = false;  ///< It is from a list, which may have been written for another city.
  /// The features that it is aimed at. What it undoes of earlier edits is replaced on these, and lost on any other.
  std::set<Id> chosen;
  std::optional<EditTarget> target;
  Subject target_kind = Subject::Building;
  bool builds_motorway = false;

  const City& city() const { return plan.working; }
  Random random() const { return city().random("edits").with(static_cast<std::size_t>(draw)); }
  /// Says how it was applied. One that `warns` is not what its user would expect.
  void note(std::string text, bool warns = false) const;
  /// The same job from now on, for a step whose repairs must not see the steps before it.
  Job next_step() const;
  /// Adds a feature, as it is before the edit, to `chosen` and to the target.
  void aim_at(Subject kind, Id feature, const Box& bounds);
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
/// A simple outline through the corners, whichever way they run. Refuses if it crosses itself.
Polygon outline_through(const PointList& corners, StreetShape shape = StreetShape::Straight);
/// The index of the district with this name, in any case.
int district_named(const std::string& name, const Districts& districts);

}  // namespace cardo
