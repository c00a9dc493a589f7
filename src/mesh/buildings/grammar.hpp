#pragma once

#include <optional>

#include "materials/facade.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/walls.hpp"
#include "style/scope.hpp"

// Runs a style's rules: a split grammar after Wonka and others (2003) and Müller and others (2006).
namespace cardo {

struct FacadeBrief {
  const Building* building = nullptr;
  const Wall* wall = nullptr;
  Scope scope;
  Random random{0};
  const Ground* ground = nullptr;  ///< Without it, nothing is buried.
  std::optional<double> door;      ///< The entrance's station, if it is on this wall.
  bool shallow = false;            ///< Leave out relief that is too slight to see from afar.
  bool tiled = false;              ///< Leave `bays` to a texture.
  double doorstep = 0;             ///< How far above the ground the door is, at the top of its steps.
};

/// The brief's scope with what the wall and the level of detail say.
Scope scope_on(const Wall& wall, const Building& building, Scope scope, int lod);

/// Both throw `InputError` for rules that do not end, or that split a wall into far too many shapes.
Facade derive_face(const FacadeBrief& brief, const Shape& face);
Facade derive_step(const FacadeBrief& brief, const Step& step, const Shape& shape);

}  // namespace cardo
