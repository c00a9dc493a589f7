#pragma once

#include <string_view>

#include "gameplay/gameplay.hpp"

namespace cardo {

/// The layer "tree" or "prop".
void list_fixtures(const Gameplay& gameplay, std::string_view layer, const Box& box, const FeatureSink& sink);

/// The arm at whose node a signal that stands along a street stops traffic.
Arm mouth_of(const Prop& signal, int street, const Network& network);

}  // namespace cardo
