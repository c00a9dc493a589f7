#include "detail/agent.hpp"

namespace cardo {

Bulk bulk_of(AgentKind kind, int look) {
  if (kind == AgentKind::Person) return {{0.15, 0.225}, 1.75};
  return kind == AgentKind::Bus ? Bulk{{4.9, 1.2}, 3.05} : bulk_of(Prop{.kind = PropKind::Car, .variant = look});
}

double cycle_of(AgentKind kind, int /*look*/) {
  return std::array{1.45, 2.0, 2.14, 2.76, 2.95}.at(static_cast<int>(kind));
}

}  // namespace cardo
