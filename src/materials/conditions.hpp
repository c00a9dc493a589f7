#pragma once

#include "model/settings/scene_settings.hpp"

namespace cardo {

/// What Cardo's own textures and tints depend on.
struct Conditions {
  Season season = Season::Summer;
  double wear = SceneSettings().wear;
  double hour = 12;
  double lamplight = 0;  ///< From 0 by day to 1 at night.
  int sharpness = 1;     ///< 2 doubles the texels each way of what a walker sees up close.

  bool operator==(const Conditions&) const = default;
  bool is_snowy() const { return season == Season::Winter; }
};

}  // namespace cardo
