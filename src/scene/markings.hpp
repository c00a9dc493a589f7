#pragma once

#include "scene/survey.hpp"

namespace cardo {

/// The painted shapes on a street: lane lines that stop short of junctions, stop lines and crossings.
Region markings_of(int street_index, const Survey& survey);

}  // namespace cardo
