#include "detail/agent.hpp"

#include "detail/stature.hpp"

namespace cardo {

Bulk bulk_of(AgentKind kind, int look) {
  if (kind == AgentKind::Person) return {{0.15, 0.225}, stature_of(look).height};
  if (kind == AgentKind::Bus) return {{4.9, 1.2}, 3.05};
  if (kind == AgentKind::Tram) return {{4.55, 1.2}, 5.4};
  if (kind == AgentKind::Train) return {{9.7, 1.45}, 5.4};
  const Prop car{.kind = PropKind::Car, .variant = look};
  Bulk bulk = bulk_of(car);
  if (car.body() == Body::Taxi) bulk.height += 0.16;  // Its sign.
  return bulk;
}

double cycle_of(AgentKind kind, int look) {
  // The radii of the wheels, in the order of `Body`.
  constexpr std::array kWheels{0.30, 0.32, 0.32, 0.37, 0.32, 0.38, 0.34, 0.44};
  if (kind == AgentKind::Person) return 0.8 * stature_of(look).height;
  return 2 * kPi * (kind >= AgentKind::Bus ? 0.47 : kWheels.at(look / kCarPaints));
}

}  // namespace cardo
