#pragma once

#include "edit/job.hpp"

namespace cardo {

// Designs for buildings whose place is the user's. They have their footprints, and are not yet on the ground.

/// On exactly this footprint, facing the nearest street. What is not chosen is as in `like`, if there is one, and else
/// as in the district.
Building designed_on(Job& job, const Polygon& footprint, const BuildingChoices& choices,
                     const Building* like = nullptr);

/// At its usual size, with its middle at a place. Its front is along the heading, and faces to the right of that.
Building designed_at(Job& job, const Pose& middle, const BuildingChoices& choices);

/// One of the library's models at this size, placed in the same way.
Building model_building(Job& job, const Pose& middle, int model, glm::dvec3 size, std::optional<Use> use);

/// The heading that makes a building at a place face the nearest street; east if there is none near.
Vec2 heading_to_face_street(const Plan& plan, Vec2 place);

/// The civic use that has a style of this name, if any has.
std::optional<Use> use_named_as(const Style& style);

}  // namespace cardo
