#pragma once

#include <vector>

#include "base/memo.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/derived/roadbed.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Negative inside.
double gap_to_footprint(const Polygon& footprint, Vec2 place);

/// Finds a city's streets, lots and buildings by place. It refers to the city, and is safe on any thread.
class CityIndex {
 public:
  explicit CityIndex(const City& city);

  const City& city() const { return *city_; }

  /// Indices, in order, of the streets whose paving may reach the box, and of the lots and buildings that may.
  std::vector<int> streets_near(const Box& box) const;
  std::vector<int> lots_near(const Box& box) const;
  std::vector<int> buildings_near(const Box& box) const;
  std::vector<int> rails_near(const Box& box) const;
  /// The streets, and the rails that have beds of their own.
  std::vector<Roadbed> roadbeds_near(const Box& box) const;
  /// The index of the lot that holds a place, or -1. `guess` is tried first.
  int lot_at(Vec2 place, int guess = -1) const;

  /// Half-way along it.
  Vec2 middle_of(int street) const;
  /// Null for an empty lot.
  const Building* building_on(int lot) const { return buildings_[lot]; }
  /// Whether the lot's building stands in a garden.
  bool has_garden(int lot) const { return gardens_[lot]; }
  Zone zone_of(const Lot& lot) const { return city_->districts->list[city_->blocks[lot.block].district].zone; }

  /// Whether a place is in a building, or nearer to one than `margin`.
  bool is_by_building(Vec2 place, double margin) const;
  /// The same for each point of a line, and far quicker if they lie close together.
  std::vector<bool> by_building_along(const Polyline& line, double margin) const;

 private:
  const City* city_;
  SpatialIndex streets_;
  SpatialIndex lots_;
  SpatialIndex footprints_;
  std::vector<bool> gardens_;
  std::vector<Box> street_boxes_;
  std::vector<Box> rail_boxes_;
  std::vector<Box> lot_boxes_;
  std::vector<Box> building_boxes_;
  std::vector<const Building*> buildings_;
  Memo<Vec2> middles_;
};

/// The place that decides which chunk or tile has it.
inline Vec2 middle_of(const Rail& rail) { return halfway_along(metres(rail.points)).at; }
inline Vec2 middle_of(const Building& building) { return metres(snap(centroid_of(building.footprint[0]))); }

}  // namespace cardo
