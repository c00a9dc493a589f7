#pragma once

#include "model/plan/city.hpp"
#include "style/scope.hpp"

namespace cardo {

/// What the building's style sees, when it has so many floors.
Scope scope_of(const Building& building, const City& city, int storeys);
inline Scope scope_of(const Building& building, const City& city) {
  return scope_of(building, city, building.floors());
}

/// The same, with the wall colour of its district's palette.
Scope painted_scope_of(const Building& building, const City& city);
Finish roofing_of(const Building& building, const City& city);

/// The name of its style, or of the kit's model at its foot.
const std::string& style_name(const Building& building, const City& city);

}  // namespace cardo
