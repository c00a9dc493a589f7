#include "base/error.hpp"
#include "generate/places/projection.hpp"

namespace cardo {

void project_from_degrees(const std::string& /*system*/, std::span<Vec2> /*places*/) {
  throw MissingModule("placing terrain.file by its coordinate system", "projections");
}

std::optional<double> geoid_height_at(Vec2 /*degrees*/) { return std::nullopt; }

}  // namespace cardo
