#pragma once

#include <optional>

#include "base/context.hpp"
#include "generate/lots/indexed_rings.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// What motorways, railways and tunnels do to the land of the faces that they pass through.
struct CorridorLand {
  IndexedRings reserved;
  IndexedRings beds;         ///< Where no block can be.
  IndexedRings under_decks;  ///< In town, where there is room for a car.
};
CorridorLand corridor_land_of(const City& city);

/// It parts no land into faces, and has no frontage.
inline bool is_off_the_plane(const Street& street) {
  return is_motorway(street) || (street.storey == Storey::Tunnel && !street.imported);
}

/// The ground that a motorway or a railway lies on, and the mouths of a tunnel.
Region bed_of(const Street& street);
Region bed_of(const Rail& rail);

/// Without the streets that are off the plane. Nothing if there are none.
std::optional<Network> plane_network_of(const City& city, Context& context);

}  // namespace cardo
