#pragma once

#include <string_view>

#include "gameplay/gameplay.hpp"

namespace cardo {

/// Those features of a plan or gameplay layer that belong to a box, so that boxes which cover the map list each once.
/// A feature belongs where its middle is, and a lot goes with its building. A province's water runs on into its
/// neighbours, so that is cut to the box. Places are moved to the world's coordinates.
void list_owned_features(const CityIndex& index, const Gameplay& gameplay, std::string_view layer, const Box& box,
                         const FeatureSink& sink);

}  // namespace cardo
