#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/memo.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "materials/natural_colours.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/paving.hpp"

namespace cardo {

struct AreaOutline;
struct Drive;
struct Waterside;
struct YardPlace;

/// Metres from the water's edge to the middle of a promenade.
inline constexpr double kPromenadeSetback = 4;

/// A city with what every chunk needs to know about it. It refers to the city.
class Survey {
 public:
  /// `eye` is where a picture is taken from the street.
  /// `waterside`, unless it is null, saves working that out.
  explicit Survey(const City& city, std::optional<Vec2> eye = {}, std::shared_ptr<const Waterside> waterside = {});

  ~Survey();

  const City& city() const { return *city_; }
  const Ground& ground() const { return ground_; }

  const Biomes& biomes() const { return biomes_; }
  const NaturalColours& colours() const { return colours_; }
  /// On the graded ground.
  Habitat habitat_at(Vec2 place) const { return biomes_.at(place, ground_.height_at(place)); }

  const Waterside& waterside() const { return *waterside_; }

  /// The level of detail for something that reaches so far from a place.
  int detail_at(Vec2 place, double reach = 0) const;

  /// Indices, in order, of the streets whose paving may reach the box, and of the lots and buildings that may.
  std::vector<int> streets_near(const Box& box) const;
  std::vector<int> lots_near(const Box& box) const;
  std::vector<int> buildings_near(const Box& box) const;
  /// The index of the lot that holds a place, or -1. `guess` is tried first.
  int lot_at(Vec2 place, int guess = -1) const;
  /// These are worked out once, and are safe on any thread.
  const JunctionShape& junction(int node) const;
  const std::vector<Polyline>& paths_on(int lot) const;
  const std::vector<Drive>& drives_on(int lot) const;
  const std::vector<YardPlace>& places_on(int lot) const;
  const std::vector<AreaOutline>& areas_of(int street) const;
  const std::vector<AreaOutline>& areas_at(int node) const;
  Vec2 middle_of(int street) const;
  /// The metres along an arm that its junction takes up.
  double reach_of(Arm arm) const;
  /// Null for an empty lot.
  const Building* building_on(int lot) const { return buildings_[lot]; }
  /// Whether the lot's building stands in a garden.
  bool has_garden(int lot) const { return gardens_[lot]; }
  /// Whether a place is in a building, or nearer to one than `margin`.
  bool is_by_building(Vec2 place, double margin) const;
  /// The same, or in or near a tunnel's cutting.
  bool is_built_on(Vec2 place, double margin) const;
  /// The same for each point of a line, and far quicker if they lie close together.
  std::vector<bool> built_on_along(const Polyline& line, double margin) const;
  Zone zone_of(const Lot& lot) const { return city_->districts.list[city_->blocks[lot.block].district].zone; }

 private:
  bool is_by_cutting(Vec2 place, double margin) const;

  const City* city_;
  std::optional<Vec2> eye_;
  Ground ground_;
  Biomes biomes_;
  NaturalColours colours_;
  std::shared_ptr<const Waterside> waterside_;
  SpatialIndex streets_;
  SpatialIndex lots_;
  SpatialIndex footprints_;
  std::vector<bool> gardens_;
  std::vector<Box> street_boxes_;
  std::vector<Box> lot_boxes_;
  std::vector<Box> building_boxes_;
  std::vector<const Building*> buildings_;
  Memo<JunctionShape> junctions_;
  Memo<Vec2> middles_;
  Memo<std::vector<Polyline>> paths_;
  Memo<std::vector<Drive>> drives_;
  Memo<std::vector<YardPlace>> places_;
  Memo<std::vector<AreaOutline>> areas_;
  Memo<std::vector<AreaOutline>> junction_areas_;
};

}  // namespace cardo
