#include "edit/operations/operations.hpp"

#include <algorithm>
#include "edit/handwork/placed_things.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/own_designs.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/room_making.hpp"

namespace cardo {
namespace {

void record_new_building(Job& job, Building building, Aspects aspects) {
  if (!building.tag.empty()) aspects.emplace_back("tag");
  aspects.emplace_back("place");
  record(job, job.plan.buildings[stand_building(job.plan, std::move(building))], aspects);
}

void add_building(Job& job, Building building, Aspects aspects) {
  make_room_for(job, building.footprint);
  record_new_building(job, std::move(building), std::move(aspects));
}

/// False unless a generated one stood on the place.
bool clear_building_from(Plan& plan, Vec2 place) {
  const int slot = building_at(plan, place);
  if (slot < 0 || is_hand_made(plan, plan.buildings[slot]) || is_locked_building(plan, slot)) return false;
  demolish(plan, slot);
  return true;
}

Aspects aspects_of(const BuildingChoices& choices) {
  return aspects_where({{"use", choices.use.has_value()},
                        {"style", !choices.style.empty() || is_civic(choices.use.value_or(Use::Mixed))},
                        {"height", choices.height.has_value()},
                        {"floors", choices.floors.has_value()}});
}

}  // namespace

void perform(Job& job, const DrawBuilding& edit) {
  add_building(job, designed_on(job, outline_through(edit.footprint), edit.building), aspects_of(edit.building));
}

void perform(Job& job, const PlaceBuilding& edit) {
  const Vec2 at = place_of(edit.at);
  const Vec2 heading = edit.angle ? direction_at(radians(*edit.angle)) : heading_to_face_street(job.plan, at);
  add_building(job, designed_at(job, {at, heading}, edit.building), aspects_of(edit.building));
}

void perform(Job& job, const PlaceModel& edit) {
  // Metres that a model must measure each way to be a building.
  constexpr double kLeastBuilding = 2.5;
  const Library& library = *job.city().library;
  const PropModel* file = library.find_prop(edit.file());
  if (file == nullptr) throw Refusal("the model " + utf8_of(edit.model) + " was not given");
  const double angle = edit.angle.value_or(0);
  const Vec2 at = place_of(edit.at);
  const glm::dvec3 size = library.models[file->model].size * edit.scale.value_or(1);
  if (std::min({size.x, size.y, size.z}) >= kLeastBuilding) {
    Building building = model_building(job, {at, direction_at(radians(angle))}, file->model, size, edit.use);
    building.tag = edit.tag;
    add_building(job, std::move(building), aspects_where({{"model", true}, {"use", edit.use.has_value()}}));
    return;
  }
  if (edit.use || !edit.tag.empty()) throw Refusal("a model under 2.5 m one way is a prop, which has no use or tag");
  if (length(size) > 1000) throw Refusal(R"(the model would be over 1,000 m across; give its "units" or a "scale")");
  if (const char* reason = obstacle_to(kModelProp, at, job.plan);
      reason != nullptr && !clear_building_from(job.plan, at))
    refuse_at(reason, at);
  add_props(
      job, {{0, std::string(kModelProp), snap(at), wrapped_bearing(180 - angle), edit.scale.value_or(1), file->model}});
}

void perform(Job& job, const CopyBuilding& edit) {
  std::vector<Building> copies;
  for (const int slot : chosen_buildings(job, edit.buildings, Locked::Included))
    copies.push_back(job.plan.buildings[slot]);
  // It changes none of them.
  job.chosen.clear();
  for (Building& copy : copies) {
    if (length(bounds_of(copy.footprint).size()) * edit.scale.value_or(1) > 2000)
      throw Refusal("the building would be over 1,000 m across");
    shift(copy, motion_of(edit));
    copy.id = id_from(Random(copy.id), key_of(copy.footprint[0][0]));
    copy.locked = copy.imported = copy.raised = false;
    copy.passages.clear();
    record_new_building(job, std::move(copy), {"design"});
  }
}

}  // namespace cardo
