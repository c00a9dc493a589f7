#pragma once

#include "model/plan/inputs.hpp"
#include "model/settings/recipe.hpp"

// A city keeps the contents of its files, which may since have gone. These throw `InputError`.
namespace cardo::app {

/// The inputs for a changed recipe. It reads only the files that are new, or that are to be decoded another way.
std::shared_ptr<const Inputs> inputs_for(const Recipe& recipe, const Recipe& before,
                                         const std::shared_ptr<const Inputs>& kept);

/// The same inputs with one file read again. A style or kit brings the others with it.
Inputs with_fresh(const std::filesystem::path& file, const Recipe& recipe, Inputs inputs);

}  // namespace cardo::app
