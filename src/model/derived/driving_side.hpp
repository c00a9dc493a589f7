#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Whether traffic keeps to the left: by `streets.drive_on`, or else by what a real map says or the country it is in.
bool keeps_left(const City& city);

}  // namespace cardo
