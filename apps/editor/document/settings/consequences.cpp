#include "document/settings/consequences.hpp"

#include "base/lists.hpp"
#include "document/settings/values.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/settings.hpp"

namespace cardo::app {

void follow_defaults(const Recipe& before, Recipe& after) {
  if (before.osm.file.empty() != after.osm.file.empty()) {
    const auto usual_size = [](const Recipe& recipe) {
      return recipe.osm.file.empty() ? defaults_of(recipe).size : kUncropped;
    };
    if (after.size == usual_size(before)) after.size = usual_size(after);
  }
  if (before.terrain.template_name == after.terrain.template_name &&
      before.terrain.file.empty() == after.terrain.file.empty())
    return;
  Recipe old_defaults = defaults_of(before);
  Recipe new_defaults = defaults_of(after);
  const std::vector<Setting> was = settings_of(old_defaults);
  const std::vector<Setting> now = settings_of(new_defaults);
  const std::vector<Setting> own = settings_of(after);
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].key != "terrain.template" && value_text(own[i]) == value_text(was[i])) copy_value(now[i], own[i]);
  }
}

void complete_streets(const StreetSettings& before, StreetSettings& after) {
  TurtleSettings& turtle = after.style.turtle;
  if (turtle.axiom.empty() && !turtle.rules.empty() && before.style.turtle.rules.empty()) turtle.axiom.push_back('F');
  std::vector<Coordinates>& nodes = after.nodes.points;
  if (after.edges.size() > before.edges.size() && nodes == before.nodes.points) {
    while (count_of(nodes) <= after.edges.back().to && nodes.size() <= after.edges.size())
      nodes.push_back(nodes.empty() ? Coordinates{-50, 0} : Coordinates{nodes.back().x + 100, nodes.back().y});
  } else if (after.edges.empty() != nodes.empty() && !before.edges.empty()) {
    nodes.clear();
    after.edges.clear();
  } else if (after.edges.empty()) {
    for (int i = 1; i < count_of(nodes); ++i) after.edges.push_back({.from = i - 1, .to = i, .given = {"from", "to"}});
  }
}

}  // namespace cardo::app
