#pragma once

#include <map>
#include <string>

#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

// A plan and its inputs as text and bytes, in the layout that docs/saved-cities.md gives. Whatever is read is checked,
// and refused with an `InputError`.
namespace cardo {

/// Contents by name.
using Files = std::map<std::string, std::string>;

/// A city with no edits has none, nor has one that was saved before logs were kept.
inline constexpr const char* kEditLogFile = "plan/edits.json";

void write_inputs(const Inputs& inputs, Files& files);
Inputs read_inputs(const Files& files);

/// Everything but the recipe and the library.
void write_plan(const City& city, Files& files);
/// The city must have those two already.
void read_plan(const Files& files, const Inputs& inputs, City& city);

/// Part of a plan. Lots and buildings refer to these lists.
struct Features {
  std::vector<Street> streets;
  std::vector<Block> blocks;
  std::vector<Lot> lots;
  std::vector<Building> buildings;
};

/// One line of JSON, which names the city's districts, styles and models.
std::string features_text(const Features& features, const City& city);
Features read_features(const std::string& text, const City& city);

}  // namespace cardo
