#include "edit/handwork/following.hpp"

#include "edit/handwork/aspects.hpp"
#include "edit/handwork/recording.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// A feature that stands for a subject, or for part of it.
struct Successor {
  Id id = 0;
  std::vector<Point> outline;
  double share = 1;                 ///< Of the subject.
  std::vector<EditEffect> effects;  ///< Those that hold on it.
};

bool runs_along(const Polyline& part, const Polyline& whole, double gap) {
  return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
    return distance_to_line(whole, pose_at(part, share * length_of(part)).at) < std::min(gap, 0.2 * length_of(part));
  });
}

bool coincide(const Polyline& first, const Polyline& second, double gap) {
  return runs_along(first, second, gap) || runs_along(second, first, gap);
}

class Follower {
 public:
  explicit Follower(Job& job) : job_(&job), plan_(&job.plan) {}

  void follow(int slot) {
    const Handwork& work = plan_->handwork[slot];
    is_deliberate_ = job_->chosen.contains(work.feature);
    std::vector<Successor> successors = successors_of(work);
    if (successors.size() == 1 && successors[0].id == work.feature && successors[0].outline == work.outline &&
        successors[0].effects == work.effects)
      return;
    std::vector<EditEffect> ended = work.effects;
    std::erase_if(ended, [&](const EditEffect& effect) {
      double share = 0;
      for (const Successor& next : successors) share += std::ranges::count(next.effects, effect) > 0 ? next.share : 0;
      return share > 0.5;
    });
    end_effects(*job_, work, ended, !is_deliberate_);
    for (Successor& next : successors) {
      if (next.effects.empty()) continue;
      passed_.push_back(
          {0, work.subject, next.id, std::move(next.outline), 0, std::move(next.effects), work.first_section});
    }
    plan_->handwork.remove(slot);
  }

  /// A successor may have handwork of its own, which had to be followed first.
  void finish() {
    for (Handwork& work : passed_) add_handwork(*plan_, std::move(work));
  }

 private:
  template <typename Feature>
  Successor successor(const Handwork& work, const Feature& feature, std::vector<Point> outline, double share) const {
    Successor next{feature.id, std::move(outline), share, work.effects};
    std::erase_if(next.effects, [&](const EditEffect& effect) {
      return aspect_of(feature, effect.aspect, plan_->working) != effect.value;
    });
    return next;
  }

  std::vector<Successor> successors_of(const Handwork& work) {
    if (work.subject == Subject::Block) return blocks_for(work);
    if (work.subject == Subject::Street) return streets_for(work);
    if (work.subject == Subject::Building) {
      const int slot = plan_->buildings.find(work.feature);
      if (slot < 0) return {};
      return {successor(work, plan_->buildings[slot], plan_->buildings[slot].footprint[0], 1)};
    }
    if (is_undone(work)) return {};
    return {{work.feature, work.outline, 1, work.effects}};
  }

  /// Shares are of the land that is still in blocks, since a street may cross a park and leave it a park.
  std::vector<Successor> blocks_for(const Handwork& work) const {
    if (const int own = plan_->blocks.find(work.feature); own >= 0 && plan_->blocks[own].shape.rings[0] == work.outline)
      return {successor(work, plan_->blocks[own], work.outline, 1)};
    std::vector<Successor> found;
    double total = 0;
    for (const int slot : plan_->blocks.near(bounds_of(work.outline))) {
      const Block& block = plan_->blocks[slot];
      const double shared = shared_area(block.shape.rings, {work.outline});
      if (shared < 0.3 * std::min(area_of(block.shape.rings), area_of(work.outline))) continue;
      found.push_back(successor(work, block, block.shape.rings[0], shared));
      total += shared;
    }
    for (Successor& next : found) next.share /= total;
    return found;
  }

  std::vector<Successor> streets_for(const Handwork& work) const {
    const int own = plan_->streets.find(work.feature);
    if (own >= 0 && plan_->streets[own].points == work.outline)
      return {successor(work, plan_->streets[own], work.outline, 1)};
    const Polyline line = metres(work.outline);
    std::vector<int> slots = plan_->streets.near(bounds_of(line));
    std::erase_if(slots,
                  [&](int slot) { return slot == own || !coincide(metres(plan_->streets[slot].points), line, 2); });
    if (own >= 0) slots.push_back(own);
    std::vector<Successor> found;
    for (const int slot : slots) {
      const Street& street = plan_->streets[slot];
      const double share = slot == own && is_deliberate_ ? 1 : length_of(metres(street.points)) / length_of(line);
      found.push_back(successor(work, street, street.points, share));
    }
    return found;
  }

  /// Whether a node has gone, or something that was removed is back. Cells and strokes are ended only by their like.
  bool is_undone(const Handwork& work) {
    const Box box = bounds_of(work.outline);
    if (work.subject == Subject::Node) return plan_->streets_at(work.outline[0]).empty();
    std::vector<Id> intruders;
    if (work.subject == Subject::RemovedNode) {
      for (const int slot : plan_->streets_at(work.outline[0])) intruders.push_back(plan_->streets.id(slot));
    }
    for (const int slot : work.subject == Subject::RemovedStreet ? plan_->streets.near(box) : std::vector<int>()) {
      const Street& street = plan_->streets[slot];
      if (coincide(metres(street.points), metres(work.outline), 3)) intruders.push_back(street.id);
    }
    for (const int slot : work.subject == Subject::RemovedBuilding ? plan_->buildings.near(box) : std::vector<int>()) {
      const Polygon& footprint = plan_->buildings[slot].footprint;
      if (shared_area(footprint, {work.outline}) > 0.25 * area_of(work.outline))
        intruders.push_back(plan_->buildings.id(slot));
    }
    is_deliberate_ = std::ranges::all_of(intruders, [&](Id id) { return job_->chosen.contains(id); });
    return !intruders.empty();
  }

  Job* job_;
  Plan* plan_;
  bool is_deliberate_ = false;  ///< The job was aimed at the subject that is being followed.
  std::vector<Handwork> passed_;
};

template <typename Feature>
void add_handwork_near(const Plan& plan, const FeatureStore<Feature>& store, StoreMark mark, std::vector<int>& slots) {
  for (const int slot : flatten<int>({store.removed_since(mark), store.added_since(mark)}))
    append(slots, plan.handwork.near(store.box(slot)));
}

}  // namespace

void follow_handwork(Job& job) {
  const Plan& plan = job.plan;
  if (plan.handwork.empty()) return;
  std::vector<int> slots;
  add_handwork_near(plan, plan.streets, job.start.streets, slots);
  add_handwork_near(plan, plan.blocks, job.start.blocks, slots);
  add_handwork_near(plan, plan.buildings, job.start.buildings, slots);
  follow_handwork(job, each_once(std::move(slots)));
}

void follow_handwork(Job& job, const std::vector<int>& slots) {
  Follower follower(job);
  for (const int slot : slots) follower.follow(slot);
  follower.finish();
}

}  // namespace cardo
