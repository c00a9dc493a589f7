#include "document/setting_places.hpp"

#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/relevance.hpp"
#include "document/settings/values.hpp"
#include "model/plan/coordinates.hpp"

namespace cardo::app {
namespace {

class Collector {
 public:
  /// `given` is that of the record that holds the field, if any does.
  void add(std::string label, std::optional<Coordinates>& field, std::optional<Vec2> chosen,
           std::vector<std::string>* given = nullptr, const std::string& key = {}) {
    if (!field && !chosen) return;
    places.push_back({std::move(label), field ? place_of(*field) : *chosen, field.has_value(), std::nullopt,
                      [&field, given, key](std::optional<Coordinates> place) {
                        field = place;
                        if (given != nullptr) mark_given(*given, key);
                      }});
  }

  void add_corners(const std::string& label, PointList& list) {
    constexpr int kMostCorners = 200;
    for (int i = 0; i < std::min(count_of(list.points), kMostCorners); ++i) {
      places.push_back({label + " " + std::to_string(i), place_of(list.points[i]), true, std::nullopt,
                        [&list, i](std::optional<Coordinates> place) {
                          if (place) list.points[i] = *place;
                        }});
    }
  }

  void add_patterns(StreetStyle& style, Vec2 centre) {
    if (!is_relevant("growth.patterns", style.method)) return;
    for (Pattern& pattern : style.growth.patterns) {
      add(label_of(pattern.type) + " pattern", pattern.centre, centre, &pattern.given, "centre");
      places.back().radius = pattern.radius;
    }
  }

  std::vector<SettingPlace> places;
};

}  // namespace

std::vector<SettingPlace> setting_places_of(Recipe& recipe, const Sites& sites) {
  Collector collector;
  collector.add("Town centre", recipe.sites.centre, sites.centre);
  collector.add("Harbour", recipe.sites.harbour, sites.harbour ? std::optional(sites.harbour->at) : std::nullopt);
  collector.add("Industry", recipe.sites.industry, sites.industry);
  collector.add("Airfield", recipe.sites.airfield,
                sites.airfield ? std::optional(sites.airfield->middle.at) : std::nullopt);
  for (DistrictEntry& district : recipe.districts.list) {
    collector.add("Core of " + district.name, district.core, std::nullopt, &district.given, "core");
    collector.add_corners(district.name, district.polygon);
  }
  collector.add("Root", recipe.streets.style.root, std::nullopt);
  collector.add_patterns(recipe.streets.style, sites.centre);
  for (StreetArea& area : recipe.streets.areas) {
    if (std::ranges::count(area.given, "growth.patterns") > 0) collector.add_patterns(area.style, sites.centre);
  }
  collector.add_corners("Node", recipe.streets.nodes);
  collector.add_corners("Boundary", recipe.streets.boundary);
  return std::move(collector.places);
}

}  // namespace cardo::app
