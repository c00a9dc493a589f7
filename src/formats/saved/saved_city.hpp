#pragma once

#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

// The .cardo file, which docs/saved-cities.md describes.
namespace cardo {

struct SavedCity {
  City city;
  Inputs inputs;
  bool lacks_edit_log = false;  ///< It needs `recover_edit_log`.
};

/// The archive's bytes. `inputs` are those that the city was made from.
std::string save_city(const City& city, const Inputs& inputs);

/// Generates nothing, and reads nothing but these bytes. Throws `InputError`.
SavedCity open_city(std::string_view bytes);
/// The same from the files in the archive, by name.
SavedCity open_city(const std::map<std::string, std::string>& files);

}  // namespace cardo
