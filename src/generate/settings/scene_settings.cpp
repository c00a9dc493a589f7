#include "generate/settings/scene_settings.hpp"

#include "base/choice.hpp"
#include "base/record_list.hpp"

namespace cardo {
namespace {

std::vector<std::string_view> replaceable_types() {
  std::vector<std::string_view> types(kPropNames.begin(), kPropNames.end());
  types.insert(types.end(), kBodyNames.begin(), kBodyNames.end());
  types.push_back(kAnyTree);
  types.insert(types.end(), kSpeciesNames.begin(), kSpeciesNames.end());
  return types;
}

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> model_fields(ModelChoice& choice) {
  return {
      {"type", &choice.type, "", {},
       "A type of prop, a body of car, a species, or tree for all five species of tree", replaceable_types()},
      {"model", &choice.model, "", {},
       "A model whose front faces +z, or none", {kNoModel}},
      {"units", &choice.units, "", {},
       "The unit of the model's numbers; auto is what its file declares, or else metres",
       {"auto", "metres", "centimetres", "millimetres", "feet", "inches"}},
      {"up", &choice.up, "", {},
       "The model's axis that points up; auto is what its file declares, or else y", {"auto", "y", "z"}},
  };
}

}  // namespace

std::vector<Setting> scene_settings(Recipe& recipe) {
  SceneSettings& scene = recipe.scene;
  return {
      {"scene.time", &scene.time, "hours", {0, 24},
       "The hour, which places the sun and lights windows, signs and lamps; auto is day, with the sun of render.sun_*"},
      {"scene.season", choice_of(scene.season, kSeasons), "", {},
       "Blossom, full leaf, autumn leaves, or bare trees and snow", words_for(kSeasons)},
      {"scene.wear", &scene.wear, "", kShare,
       "Stains, patches, cracks and faded paint"},
      {"scene.traffic", &scene.traffic, "times", {0, 4},
       "Scales the moving vehicles that each district has at scene.time, in pictures and in play"},
      {"scene.people", &scene.people, "times", {0, 4},
       "The same for people"},
      {"scene.fonts", &scene.fonts, "", {},
       "TrueType or OpenType fonts for signs and name plates, tried in order before the built-in Latin one"},
      {"props.models", records_of(recipe.props.models, model_fields), "", {0, 100},
       R"(Your own models for props and trees, such as [["bench", "bench.glb"], ["wire", "none"]])"},
  };
}
// clang-format on

}  // namespace cardo
