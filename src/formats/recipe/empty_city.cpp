#include "formats/recipe/empty_city.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "base/text.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/generate.hpp"
#include "generate/settings/settings.hpp"

namespace cardo {
namespace {

/// Each is KEY=VALUE.
using Changes = std::vector<std::string>;

/// What might give a town, the least drastic first. The user's files stay.
Changes possible_changes(Recipe recipe) {
  constexpr double kRoomy = 600;
  Recipe usual = defaults_of(recipe);
  const std::vector<Setting> defaults = settings_of(usual);
  const std::vector<Setting> settings = settings_of(recipe);
  Changes changes;
  for (std::size_t i = 0; i < settings.size(); ++i) {
    const std::string& key = settings[i].key;
    if (key.find('.') == std::string::npos || reach_of_setting(key) == FirstChange::Nothing ||
        settings[i].takes_files())
      continue;
    const Json value = value_of(defaults[i], std::nullopt);
    if (value != value_of(settings[i], std::nullopt))
      changes.push_back(key + "=" + (value.is_string() ? value.get<std::string>() : json_text(value)));
  }
  if (!recipe.osm.file.empty()) {
    changes.emplace_back("osm.mode=fill");
    return changes;
  }
  if (std::min(recipe.size.width, recipe.size.height) < kRoomy)
    changes.push_back(fmt::format("size={}", std::max({recipe.size.width, recipe.size.height, kRoomy})));
  changes.emplace_back("terrain.water=none");
  return changes;
}

class Diagnosis {
 public:
  Diagnosis(const Recipe& recipe, const Inputs& inputs, Context& context)
      : recipe_(&recipe), inputs_(&inputs), context_(&context) {}

  bool gives_town(const Changes& changes) const {
    context_->report(0);
    Context quiet = context_->unheard();
    try {
      Recipe recipe = *recipe_;
      assign_settings(recipe, changes, {});
      return !generate(recipe, *inputs_, quiet).buildings.empty();
    } catch (const InputError&) {
      return false;
    }
  }

  /// As few as it can find. Each round halves its way to the last change that is needed. Empty if none will do.
  Changes needed_of(const Changes& all) const {
    if (!gives_town(all)) return one_of(all);
    Changes needed;
    for (int enough = count_of(all); enough > 0 && (needed.empty() || !gives_town(needed)); --enough) {
      for (int too_few = 0; too_few + 1 < enough;) {
        const int middle = (too_few + enough) / 2;
        (gives_town(flatten<std::string>({{all.begin(), all.begin() + middle}, needed})) ? enough : too_few) = middle;
      }
      needed.insert(needed.begin(), all[enough - 1]);
    }
    const Changes one = needed.size() > 1 ? one_of(all) : Changes();
    return one.empty() ? needed : one;
  }

 private:
  Changes one_of(const Changes& all) const {
    const auto found = std::ranges::find_if(all, [&](const std::string& change) { return gives_town({change}); });
    return found == all.end() ? Changes() : Changes{*found};
  }

  const Recipe* recipe_;
  const Inputs* inputs_;
  Context* context_;
};

const char* fault_of(const City& city) {
  const bool is_real = !city.recipe.osm.file.empty();
  if (city.network.streets.empty()) {
    return is_real ? "osm.file has no streets on the map for new lots to stand on"
                   : "the land has no room for a street: it is too small, steep or wet";
  }
  return is_real && city.recipe.osm.mode == "mapped" ? "osm.file has no buildings on the map"
                                                     : "no lot beside these streets could be built on";
}

}  // namespace

void warn_if_empty(const City& city, const Inputs& inputs, Context& context) {
  const std::optional<HeightMap>& skyline = city.districts->height_map;
  if (!city.buildings.empty() || !city.recipe.wants_buildings() || (skyline && skyline->is_blank())) return;
  context.stage("diagnosis", [&] {
    const Diagnosis diagnosis(city.recipe, inputs, context);
    if (!city.recipe.edits.empty() && diagnosis.gives_town({})) return;
    const Changes needed = diagnosis.needed_of(possible_changes(city.recipe));
    const char* fault = fault_of(city);
    context.warn(needed.empty()
                     ? fmt::format("{}. Change the seed, the size or the files that shape the land", fault)
                     : fmt::format("{}. For a town, set {}", fault, join({needed.begin(), needed.end()}, " and ")));
  });
}

}  // namespace cardo
