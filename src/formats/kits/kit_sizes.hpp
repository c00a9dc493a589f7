#pragma once

#include <string>
#include <vector>

#include "formats/kits/model_file.hpp"

// What the sizes of a kit's models say of them. A kit is life-size, or else in tiles of a unit or two that are enlarged
// to fit. Each guess, and each model left out, adds to `warnings`.
namespace cardo {

bool has_volume(const Model& model);

/// Rescales the models whose size cannot be in metres, unless their units are stated. In a folder, the smaller ones
/// may be props in the same units.
void guess_units(std::vector<ModelFile>& files, bool is_folder, std::vector<std::string>& warnings);

/// For a folder: roads and pavements, and things such as bins and cars.
void leave_out_flat(std::vector<ModelFile>& files, std::vector<std::string>& warnings);
void leave_out_props(std::vector<ModelFile>& files, std::vector<std::string>& warnings);

/// Tells of models that seem to lie on their backs, or that will be enlarged though they seem life-size.
void warn_of_doubts(const std::vector<ModelFile>& files, std::vector<std::string>& warnings);

}  // namespace cardo
