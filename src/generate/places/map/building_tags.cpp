#include "generate/places/map/building_tags.hpp"

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "generate/places/map/tag_values.hpp"
#include "geometry/convex.hpp"

namespace cardo {
namespace {

constexpr double kUsualFloor = 3.2;

std::string_view kind_of(const MapFeature& building) { return building.tag("building"); }

}  // namespace

TaggedSize tagged_size_of(const MapFeature& feature) {
  TaggedSize tagged{.height = length_in(feature.tag(feature.has("height") ? "height" : "building:height")),
                    .levels = count_in(feature.tag("building:levels")),
                    .rise = length_in(feature.tag("roof:height")),
                    .roof = roof_in(feature.tag(feature.has("roof:shape") ? "roof:shape" : "building:roof:shape"))};
  if (tagged.height < 0.5) tagged.height.reset();
  if (tagged.levels < 0.5) tagged.levels.reset();
  if (const std::optional<double> levels = count_in(feature.tag("roof:levels")); levels > 0 && !tagged.rise)
    tagged.rise = 2.6 * levels.value_or(0);
  const double floor = tagged.height && tagged.levels ? *tagged.height / *tagged.levels : kUsualFloor;
  tagged.bottom =
      length_in(feature.tag("min_height")).value_or(floor * count_in(feature.tag("building:min_level")).value_or(0));
  return tagged;
}

Vec2 downhill_in(const MapFeature& feature, const Ring& plan) {
  const std::optional<Bearing> bearing =
      bearing_in(feature.tag(feature.has("roof:direction") ? "roof:direction" : "roof:slope:direction"));
  if (!bearing) {
    // The ridge runs along or across the longer side.
    const std::string_view orientation = feature.tag("roof:orientation");
    if (orientation == "across") return smallest_box(plan).axis;
    return orientation == "along" ? left_of(smallest_box(plan).axis) : Vec2(0);
  }
  // A direction that is nearly square to a wall is meant to be.
  const Vec2 given = direction_at(radians(90 - bearing->degrees));
  Vec2 best = given;
  double nearest = portable::cos(radians(bearing->slack));
  for (int i = 0; i < count_of(plan); ++i) {
    const Vec2 wall = metres(cyclic(plan, i + 1)) - metres(plan[i]);
    const Vec2 out = -left_of(unit(wall));
    if (length(wall) < 1.5 || dot(out, given) <= nearest) continue;
    nearest = dot(out, given);
    best = out;
  }
  return best;
}

std::optional<Use> use_in(const MapFeature& building) {
  const std::string_view kind = kind_of(building);
  const std::string_view amenity = building.tag("amenity");
  if (is_among(kind, "church cathedral chapel") || amenity == "place_of_worship") return Use::Church;
  if (kind == "hospital" || amenity == "hospital") return Use::Hospital;
  if (kind == "school" || amenity == "school") return Use::School;
  if (amenity == "police") return Use::Police;
  if (kind == "fire_station" || amenity == "fire_station") return Use::FireStation;
  if (amenity == "townhall") return Use::TownHall;
  if (is_among(kind, "industrial warehouse factory manufacture hangar barn")) return Use::Industrial;
  if (is_among(kind, "retail supermarket kiosk")) return Use::Retail;
  if (is_among(kind, "commercial office hotel") || building.has("office")) return Use::Commercial;
  if (building.has("shop")) return Use::Mixed;
  return is_among(kind, "house detached residential apartments terrace semidetached_house bungalow dormitory villa")
             ? std::optional(Use::Residential)
             : std::nullopt;
}

bool is_outbuilding(const MapFeature& building, double area) {
  return is_among(kind_of(building), "garage garages shed hut carport greenhouse service roof toilets") ||
         building.tag("wall") == "no" || area < 16;
}

std::optional<int> usual_floors(const MapFeature& building) {
  if (is_among(kind_of(building), "bungalow cabin kiosk supermarket industrial warehouse factory hangar barn"))
    return 1;
  if (is_among(kind_of(building), "house detached terrace semidetached_house villa retail")) return 2;
  return use_in(building) == Use::Church ? std::optional(1) : std::nullopt;
}

std::vector<WeightedStyle> styles_for(Use use, int floors, double area, bool roofed, const District& district,
                                      const City& city) {
  const auto among = [&](std::initializer_list<std::pair<std::string_view, double>> names) {
    std::vector<WeightedStyle> styles;
    for (const auto& [name, weight] : names) styles.push_back({city.library->find_style(path_of(name)), weight});
    return styles;
  };
  if (is_civic(use) && floors < 8) return among({{name_of(use), 1}});
  if (district.buildings.chosen_styles) return district.buildings.styles;
  if (use == Use::Industrial && floors < 4) return among({{floors > 1 ? "factory" : "warehouse", 1}});
  if (floors < 2 && area > 400) return among({{use == Use::Retail ? "mall" : "warehouse", 1}});
  if (floors > 11)
    return use == Use::Residential ? among({{"slab", 3}, {"stepped-tower", 1}})
                                   : among({{"glass-tower", 1}, {"stepped-tower", 1}, {"office", 1}, {"slab", 1}});
  if (use == Use::Commercial && floors > 3 && !roofed) return among({{"office", 2}, {"walk-up", 1}});
  if (floors > 7) return among({{"slab", 2}, {"walk-up", 1}});
  if (floors < 3 && district.zone > Zone::Mixed) return among({{"house", 1}});
  // The Americas build their cities' blocks in brick, with flat roofs.
  if (city.terrain->real && city.terrain->real->origin.x < -30 && !roofed) return among({{"walk-up", 1}});
  if (area > 900 && !roofed) return among({{"slab", 1}, {"town-house", 1}, {"paris-block", floors > 3 ? 1 : 0}});
  return among({{"town-house", 5}, {"paris-block", floors > 4 ? 1.5 : 0}, {"slab", floors > 4 && !roofed ? 1 : 0}});
}

}  // namespace cardo
