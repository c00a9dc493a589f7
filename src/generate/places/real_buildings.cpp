#include "generate/places/real_buildings.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/lists.hpp"
#include "generate/buildings/grounding.hpp"
#include "generate/places/map/building_tags.hpp"
#include "generate/places/map/tag_values.hpp"
#include "generate/places/real_masses.hpp"
#include "generate/places/real_passages.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/derived/building_style.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

/// A building before its neighbours are known.
struct Draft {
  MappedArea outline;
  std::vector<const MappedArea*> parts;
  TaggedSize tagged;
  double area = 0;
  Vec2 middle{0};
  bool is_slight = false;  ///< A shed or the like.
  double floors = 1;
};

class Architect {
 public:
  Architect(const Place& place, const Field& coverage, const City& city)
      : city_(&city), coverage_(&coverage), ground_(city), covered_(place, city, ground_), index_(city.bounds(), 40) {
    for (const MappedArea& outline : place.buildings) add(outline);
    for (const MappedArea& part : place.parts) {
      const Point inside = point_inside(part.shape[0], 0.1);
      const std::vector<int> near = index_.items_near({metres(inside), metres(inside)});
      const auto owner = std::ranges::find_if(near, [&](int i) {
        return contains(drafts_[i].outline.shape, inside) && drafts_[i].outline.source->has("building");
      });
      if (owner == near.end()) {
        add(part);
      } else {
        drafts_[*owner].parts.push_back(&part);
      }
    }
  }

  std::size_t count() const { return drafts_.size(); }

  void choose_floors(int index) {
    Draft& draft = drafts_[index];
    draft.floors = known_floors(draft).value_or(guessed_floors(draft));
    for (const MappedArea* part : draft.parts)
      draft.floors = std::max(draft.floors, tagged_size_of(*part->source).levels.value_or(0));
  }

  Building build(int index) const {
    const Draft& draft = drafts_[index];
    const MapFeature& source = *draft.outline.source;
    const Districts& districts = city_->districts;
    const Random random =
        city_->random("real buildings", city_->recipe.seeds.buildings).with(key_of(snap(draft.middle)));
    Building building{
        .id = id_at(snap(draft.middle), std::ranges::min(draft.outline.shape[0])),
        .district = districts.nearest_to(draft.middle),
        .footprint = draft.outline.shape,
        .centrality = round_to_mm(saturate(1 - districts.rank.at(draft.middle) / districts.ring_rank)),
        .seed = random.bits("style"),
        .block_seed = city_->random("real blocks", city_->recipe.seeds.buildings)
                          .with(floor_to_int(draft.middle.x / 90))
                          .bits(floor_to_int(draft.middle.y / 90)),
        .imported = true,
        .wall_colour = colour_in(source.tag(source.has("building:colour") ? "building:colour" : "building:color")),
        .roof_colour = colour_in(source.tag(source.has("roof:colour") ? "roof:colour" : "roof:color"))};
    const District& district = districts.list[building.district];
    const int floors = std::max(1, round_to_int(draft.floors));
    building.use = use_in(source).value_or(district.zone == Zone::Industrial ? Use::Industrial : Use::Mixed);
    building.main_street = district.zone <= Zone::Mixed && !draft.is_slight && random.chance("main street", 0.4);
    building.style = pick_style(
        styles_for(building.use, floors, draft.area, draft.tagged.roof > Roof::Flat, district, *city_), random);
    const Scope scope = scope_of(building, *city_, floors);
    building.bay_width = district.buildings.window_spacing.value_or(scope.number(Attribute::WindowSpacing, 1.2, 30));
    if (building.use == Use::Mixed && !scope.holds(Attribute::Shops)) building.use = Use::Residential;

    const auto outlook_at = [&](const Pose& wall, double top) {
      return draft.is_slight ? Outlook::Party : outlook_from(wall, top, index);
    };
    shape_real_building(
        {&draft.outline, draft.parts, draft.floors, draft.is_slight, &scope, district.buildings.roof, outlook_at},
        building);
    building.passages = covered_.passages_through(building.footprint);
    for (const Passage& passage : building.passages) {
      const auto is_over = [&](Point corner) { return contains(passage.outline, corner); };
      building.raised = building.raised || std::ranges::any_of(building.footprint[0], is_over);
    }
    set_on_ground(building, ground_, city_->terrain);
    return building;
  }

 private:
  void add(const MappedArea& outline) {
    index_.insert(count_of(drafts_), bounds_of(outline.shape[0]));
    Draft& draft = drafts_.emplace_back(
        Draft{outline, {}, tagged_size_of(*outline.source), area_of(outline.shape), centroid_of(outline.shape[0])});
    draft.is_slight = is_outbuilding(*outline.source, draft.area) && known_floors(draft).value_or(1) < 2;
  }

  static std::optional<double> known_floors(const Draft& draft) {
    const TaggedSize& tagged = draft.tagged;
    if (tagged.levels || !tagged.height) return tagged.levels;
    return std::max(1.0, (*tagged.height - tagged.rise.value_or(0)) / 3.3);
  }

  double guessed_floors(const Draft& draft) const {
    if (draft.is_slight || draft.area < 30) return 1;
    if (const std::optional<int> usual = usual_floors(*draft.outline.source)) return *usual;
    std::vector<double> known;
    index_.for_each_near(Box::around(draft.middle, 120), [&](int i) {
      const Draft& other = drafts_[i];
      if (other.is_slight || other.area < draft.area / 4 || other.area > draft.area * 4) return;
      if (const std::optional<double> floors = known_floors(other)) known.push_back(*floors);
    });
    // Towers are mapped with their heights far more often than the houses round them.
    std::ranges::sort(known);
    if (known.size() >= 3) return std::round(std::min(known[known.size() / 3], std::sqrt(draft.area) / 2));
    const double density = smoothstep(0.14, 0.36, coverage_->at(draft.middle));
    const double size = smoothstep(90, 450, draft.area);
    const double luck =
        city_->random("real floors", city_->recipe.seeds.buildings).range(key_of(snap(draft.middle)), 0.75, 1.25);
    const double least = draft.outline.source->tag("building") == "apartments" ? 3 : 1;
    return std::max(least, std::round(luck * mix(mix(1.7, 3, size), mix(2.6, 6, size), density)));
  }

  static int pick_style(const std::vector<WeightedStyle>& styles, Random random) {
    double left = 0;
    for (const WeightedStyle& choice : styles) left += choice.weight * random.unit("choice");
    return std::find_if(styles.begin(), styles.end() - 1,
                        [&](const WeightedStyle& choice) { return (left -= choice.weight) < 0; })
        ->style;
  }

  /// `wall` is at its middle, and so many floors high.
  Outlook outlook_from(const Pose& wall, double top, int own) const {
    const Point outside = snap(wall.offset(0, -0.4));
    const auto hides = [&](int i) {
      return i != own && drafts_[i].floors > top - 1.6 && !drafts_[i].is_slight &&
             contains(drafts_[i].outline.shape, outside);
    };
    if (std::ranges::any_of(index_.items_near({metres(outside), metres(outside)}), hides)) return Outlook::Party;
    const double gap = ground_.distance_to_street(wall.offset(0, -4));
    return gap < 4 && gap <= ground_.distance_to_street(wall.at) ? Outlook::Street : Outlook::Open;
  }

  const City* city_;
  const Field* coverage_;
  Ground ground_;
  CoveredWays covered_;
  SpatialIndex index_;
  std::vector<Draft> drafts_;
};

bool has_any_height(const std::vector<MappedArea>& areas) {
  return std::ranges::any_of(areas, [](const MappedArea& area) {
    const TaggedSize tagged = tagged_size_of(*area.source);
    return tagged.height || tagged.levels;
  });
}

}  // namespace

std::vector<Building> make_real_buildings(const Place& place, const Field& coverage, const City& city,
                                          Context& context) {
  Architect architect(place, coverage, city);
  if (architect.count() > 0 && !has_any_height(place.buildings) && !has_any_height(place.parts)) {
    context.warn(
        "osm.file: no building has a height or a number of floors, so all are guessed; the keys looked for are "
        "height, building:height and building:levels, and in GeoJSON and GIS files also levels, floors, "
        "num_floors, building_levels, stories, storeys and measuredHeight");
  }
  context.parallel_for(architect.count(), [&](std::size_t i) { architect.choose_floors(static_cast<int>(i)); });
  std::vector<Building> buildings(architect.count());
  context.parallel_for(buildings.size(), [&](std::size_t i) { buildings[i] = architect.build(static_cast<int>(i)); });
  std::set<Id> ids;
  for (Building& building : buildings) {
    while (!ids.insert(building.id).second) ++building.id;
  }
  return buildings;
}

}  // namespace cardo
