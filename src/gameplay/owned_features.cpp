#include "gameplay/owned_features.hpp"

#include <algorithm>
#include <utility>

#include "gameplay/plan_features.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

Vec2 middle_of(const Feature& feature) {
  const Polyline line = flat(feature.parts[0]);
  if (feature.form == Feature::Form::Area) return metres(snap(centroid_of(snap(line))));
  return feature.form == Feature::Form::Point ? line[0] : halfway_along(line).at;
}

void list_cut_water(const City& city, const Box& box, const FeatureSink& sink) {
  for (const Polygon& water : city.terrain->water) {
    if (!bounds_of(water[0]).meets(box)) continue;
    for (const Polygon& piece : nest_rings(intersection(water, {ring_of(box)}))) {
      const Id id = id_within(city.id_of(std::ranges::min(piece[0])), "water", city.id_of(snap(box.low)));
      sink(polygon_feature("water", id, piece));
    }
  }
}

}  // namespace

void list_owned_features(const CityIndex& index, const Gameplay& gameplay, std::string_view layer, const Box& box,
                         const FeatureSink& sink) {
  const City& city = index.city();
  const auto give = [&](Feature feature) {
    for (Track& track : feature.parts) {
      for (glm::dvec3& at : track)
        at = {round_to_mm(at.x + city.terrain->origin().x), round_to_mm(at.y + city.terrain->origin().y), at.z};
    }
    sink(std::move(feature));
  };
  const auto owns = [&](Vec2 middle) { return box.contains(city.bounds().grown(-1e-4).nearest(middle)); };
  const auto give_if_owned = [&](Feature feature) {
    if (owns(middle_of(feature))) give(std::move(feature));
  };

  if (layer == "water" && city.terrain->province) {
    list_cut_water(city, box, give);
  } else if (layer == "building") {
    for (const int i : index.buildings_near(box)) {
      if (owns(middle_of(city.buildings[i]))) give(feature_of(city.buildings[i], city));
    }
  } else if (layer == "lot") {
    for (const int i : index.lots_near(box.grown(1))) {
      Feature lot = feature_of(city.lots[i], city);
      const Building* building = index.building_on(i);
      if (owns(building != nullptr ? middle_of(*building) : middle_of(lot))) give(std::move(lot));
    }
  } else if (std::ranges::count(kPlanLayers, layer) > 0) {
    list_plan_features(city, layer, box.grown(0.01), give_if_owned);
  } else {
    gameplay.list(layer, box.grown(0.01), give_if_owned);
  }
}

}  // namespace cardo
