#include "edit/repair/street_finishing.hpp"

#include <set>

#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/new_town.hpp"
#include "edit/transport/fixed_works.hpp"
#include "edit/transport/new_works.hpp"
#include "edit/transport/street_structures.hpp"
#include "generate/streets/bridges.hpp"
#include "generate/streets/levels.hpp"
#include "generate/streets/names.hpp"
#include "generate/streets/retaining_walls.hpp"

namespace cardo {
namespace {

class StreetFinisher {
 public:
  StreetFinisher(Job& job, const std::map<Point, double>& wishes)
      : plan_(&job.plan), context_(&job.context), wishes_(wishes), has_stubs_(job.builds_motorway) {
    const FeatureStore<Street>& streets = plan_->streets;
    std::set<Point> old_nodes;
    for (const int slot : streets.removed_since(job.start.streets)) {
      note_heights(streets[slot]);
      for (const Point end : ends_of(streets[slot])) old_nodes.insert(end);
    }
    std::set<Point> touched = old_nodes;
    for (const int slot : streets.added_since(job.start.streets)) {
      for (const Point end : ends_of(streets[slot])) touched.insert(end);
    }
    for (const auto& [node, height] : wishes) touched.insert(*free_.insert(node).first);
    for (const Point node : touched) {
      const std::vector<int> arms = plan_->streets_at(node);
      if (!arms.empty() && arms[0] >= job.start.streets.slots && !old_nodes.contains(node)) free_.insert(node);
      append(open_, arms);
    }
    open_ = each_once(std::move(open_));
    close_fixed();
  }

  /// Frees more nodes each time that the grades cannot be met.
  void finish() {
    constexpr int kMostRings = 3;
    for (int ring = 0; !open_.empty() && !try_levels(); ++ring) {
      if (ring == kMostRings)
        refuse_at("the land is too steep for the street", plan_->streets.box(open_.back()).centre());
      for (const int slot : open_)
        free_.insert({plan_->streets[slot].points.front(), plan_->streets[slot].points.back()});
      open_ = plan_->with_neighbours(open_);
      close_fixed();
    }
  }

 private:
  void close_fixed() {
    std::erase_if(open_, [&](int slot) {
      const Street& street = plan_->streets[slot];
      if (!is_fixed(street) || (has_stubs_ && street.heights.empty())) return false;
      if (street.heights.empty()) refuse_at("a motorway, viaduct or tunnel cannot be moved", middle_of(street));
      fixed_[street.points.front()] = street.heights.front();
      fixed_[street.points.back()] = street.heights.back();
      return true;
    });
    for (const auto& [node, height] : fixed_) {
      free_.erase(node);
      wishes_[node] = height;
    }
  }

  void note_heights(const Street& street) {
    if (street.heights.empty()) return;
    wishes_.try_emplace(street.points.front(), street.heights.front());
    wishes_.try_emplace(street.points.back(), street.heights.back());
  }

  bool try_levels() {
    const City& city = plan_->working;
    const std::vector<int> slots = plan_->with_neighbours(open_);
    Network network = plan_->network_of(slots);
    std::vector<bool> open;
    for (const int slot : slots) {
      open.push_back(std::ranges::binary_search(open_, slot));
      note_heights(plan_->streets[slot]);
    }
    std::vector<NodeLevel> levels;
    for (const Node& node : network.nodes) {
      const bool known = wishes_.contains(node.at);
      levels.push_back({known ? wishes_[node.at] : city.terrain->street_level_at(metres(node.at)),
                        known && !free_.contains(node.at)});
    }
    const Reaches reaches = junction_reaches(network, *context_);
    if (!mend_levels(network, reaches, levels, open, city.terrain).empty()) return false;
    std::vector<bool> changed;
    changed.reserve(slots.size());
    for (int i = 0; i < count_of(slots); ++i)
      changed.push_back(network.streets[i].heights != plan_->streets[slots[i]].heights);
    place_retaining_walls(network, city, *context_);
    if (std::ranges::any_of(network.streets, &std::string::empty, &Street::name)) name_streets(network, city);
    for (int i = 0; i < count_of(slots); ++i) {
      if (changed[i]) store(slots[i], network.streets[i]);
    }
    return true;
  }

  void store(int slot, const Street& street) {
    constexpr double kDeepestEarthworks = 15;
    const Terrain& terrain = plan_->working.terrain;
    for (int i = 0; plan_->streets[slot].heights.empty() && !street.given && i < count_of(street.points); ++i) {
      if (std::abs(street.heights[i] - terrain.street_level_at(metres(street.points[i]))) > kDeepestEarthworks)
        refuse_at("the street would need over 15 m of cut or fill", metres(street.points[i]));
    }
    plan_->streets.remove(slot);
    std::vector<Street> parts = split_at_bridges(street, terrain);
    if (parts.size() == 1 && !parts[0].bridge) parts[0].walls = street.walls;
    for (Street& part : parts) {
      if (&part != parts.data()) part.id = id_at(part.points[0], part.points[1]);
    }
    for (Street& part : parts) plan_->add(std::move(part));
  }

  Plan* plan_;
  Context* context_;
  std::map<Point, double> wishes_;
  bool has_stubs_;                 ///< A slip road that has no heights is new, and needs them.
  std::map<Point, double> fixed_;  ///< The heights of the nodes of fixed works.
  std::set<Point> free_;
  std::vector<int> open_;  ///< The slots of the streets whose heights may change.
};

}  // namespace

void finish_streets(Job& job, const std::map<Point, double>& wishes) { StreetFinisher(job, wishes).finish(); }

void finish_street_edit(Job& job) {
  finish_streets(job);
  Region verge;
  for (const int slot : job.plan.streets.added_since(job.start.streets)) {
    if (!is_fixed(job.plan.streets[slot]) && clash_of(job.plan, slot))
      append(verge, regrade(job.plan, slot, Structure::Ground));
  }
  if (!verge.empty()) {
    clear_land(job, verge);
    return;
  }
  repair_blocks(job);
  urbanise_bare_land(job);
  set_down_buildings(job);
}

}  // namespace cardo
