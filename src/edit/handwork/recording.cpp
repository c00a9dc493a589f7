#include "edit/handwork/recording.hpp"

#include "base/cancel.hpp"
#include "edit/handwork/aspects.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

Id handwork_id(Subject subject, Id feature) { return id_from(Random(feature), static_cast<int>(subject)); }

/// Moves add up, and so do the patterns that are painted on a cell.
bool replaces(const EditEffect& later, const EditEffect& earlier) {
  return later.aspect == earlier.aspect && later.edit != earlier.edit && later.aspect != "place" &&
         (later.aspect != "method" || later.value != "patterns" || earlier.value != "patterns");
}

void decide(Job& job, Handwork work) {
  Plan& plan = job.plan;
  if (work.effects.empty()) return;
  job.chosen.insert(work.feature);
  if (const int slot = plan.handwork.find(handwork_id(work.subject, work.feature)); slot >= 0) {
    const Handwork& old = plan.handwork[slot];
    const std::vector<EditEffect> own = work.effects;
    std::vector<EditEffect> replaced;
    for (const EditEffect& earlier : old.effects) {
      const bool ends = std::ranges::any_of(own, [&](const EditEffect& later) { return replaces(later, earlier); });
      (ends ? replaced : work.effects).push_back(earlier);
    }
    end_effects(job, old, replaced, false);
    if (old.first_section) work.first_section = old.first_section;
    plan.handwork.remove(slot);
  }
  add_handwork(plan, std::move(work));
}

template <typename Feature>
std::vector<EditEffect> effects_of(const Job& job, const Feature& feature, const Aspects& aspects) {
  std::vector<EditEffect> effects;
  for (const std::string_view aspect : aspects)
    effects.push_back({job.index, std::string(aspect), aspect_of(feature, aspect, job.city())});
  return effects;
}

}  // namespace

Aspects aspects_where(std::initializer_list<std::pair<std::string_view, bool>> aspects) {
  Aspects chosen;
  for (const auto& [aspect, holds] : aspects) {
    if (holds) chosen.push_back(aspect);
  }
  return chosen;
}

void record(Job& job, const Building& building, const Aspects& aspects) {
  decide(job, {0, Subject::Building, building.id, building.footprint[0], 0, effects_of(job, building, aspects)});
}

void record(Job& job, const Block& block, const Aspects& aspects) {
  decide(job, {0, Subject::Block, block.id, block.shape.rings[0], 0, effects_of(job, block, aspects)});
}

void record(Job& job, const Street& street, const Aspects& aspects, std::optional<Section> before) {
  decide(job, {0, Subject::Street, street.id, street.points, 0, effects_of(job, street, aspects), before});
}

void record_mark(Job& job, Subject subject, Id feature, std::vector<Point> outline, std::string_view aspect,
                 std::string value) {
  // Another feature may get the id of one that has been removed, and be removed in its turn.
  if (subject >= Subject::RemovedBuilding) feature = id_from(Random(feature), job.index);
  decide(job, {0, subject, feature, std::move(outline), 0, {{job.index, std::string(aspect), std::move(value)}}});
}

void record_stroke(Job& job, const Brush& brush, std::string_view aspect, double covering) {
  Plan& plan = job.plan;
  for (const int slot : plan.handwork.near(brush.box())) {
    const Handwork& old = plan.handwork[slot];
    if (old.subject != Subject::Stroke || old.effects.empty() || old.effects[0].aspect != aspect) continue;
    const auto is_covered = [&](Vec2 at) {
      check_cancel();
      return brush.line.distance_to(at) + old.radius < covering + 0.01;
    };
    const Polyline line = metres(old.outline);
    if (!std::ranges::all_of(line.size() > 1 ? subdivide(line, 4) : line, is_covered)) continue;
    end_effects(job, old, old.effects, false);
    plan.handwork.remove(slot);
  }
  decide(job, {0,
               Subject::Stroke,
               id_from(Random("stroke"), job.index),
               snap(brush.line.points()),
               brush.radius,
               {{job.index, std::string(aspect), ""}}});
}

void record_area(Job& job, const Polygon& outline, std::string_view aspect) {
  const Region covered = offset(outline, 0.01);
  for (const int slot : job.plan.handwork.near(bounds_of(outline))) {
    const Handwork& old = job.plan.handwork[slot];
    if (old.subject == Subject::Stroke && !old.effects.empty() && old.effects[0].aspect == aspect &&
        difference(buffer({old.outline}, std::max(old.radius, 0.002)), covered).empty())
      end_handwork(job, old.subject, old.feature, false);
  }
  record_mark(job, Subject::Stroke, id_from(Random("stroke"), job.index), snap(loop_of(outline[0])), aspect);
}

void record_moved_nodes(Job& job, const std::set<Point>& nodes, Vec2 by) {
  Plan& plan = job.plan;
  std::vector<Handwork> moved;
  for (const Point node : nodes) {
    const Point goal = snap(metres(node) + by);
    Handwork& work = moved.emplace_back(Handwork{0, Subject::Node, id_at(goal), {goal}});
    if (const int slot = plan.handwork.find(handwork_id(Subject::Node, id_at(node))); slot >= 0) {
      work.effects = plan.handwork[slot].effects;
      plan.handwork.remove(slot);
    }
    work.effects.push_back({job.index, "place", ""});
  }
  for (Handwork& work : moved) add_handwork(plan, std::move(work));
}

void add_handwork(Plan& plan, Handwork work) {
  work.id = handwork_id(work.subject, work.feature);
  if (const int slot = plan.handwork.find(work.id); slot >= 0) {
    for (const EditEffect& effect : plan.handwork[slot].effects) {
      if (std::ranges::count(work.effects, effect) == 0) work.effects.push_back(effect);
    }
    plan.handwork.remove(slot);
  }
  plan.handwork.add(std::move(work));
}

void end_effects(Job& job, const Handwork& work, const std::vector<EditEffect>& effects, bool lost) {
  std::vector<EndedEffects>& ended = job.plan.working.log.ended;
  const std::size_t first = ended.size();
  for (const EditEffect& effect : effects) {
    if (ended.size() == first || ended.back().edit != effect.edit)
      ended.push_back({effect.edit, job.index, lost, work.subject, metres(snap(bounds_of(work.outline).centre()))});
    ended.back().aspects.push_back(effect.aspect);
  }
}

void end_handwork(Job& job, Subject subject, Id feature, bool lost) {
  const int slot = job.plan.handwork.find(handwork_id(subject, feature));
  if (slot < 0) return;
  end_effects(job, job.plan.handwork[slot], job.plan.handwork[slot].effects, lost);
  job.plan.handwork.remove(slot);
}

const Handwork* handwork_on(const Plan& plan, Subject subject, Id feature) {
  const int slot = plan.handwork.find(handwork_id(subject, feature));
  return slot < 0 ? nullptr : &plan.handwork[slot];
}

bool is_set_by_hand(const Plan& plan, Subject subject, Id feature, std::string_view aspect) {
  const Handwork* work = handwork_on(plan, subject, feature);
  return work != nullptr && std::ranges::count(work->effects, aspect, &EditEffect::aspect) > 0;
}

bool is_ruled_out(const Plan& plan, const Building& building) {
  return is_hand_made(plan, building) ||
         std::ranges::any_of(plan.handwork.near(bounds_of(building.footprint[0])), [&](int slot) {
           const Handwork& work = plan.handwork[slot];
           return work.subject == Subject::RemovedBuilding && shared_area(building.footprint, {work.outline}) > 1;
         });
}

}  // namespace cardo
