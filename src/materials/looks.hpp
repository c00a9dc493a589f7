#pragma once

#include <map>
#include <memory>
#include <string>

#include "materials/conditions.hpp"
#include "materials/lettering/fonts.hpp"
#include "materials/own_textures.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// All that meshes depend on besides the plan.
struct Looks {
  static constexpr int kNoModel = -1;

  Conditions conditions;
  OwnTextures textures;
  Fonts fonts;
  std::shared_ptr<const Library> library;          ///< It holds the models.
  std::map<std::string, int, std::less<>> models;  ///< For each type of `props.models`, an index or `kNoModel`.
};

/// Those of a recipe, whose files `inputs` must hold. Throws `InputError`.
Looks looks_of(const Recipe& recipe, const Inputs& inputs);

/// Empty, or a warning that names the letters of the city's signs and street names that no font has.
std::string missing_letters(const City& city, const Inputs& inputs);

}  // namespace cardo
