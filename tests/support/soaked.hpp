#pragma once

#include "support/support.hpp"

namespace cardo {

/// A city in which scripts/soak.py once found a fault.
inline City soaked_city(const std::string& name) {
  return city_from(load_recipe({CARDO_SOURCE_DIR "/tests/soaked/" + name + ".json"}).recipe);
}

}  // namespace cardo
