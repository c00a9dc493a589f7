#pragma once

#include "model/plan/city.hpp"

// How busy each part of a city is, at the hour of its scene.
namespace cardo {

/// On each kilometre of one lane.
double vehicles_on(const Street& street, Zone zone, const SceneSettings& scene);
/// Those who are out, having left by its door.
double people_from(const Building& building, Zone zone, const SceneSettings& scene);

}  // namespace cardo
