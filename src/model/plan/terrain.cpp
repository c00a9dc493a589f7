#include "model/plan/terrain.hpp"

namespace cardo {
namespace {

double falling_inland(double level, double shore) { return level - 0.09 * std::max(0.0, shore - 22); }

}  // namespace

double Terrain::above_water(Vec2 place, double freeboard) const {
  return falling_inland(water_level.at(place) + freeboard, shore.at(place));
}

double Terrain::street_level_at(Vec2 place) const {
  constexpr double kFreeboard = 2.6;
  if (!height.is_aligned_with(shore) || !height.is_aligned_with(water_level))
    return std::max(height.at(place), above_water(place, kFreeboard));
  const Field::Between column = height.between_columns(place.x);
  const Field::Between row = height.between_rows(place.y);
  return std::max(height.at(column, row),
                  falling_inland(water_level.at(column, row) + kFreeboard, shore.at(column, row)));
}

}  // namespace cardo
