#include "generate/buildings/design.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "base/paths.hpp"
#include "base/sort_by.hpp"
#include "generate/buildings/brief.hpp"
#include "generate/buildings/kits.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {
namespace {

/// For a height that the recipe demands and none of a district's styles can reach.
constexpr std::array kStandIns{"house",  "town-house",    "walk-up",     "slab",
                               "office", "stepped-tower", "glass-tower", "stack"};

/// Heights fall from a ring's inner edge to its outer one. Elsewhere they drift with noise.
double drawn_height(const Site& site, const City& city) {
  const District& district = site.district_in(city);
  const Vec2 at = site.front.at;
  double nearness = 0.6 + Noise{city.random("heights", city.recipe.seeds.buildings).bits32(0), 400}.at(at.x, at.y);
  if (const std::optional<Interval>& ranks = district.ranks)
    nearness = (ranks->high - city.districts->rank.at(at)) / std::max(0.001, ranks->high - ranks->low);
  const Interval range = district.buildings.heights;
  const bool landmark = range.high > 4 * range.low && site.random.chance("landmark", 0.1);
  const double luck = landmark ? site.random.range("tall", 0.92, 1.05)
                               : 0.12 + 0.36 * site.block_random.unit("tall") + 0.44 * site.random.unit("tall");
  // A small town has no call for the tallest towers.
  const double stature =
      range.high > 60 ? saturate(0.6 + std::sqrt(city.bounds().size().x * city.bounds().size().y) / 5000) : 1;
  return range.low *
         portable::pow(range.high / range.low, saturate((0.38 + 0.62 * saturate(nearness)) * luck * stature));
}

class Designer {
 public:
  Designer(const Site& site, const City& city)
      : site_(&site),
        city_(&city),
        civic_(is_civic(site.use)),
        // Only what is set for the whole city binds a civic building.
        rules_(&(civic_ ? city.districts->list.back() : site.district_in(city)).buildings),
        limits_(site.height ? Interval{*site.height, *site.height} : rules_->limits),
        height_(site.height ? *site.height : drawn_height(site, city)),
        blank_{.id = site.id,
               .district = site.district,
               .use = site.use,
               .main_street = !site.fronts.empty() && site.fronts[0].tag == kMainFrontage,
               .centrality = round_to_mm(saturate(
                   1 - std::sqrt(city.districts->rank.at(site.front.at) / std::max(0.01, city.districts->ring_rank)))),
               .seed = site.like != nullptr ? site.like->seed : site.random.bits("style"),
               .block_seed = site.like != nullptr ? site.like->block_seed : site.block_random.bits("style")} {}

  Building design() const {
    if (civic_) return in_style(city_->library->find_style(path_of(name_of(site_->use))));
    if (has_kit(*city_, site_->district_in(*city_))) {
      Building building = blank_;
      fit_kit(building, *site_, *city_, height_, limits_);
      return building;
    }
    std::vector<WeightedStyle> unsuited;
    Building building = among(rules_->styles, unsuited);
    const bool demanded = limits_.low > 0 || rules_->floors.low > 1;
    if (building.masses.empty() && demanded && !rules_->chosen_styles && !unsuited.empty()) {
      std::vector<WeightedStyle> stand_ins;
      std::vector<WeightedStyle> ignored;
      stand_ins.reserve(kStandIns.size());
      for (const char* name : kStandIns)
        stand_ins.push_back({city_->library->find_style(path_of(name)), name == kStandIns.back() ? 0.001 : 1});
      building = among(stand_ins, ignored);
    }
    sort_by(unsuited, [&](const WeightedStyle& choice) { return std::abs(misfit(choice.style)); });
    for (std::size_t i = 0; i < unsuited.size() && building.masses.empty(); ++i) building = in_style(unsuited[i].style);
    return building;
  }

 private:
  /// Tries, in an order drawn by weight, the styles whose floors can reach the height, and hands back the others.
  Building among(std::vector<WeightedStyle> styles, std::vector<WeightedStyle>& unsuited) const {
    const Random draw = site_->random.chance("like the neighbours", 0.4) ? site_->block_random : site_->random;
    while (!styles.empty()) {
      double left = 0;
      for (const WeightedStyle& choice : styles) left += choice.weight;
      left *= draw.with("choice").unit(styles.size());
      const auto chosen = std::find_if(styles.begin(), styles.end() - 1,
                                       [&](const WeightedStyle& choice) { return (left -= choice.weight) < 0; });
      const int floors = floors_wanted(chosen->style);
      if (misfit(chosen->style, floors) != 0) {
        unsuited.push_back(*chosen);
      } else if (Building building = in_style(chosen->style, floors); !building.masses.empty()) {
        return building;
      }
      styles.erase(chosen);
    }
    return blank_;
  }

  Scope scope_for(int style, int storeys) const {
    Scope scope = scope_of(blank_, *city_, storeys);
    scope.style = &city_->library->styles[style];
    return scope;
  }

  Roof roof_in(const Scope& scope) const {
    return rules_->roof && !civic_ ? *rules_->roof : scope.word<Roof>(Attribute::Roof);
  }
  int within_rules(int floors) const {
    return std::clamp(floors, round_to_int(rules_->floors.low), round_to_int(rules_->floors.high));
  }

  int floors_wanted(int style) const {
    const Scope scope = scope_for(style, std::max(1, round_to_int(height_ / 3.3)));
    const double floor = rules_->floor_height.value_or(scope.number(Attribute::FloorHeight, 2.3, 30));
    return within_rules(round_to_int((height_ - (roof_in(scope) == Roof::Flat ? 0.5 : 2.8)) / floor));
  }

  /// The floors that a style would have to add to those that the height calls for.
  int misfit(int style) const { return misfit(style, floors_wanted(style)); }
  int misfit(int style, int wanted) const {
    const Scope scope = scope_for(style, wanted);
    const int least = round_to_int(scope.number(Attribute::MinFloors, 1, 250));
    return std::clamp(wanted, least, round_to_int(scope.number(Attribute::MaxFloors, least, 250))) - wanted;
  }

  Brief brief_from(const Scope& scope, int floors) const {
    const auto length = [&](Attribute attribute, double least) { return scope.number(attribute, least, 500); };
    Brief brief{
        .shape = scope.word<MassShape>(Attribute::Mass),
        .attached = scope.holds(Attribute::Attached),
        .setback = length(Attribute::Setback, 0),
        .side_gap = length(Attribute::SideGap, 0.05),
        .width = {length(Attribute::MinWidth, 3.5), length(Attribute::MaxWidth, 4)},
        .depth = length(Attribute::Depth, 5),
        .wing_width = length(Attribute::WingWidth, 3),
        .wing_length = length(Attribute::WingLength, 0),
        .wings_forward = scope.holds(Attribute::WingsForward),
        .garage = scope.holds(Attribute::HasGarage),
        .floors = floors,
        .turret_floors = within_rules(floors + round_to_int(scope.number(Attribute::TurretFloors, 0, 20))) - floors,
        .turret_width = length(Attribute::TurretWidth, 2.5),
        .turret_roof = scope.word<Roof>(Attribute::TurretRoof),
        .roof = roof_in(scope),
        .pitch = scope.number(Attribute::Pitch, 0.05, 3),
        .gable_front = scope.holds(Attribute::GableFront)};
    if (!civic_) overrule(brief);
    brief.width.high = std::max(brief.width.low, brief.width.high);
    return brief;
  }

  void overrule(Brief& brief) const {
    if (rules_->mass) {
      brief.shape = *rules_->mass;
      brief.wing_length = std::max(brief.wing_length, brief.shape == MassShape::Courtyard ? brief.wing_width + 6 : 4);
    }
    brief.width = {rules_->min_width.value_or(std::min(brief.width.low, rules_->max_width.value_or(kInfinity))),
                   rules_->max_width.value_or(brief.width.high)};
    if (site_->siting == Siting::StreetWall) {
      brief.attached = true;
      brief.setback = 0;
      brief.width.low = brief.shape > MassShape::Courtyard ? brief.width.low : 3.5;
    } else if (site_->siting == Siting::Detached ||
               (rules_->max_width && site_->extent_of(site_->plot).size().x > *rules_->max_width)) {
      brief.attached = false;
      brief.setback =
          site_->siting == Siting::Detached ? site_->random.range("scatter", 2, 7) : std::max(brief.setback, 0.3);
    }
  }

  void shape(Building& building, int floors) const {
    const Scope scope = scope_for(building.style, floors);
    const Brief brief = brief_from(scope, floors);
    if (!site_->footprint.empty()) {
      building.masses = masses_on_footprint(*site_, brief);
    } else {
      building.masses = brief.shape <= MassShape::Courtyard ? low_masses(*site_, brief) : tall_masses(*site_, brief);
    }
    if (site_->needs_turret) fit_turret(building.masses, *site_, brief);
    const bool own = civic_ || !rules_->floor_height;
    building.floor_height =
        round_to_mm(own ? scope.number(Attribute::FloorHeight, 2.3, 30) : rules_->floor_height.value_or(0));
    building.ground_floor_height =
        own ? round_to_mm(scope.number(Attribute::GroundFloorHeight, 2.3, 30)) : building.floor_height;
    building.bay_width = scope.number(Attribute::WindowSpacing, 1.2, 30);
    if (!civic_ && rules_->window_spacing) building.bay_width = *rules_->window_spacing;
    if (building.use <= Use::Mixed) building.use = scope.holds(Attribute::Shops) ? Use::Mixed : Use::Residential;
  }

  Building in_style(int style) const { return in_style(style, within_rules(floors_wanted(style) + misfit(style))); }

  Building in_style(int style, int floors) const {
    Building building = blank_;
    building.style = style;
    shape(building, floors);
    // Whole floors come first, and stretching takes up what is left.
    const double slack = rules_->floor_height ? 0 : 0.4;
    for (int round = 0; round < 2 && !building.masses.empty(); ++round) {
      const double under = (limits_.low - building.height()) / building.floor_height;
      const double over = (building.height() - limits_.high) / building.floor_height;
      const int wanted =
          within_rules(floors + (over > slack ? -ceil_to_int(over - slack)
                                              : std::max(0, ceil_to_int(under - (site_->height ? 1 - slack : slack)))));
      if (wanted == floors) break;
      floors = wanted;
      shape(building, floors);
    }
    if (!building.masses.empty()) stretch(building);
    return building;
  }

  void stretch(Building& building) const {
    constexpr double kLowestFloor = 2.4;
    const double height = building.height();
    const double factor = std::clamp(height, limits_.low, limits_.high) / height;
    if (factor == 1) return;
    if (!rules_->floor_height || civic_) {
      building.ground_floor_height = std::max(kLowestFloor, factor * building.ground_floor_height);
      building.floor_height = std::max(kLowestFloor, factor * building.floor_height);
      for (Mass& mass : building.masses) mass.rise *= factor;
    }
    while (building.masses.size() > 1 && building.level_of(building.masses.back().top()) > limits_.high + 0.001)
      building.masses.pop_back();
    for (Mass& mass : building.masses) {
      mass.rise = std::min(mass.rise, limits_.high - building.level_of(mass.top()));
      if (mass.rise < 0.3) mass = {std::move(mass.outline), mass.first_floor, mass.floors, Roof::Flat, mass.part, 0};
    }
  }

  const Site* site_;
  const City* city_;
  bool civic_;
  const BuildingRules* rules_;
  Interval limits_;
  double height_;
  Building blank_;
};

}  // namespace

Building design(const Site& site, const City& city) { return Designer(site, city).design(); }

}  // namespace cardo
