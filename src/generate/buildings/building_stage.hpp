#pragma once

#include <span>

#include "base/context.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// What some lots, or one row of a painted skyline, give.
struct Yield {
  std::vector<Building> buildings;
  std::vector<int> empty_cells;  ///< The district of each.
};

/// Builds on one block at a time. It refers to the city, and needs all but its lots and buildings. Safe on any thread.
class BlockBuilder {
 public:
  explicit BlockBuilder(const City& city);

  /// Adds the buildings of a block's lots, the first of which has the index `first`, and finds a use for any left
  /// empty.
  void build_on(std::span<Lot> lots, int first, Yield& yield, Context& context) const;

 private:
  const City* city_;
  std::vector<Box> reaches_;  ///< Of each street's slopes.
  SpatialIndex streets_;
};

/// Fills in `buildings` and `empty_cells`. A lot that is left empty, or is too small or steep to build on, becomes a
/// park, square or car park.
void add_buildings(City& city, Context& context);

/// The same without a free skyline.
void build_on_lots(City& city, Context& context);

/// What a lot becomes when it has no building.
Use leftover_use(const Lot& lot, const Block& block, const City& city);

bool is_on_no_build(const Building& building, const Districts& districts);

}  // namespace cardo
