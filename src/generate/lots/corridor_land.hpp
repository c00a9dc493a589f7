#pragma once

#include <optional>

#include "base/context.hpp"
#include "generate/lots/outlines.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// What motorways, railways and tunnels do to the land of the faces that they pass through.
struct CorridorLand {
  Outlines reserved;
  Outlines beds;         ///< Where no block can be.
  Outlines under_decks;  ///< In town, where there is room for a car.
};
CorridorLand corridor_land_of(const City& city);

/// The ground that a motorway or a railway lies on, and the mouths of a tunnel.
Region bed_of(const Street& street);
Region bed_of(const Rail& rail);

/// The streets that part the land into faces: all but motorways and tunnels. Nothing if that is all of them.
std::optional<Network> plane_network_of(const City& city, Context& context);

}  // namespace cardo
