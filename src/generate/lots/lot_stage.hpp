#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "generate/lots/civic.hpp"
#include "model/plan/city.hpp"

namespace cardo {

std::vector<std::string_view> lot_methods();

/// Cuts every block into lots that cover it. A lot that is meant for a building fronts a street.
std::vector<Lot> make_lots(const City& city, Context& context);

/// Cuts part of a block as the block would be cut. The lots have no `block` yet.
std::vector<Lot> lots_in(const TaggedPolygon& land, const Block& block, const City& city);

/// The same for a whole block that has a civic claim.
std::vector<Lot> lots_with(const Claim& claim, const Block& block, const City& city);

Id lot_id(const TaggedPolygon& shape);

}  // namespace cardo
