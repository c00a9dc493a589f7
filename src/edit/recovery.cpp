// Streets and blocks are made as they were, so replaying the edits tells what was done to those. Buildings may come
// out otherwise, so their edits are read against the saved plan itself.
#include "edit/recovery.hpp"

#include <fmt/format.h>

#include "edit/editor.hpp"
#include "edit/handwork/aspects.hpp"
#include "edit/handwork/following.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/targets.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// Metres between two places that may be on one building.
constexpr double kSameBuilding = 25;

using AspectValues = std::vector<std::pair<std::string_view, std::string>>;

const BuildingTarget* building_target_of(const Edit& edit) {
  if (const auto* set = std::get_if<SetBuilding>(&edit)) return &set->buildings;
  if (const auto* move = std::get_if<MoveBuilding>(&edit)) return &move->buildings;
  if (const auto* reroll = std::get_if<RerollBuilding>(&edit)) return &reroll->buildings;
  return nullptr;
}

Vec2 shift_of(const Edit& edit) {
  const auto* move = std::get_if<MoveBuilding>(&edit);
  return move != nullptr && move->by ? place_of(*move->by) : Vec2(0);
}

/// The values that an edit would have left on a building.
AspectValues values_given(const Edit& edit, const Building& building, const City& city) {
  const auto own = [&](std::string_view aspect) { return aspect_of(building, aspect, city); };
  if (std::holds_alternative<MoveBuilding>(edit)) return {{"place", ""}};
  const auto* set = std::get_if<SetBuilding>(&edit);
  if (set == nullptr) return {{"design", own("design")}};
  AspectValues values;
  if (set->height)
    values.emplace_back("height", std::abs(building.height() - *set->height) < 0.05 ? own("height") : "?");
  if (set->floors) values.emplace_back("floors", std::to_string(*set->floors));
  if (!set->model.empty()) {
    values.emplace_back("model", building.sections.empty() ? "?" : own("model"));
  } else if (!set->style.empty()) {
    values.emplace_back("style", city.library->styles[city.library->find_style(set->style)].name);
  }
  if (!set->tag.empty()) values.emplace_back("tag", set->tag == "none" ? "" : set->tag);
  return values;
}

class BuildingRecovery {
 public:
  /// `replayed` is the log of the city that the recipe gives now.
  BuildingRecovery(Job& job, const EditLog& replayed)
      : job_(&job), plan_(&job.plan), edits_(&job.city().recipe.edits), replayed_(&replayed) {}

  void recover() {
    const Edit& edit = (*edits_)[job_->index];
    const auto* removal = std::get_if<RemoveBuilding>(&edit);
    if (const BuildingTarget* target = building_target_of(edit)) {
      for (const int slot : target->at ? at_place(edit, place_of(*target->at)) : among_several(edit, *target))
        mark(slot, values_given(edit, plan_->buildings[slot], job_->city()));
    } else if (removal != nullptr && removal->buildings.at) {
      mark_removal(place_of(*removal->buildings.at));
    } else {
      keep_replayed(start_of(edit));
    }
  }

 private:
  /// How many of the edit's values it has, less those that it lacks.
  int likeness_of(int slot, const Edit& edit) const {
    int likeness = 0;
    for (const auto& [aspect, value] : values_given(edit, plan_->buildings[slot], job_->city()))
      likeness += aspect_of(plan_->buildings[slot], aspect, job_->city()) == value ? 1 : -1;
    return likeness;
  }

  std::vector<int> at_place(const Edit& edit, Vec2 place) const {
    place += shift_of(edit);
    int best = building_at(*plan_, place);
    // A later edit may have moved it.
    for (int later = job_->index + 1; later < count_of(*edits_); ++later) {
      const std::optional<Vec2> from = start_of((*edits_)[later]);
      if (shift_of((*edits_)[later]) == Vec2(0) || !from || distance(*from, place) > kSameBuilding) continue;
      const int slot = building_at(*plan_, place + shift_of((*edits_)[later]));
      if (slot < 0 || (best >= 0 && likeness_of(slot, edit) <= likeness_of(best, edit))) continue;
      best = slot;
      place += shift_of((*edits_)[later]);
    }
    if (best >= 0) return {best};
    std::vector<EndedEffects>& ended = plan_->working.log.ended;
    const std::size_t before = ended.size();
    std::ranges::copy_if(replayed_->ended, std::back_inserter(ended),
                         [&](const EndedEffects& some) { return some.edit == job_->index; });
    if (ended.size() > before) return {};
    ended.push_back({job_->index, -1, true, Subject::Building, metres(snap(place))});
    for (const auto& [aspect, value] : values_given(edit, Building{.masses = {{}}}, job_->city()))
      ended.back().aspects.emplace_back(aspect);
    return {};
  }

  /// Those that the edit may have chosen, and that show it.
  std::vector<int> among_several(const Edit& edit, BuildingTarget target) const {
    if (const auto* set = std::get_if<SetBuilding>(&edit)) {
      if (!set->tag.empty()) target.where.tag.clear();
      if (!set->style.empty() || !set->model.empty())
        target.where = {.district = target.where.district, .tag = target.where.tag};
    }
    const Ring region = target.region.points.empty() ? Ring() : region_of(target.region);
    std::vector<int> slots = plan_->buildings.added_since();
    std::erase_if(slots, [&](int slot) {
      const Building& building = plan_->buildings[slot];
      return (!region.empty() && !contains(region, snap(centroid_of(building.footprint[0]) - shift_of(edit)))) ||
             !matches(target.where, building, job_->city()) || likeness_of(slot, edit) < 0;
    });
    return slots;
  }

  void mark(int slot, const AspectValues& values) {
    const Building& building = plan_->buildings[slot];
    // What earlier edits gave it and it lacks, this one took away.
    job_->chosen.insert(building.id);
    std::vector<int> earlier = plan_->handwork.near(plan_->buildings.box(slot));
    std::erase_if(earlier, [&](int work) { return plan_->handwork[work].feature != building.id; });
    follow_handwork(*job_, earlier);
    for (const auto& [aspect, value] : values)
      record_mark(*job_, Subject::Building, building.id, building.footprint[0], aspect, value);
  }

  void mark_removal(Vec2 place) {
    Ring outline = ring_of(Box::around(place, 0.5));
    for (const int slot : plan_->lots.near({place, place})) {
      const Lot& lot = plan_->lots[slot];
      if (lot.vacant && contains(lot.shape.rings, snap(place))) outline = lot.shape.rings[0];
    }
    const auto is_moved_in = [&](int slot) { return was_moved_to(plan_->buildings[slot]); };
    if (std::ranges::none_of(plan_->buildings.near({place, place}), is_moved_in))
      record_mark(*job_, Subject::RemovedBuilding, id_at(snap(place)), std::move(outline), "removal");
  }

  bool was_moved_to(const Building& building) const {
    return std::any_of(edits_->begin() + job_->index, edits_->end(), [&](const Edit& later) {
      return shift_of(later) != Vec2(0) &&
             contains(building.footprint, snap(start_of(later).value_or(Vec2(0)) + shift_of(later)));
    });
  }

  /// A lock, or the removal of several, as far as the saved plan bears it out.
  void keep_replayed(std::optional<Vec2> place) {
    for (const Handwork& work : replayed_->handwork) {
      if (std::ranges::count(work.effects, job_->index, &EditEffect::edit) == 0) continue;
      const int slot = work.subject == Subject::Building && place ? building_at(*plan_, *place) : -1;
      if (slot >= 0 && plan_->buildings[slot].locked) mark(slot, {{"lock", "locked"}});
      const auto is_in_way = [&](int other) {
        return shared_area(plan_->buildings[other].footprint, {work.outline}) > 1;
      };
      if (work.subject == Subject::RemovedBuilding &&
          std::ranges::none_of(plan_->buildings.near(bounds_of(work.outline)), is_in_way))
        add_handwork(*plan_, work);
    }
  }

  Job* job_;
  Plan* plan_;
  const std::vector<Edit>* edits_;
  const EditLog* replayed_;
};

bool is_of_building(Subject subject) { return subject == Subject::Building || subject == Subject::RemovedBuilding; }

}  // namespace

void recover_edit_log(City& city, const Inputs& inputs, Context& context) {
  Context quiet = context.unheard();
  EditLog replayed;
  try {
    City again = build_city(city.recipe, inputs, quiet);
    replayed = std::move(again.log);
    for (int i = 0; i < count_of(city.recipe.edits); ++i) city.recipe.edits[i].target = again.recipe.edits[i].target;
  } catch (const InputError& error) {
    context.warn(fmt::format("what the saved edits made is not known, so later ones may undo it: {}", error.what()));
    return;
  }
  const auto was_skipped = [&](int edit) { return std::ranges::count(city.skipped, edit, &SkippedEdit::index) > 0; };
  city.log = {.handwork = replayed.handwork, .ended = replayed.ended, .notes = replayed.notes};
  std::erase_if(city.log.notes, [&](const EditNote& note) {
    const Edit& edit = city.recipe.edits[note.edit];
    return was_skipped(note.edit) || building_target_of(edit) != nullptr ||
           std::holds_alternative<RemoveBuilding>(edit) || (note.moved && std::holds_alternative<Lock>(edit));
  });
  std::erase_if(city.log.ended, [](const EndedEffects& ended) { return is_of_building(ended.subject); });
  for (Handwork& work : city.log.handwork)
    std::erase_if(work.effects, [&](const EditEffect& effect) { return was_skipped(effect.edit); });
  std::erase_if(city.log.handwork,
                [](const Handwork& work) { return work.effects.empty() || is_of_building(work.subject); });

  Plan plan(std::make_shared<const City>(city));
  for (int index = 0; index < count_of(city.recipe.edits); ++index) {
    Job job{plan, inputs, quiet, plan.mark(), index};
    if (!was_skipped(index)) BuildingRecovery(job, replayed).recover();
  }
  Job job{plan, inputs, quiet, plan.mark(), -1};
  follow_handwork(job, plan.handwork.added_since());
  city.log.handwork = plan.all_handwork();
  city.log.ended = plan.working.log.ended;
}

}  // namespace cardo
