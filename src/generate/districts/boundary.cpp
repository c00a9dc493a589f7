#include "generate/districts/boundary.hpp"

#include "base/error.hpp"
#include "model/derived/painted_map.hpp"
#include "model/plan/coordinates.hpp"

namespace cardo {

std::optional<Field> permitted_ground(const City& city, const Inputs& inputs) {
  const StreetSettings& settings = city.recipe.streets;
  const std::vector<Coordinates>& corners = settings.boundary.points;
  if (settings.boundary_map.empty() && corners.empty()) return std::nullopt;
  if (!corners.empty() && corners.size() < 3) throw InputError("streets.boundary needs at least three corners");

  const double spacing = std::max(4.0, length(city.bounds().size()) / 2000);
  Field permitted(city.bounds(), spacing, 1);
  if (!settings.boundary_map.empty()) {
    permitted = spread_over(greys_of(inputs.picture(settings.boundary_map)), city.bounds(), spacing);
    for (float& value : permitted.samples().values()) value -= 0.4F;
  }
  if (!corners.empty()) {
    Ring ring;
    for (const Coordinates corner : corners) ring.push_back(snap(place_of(corner)));
    permitted.for_each_sample([&](glm::ivec2 at, float& value) {
      value = std::min(value, contains(ring, snap(permitted.position(at.x, at.y))) ? 1.0F : -1.0F);
    });
  }
  permitted = distance_to_level(permitted, 0, Terrain::kFarFromShore);
  bool has_room = false;
  permitted.for_each_sample([&](glm::ivec2 at, float value) {
    has_room = has_room || (value > 0 && city.terrain->shore.at(permitted.position(at.x, at.y)) > 0);
  });
  if (!has_room)
    throw InputError("streets.boundary_map or streets.boundary forbids all of the land; black is forbidden");
  return permitted;
}

}  // namespace cardo
