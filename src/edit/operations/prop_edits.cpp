#include "edit/operations/operations.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "detail/placed.hpp"
#include "edit/handwork/placed_things.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/repair/street_graph.hpp"
#include "geometry/grids/blue_noise.hpp"
#include "model/derived/reserved_land.hpp"

namespace cardo {
namespace {

/// Metres from a plant or prop within which a place means it.
constexpr double kPropReach = 3;

/// The features that decide what stands in a small box.
City surroundings_of(Plan& plan, Box box) {
  for (const int slot : plan.streets.near(box.grown(1))) box.include(plan.streets.box(slot));
  box = box.grown(30);
  FeatureSlots slots{plan.with_neighbours(plan.streets.near(box.grown(40))),
                     {},
                     plan.lots.near(box),
                     plan.buildings.near(box.grown(30))};
  for (const int building : slots.buildings) {
    if (plan.buildings.parent(building) != 0) slots.lots.push_back(plan.lots.find(plan.buildings.parent(building)));
  }
  slots.lots = each_once(std::move(slots.lots));
  for (const int lot : slots.lots) slots.blocks.push_back(plan.blocks.find(plan.lots.parent(lot)));
  slots.blocks = each_once(std::move(slots.blocks));
  // The list of edits may be long.
  std::vector<Edit> edits = std::exchange(plan.working.recipe.edits, {});
  Recipe settings = plan.working.recipe;
  plan.working.recipe.edits = std::move(edits);
  return plan.part(slots, std::move(settings));
}

std::string wanted_type(const std::string& given) { return given == "auto" ? "" : given; }

FoundProp prop_meant(Job& job, Vec2 place, const std::string& type) {
  const Box box = Box::around(place, kPropReach + kPlacedReach).cut_to(job.city().bounds());
  const City city = surroundings_of(job.plan, box);
  const CityDetail detail(city, city.terrain->is_dry_within(place, 40) ? std::make_shared<const Waterside>() : nullptr);
  std::vector<FoundProp> found =
      box.size().x > 0 && box.size().y > 0 ? props_in(box, detail) : std::vector<FoundProp>();
  std::erase_if(found, [&](const FoundProp& one) {
    return gap_to(one, place) > kPropReach || (!type.empty() && !is_of_type(one.prop.type, type));
  });
  if (found.empty()) refuse_at("there is no " + (type.empty() ? "plant or prop" : type), place);
  const FoundProp& nearest =
      *std::ranges::min_element(found, {}, [&](const FoundProp& one) { return gap_to(one, place); });
  job.aim_at(Subject::Prop, nearest.prop.id, Box::around(metres(nearest.prop.at), 0));
  return nearest;
}

void add_clearing(Job& job, const Brush& brush, const std::string& type) {
  job.plan.working.placements.edit().clearings.push_back({brush, type});
  job.plan.repaints.push_back({.area = brush.box(),
                               .undo = [](City& city) { city.placements.edit().clearings.pop_back(); },
                               .is_of_props = true});
}

void clear_one(Job& job, const PlacedProp& prop) {
  add_clearing(job, {LongLine({metres(prop.at), metres(prop.at)}), 0.05}, prop.type);
}

void check_prop(const PlacedProp& prop, const Plan& plan) {
  if (const char* reason = obstacle_to(prop.type, metres(prop.at), plan)) refuse_at(reason, metres(prop.at));
}

void resize(PlacedProp& prop, double size) {
  const Interval range = sizes_of(prop.type).range;
  if (range.high == 0) throw Refusal(fmt::format("a {} has only one size", prop.type));
  if (size < range.low || size > range.high)
    throw Refusal(fmt::format("the size of a {} is from {} to {}", prop.type, range.low, range.high));
  prop.size = round_to_mm(size);
}

/// With a look of its own, which follows from its place.
PlacedProp prop_at(Vec2 place, const std::string& type, double bearing) {
  const Random random(key_of(snap(place)));
  PlacedProp prop{0, type, snap(place), wrapped_bearing(bearing), 0, random.integer("look", 0, 999)};
  if (type == kAnyTree)
    prop.type = random.pick("species", std::array{"oak", "oak", "oak", "birch", "birch", "poplar", "spruce", "pine"});
  prop.size = sizes_of(prop.type).usual;
  if (!is_plant(prop.type))
    prop.variant = type == "bus-stop" || type == "car" || type == "boat" ? unset_prop(prop).variant : 0;
  return prop;
}

/// A scattered prop keeps off all paving, and away from walls and water.
bool has_room_to_scatter(const PlacedProp& prop, double spacing, const Plan& plan, const ReservedLand& reserved) {
  const Vec2 at = metres(prop.at);
  const double margin = is_plant(prop.type) ? 0.6 * prop.size + 0.5 : 1;
  const auto is_near = [&](int slot) { return distance_to_boundary(plan.buildings[slot].footprint[0], at) < margin; };
  return obstacle_to(prop.type, at, plan) == nullptr && std::abs(plan.working.terrain->shore.at(at)) > 2 &&
         !nearest_street(plan, at, margin) && reserved.clearance_at(at, margin) >= margin &&
         std::ranges::none_of(plan.buildings.near(Box::around(at, margin)), is_near) &&
         plan.working.placements->props_in(Box::around(at, 0.4 * spacing)).empty();
}

}  // namespace

void perform(Job& job, const AddProp& edit) {
  PlacedProp prop = prop_at(place_of(edit.at), edit.type, edit.heading.value_or(0));
  if (edit.size) resize(prop, *edit.size);
  prop.variant = edit.variant.value_or(prop.variant);
  check_prop(prop, job.plan);
  add_props(job, {prop});
}

void perform(Job& job, const MoveProp& edit) {
  const FoundProp found = prop_meant(job, place_of(edit.at), wanted_type(edit.type));
  PlacedProp prop = found.prop;
  if (!found.is_placed && std::ranges::count(placeable_types(), prop.type) == 0)
    refuse_at("a " + prop.type + " can be removed, but not moved,", metres(prop.at));
  prop.at = snap(metres(prop.at) + place_of(edit.by.value_or(Coordinates())));
  prop.bearing = wrapped_bearing(prop.bearing - edit.angle.value_or(0));
  const Interval sizes = sizes_of(prop.type).range;
  if (sizes.high > 0) prop.size = std::clamp(prop.size, sizes.low, sizes.high);
  if (edit.scale) resize(prop, prop.size * *edit.scale);
  check_prop(prop, job.plan);
  if (!found.is_placed) {
    clear_one(job, found.prop);
    prop.id = 0;
  }
  add_props(job, {prop}, found.is_placed ? std::vector{found.prop} : std::vector<PlacedProp>());
}

void perform(Job& job, const RemoveProp& edit) {
  const std::string type = wanted_type(edit.type);
  const auto take_out = [&](const std::vector<PlacedProp>& props) {
    for (const PlacedProp& prop : props) end_handwork(job, Subject::Prop, prop.id, false);
    if (!props.empty()) change_props(job.plan, props, {});
  };
  if (!edit.radius) {
    for (const Vec2 at : places_of(edit.places)) {
      const FoundProp found = prop_meant(job, at, type);
      found.is_placed ? take_out({found.prop}) : clear_one(job, found.prop);
    }
    return;
  }
  const Brush brush = brush_of(edit.places, *edit.radius);
  if (!brush.box().meets(job.city().bounds())) refuse_at("the brush is off the map", brush.line.points()[0]);
  std::vector<PlacedProp> props = job.city().placements->props_in(brush.box());
  std::erase_if(props, [&](const PlacedProp& prop) {
    return brush.distance_to(metres(prop.at)) >= 0 || (!type.empty() && !is_of_type(prop.type, type));
  });
  take_out(props);
  add_clearing(job, brush, type);
}

void perform(Job& job, const ScatterProps& edit) {
  constexpr double kMostPlaces = 1e6;
  constexpr std::size_t kMostProps = 20'000;
  const Brush brush = brush_of(edit.places, edit.radius);
  const Box box = brush.box().cut_to(job.city().bounds());
  const double spacing = edit.spacing.value_or(edit.type == "bush" || edit.type == "boulder" ? 5 : 9);
  const auto refuse_so_many = [] {
    throw Refusal("it would scatter over 20,000; take a smaller brush or a wider spacing");
  };
  if (box.size().x * box.size().y > kMostPlaces * square(spacing)) refuse_so_many();
  const ReservedLand reserved(job.city().transport->reserves, box.grown(20));
  // Each type has its own endless scatter, so a stroke that grows keeps what it has placed.
  const Random random = Random("scatter").with(std::ranges::find(prop_types(), edit.type) - prop_types().begin());
  std::vector<PlacedProp> props;
  for (const Vec2 at : blue_noise(box, spacing, random)) {
    check_cancel();
    if (brush.distance_to(at) >= 0) continue;
    const Random draw = random.with(key_of(snap(at)));
    PlacedProp prop = prop_at(at, edit.type, draw.range("heading", 0, 360));
    if (is_plant(prop.type)) prop.size = round_to_mm(prop.size * draw.range("size", 0.7, 1.3));
    if (has_room_to_scatter(prop, spacing, job.plan, reserved)) props.push_back(std::move(prop));
    if (props.size() > kMostProps) refuse_so_many();
  }
  if (props.empty()) refuse_at("there is no free ground under the brush", brush.line.points()[0]);
  add_props(job, std::move(props));
}

}  // namespace cardo
