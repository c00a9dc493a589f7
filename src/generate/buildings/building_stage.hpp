#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Fills in `buildings` and `empty_cells`. A lot that is left empty, or is too small or steep to build on, becomes a
/// park, square or car park.
void add_buildings(City& city, Context& context);

/// The same without a free skyline.
void build_on_lots(City& city, Context& context);

/// What a lot becomes when it has no building.
Use leftover_use(const Lot& lot, const Block& block, const City& city);

bool is_on_no_build(const Building& building, const Districts& districts);

}  // namespace cardo
