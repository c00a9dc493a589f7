#pragma once

#include <vector>

#include "model/plan/city.hpp"

namespace cardo {

/// Streets that run on from one another, each seen from its start: what people would call one street.
using Stroke = std::vector<Arm>;

/// Each street is in one stroke. At a junction, the straightest pairs of like arms run on.
std::vector<Stroke> strokes_of(const Network& network);

Polyline line_of(const Network& network, const Stroke& stroke);

}  // namespace cardo
