#include "tiles/plan_rules.hpp"

#include <map>

#include "base/lists.hpp"

namespace cardo {
namespace {

/// With the streets of `swapped` that the plan lacks, and without those that it holds.
StreetWeb web_with(const Plan& plan, std::vector<int> swapped) {
  return {plan.working, [&plan](int slot) -> const Street& { return plan.streets[slot]; },
          [&plan, swapped = std::move(swapped)](Arm arm) {
            const Point node = first_point(plan.streets[arm.street], arm);
            std::vector<int> slots = plan.streets_at(node);
            for (const int slot : swapped) {
              if (std::erase(slots, slot) == 0 && !plan.streets.holds(slot)) slots.push_back(slot);
            }
            std::vector<Arm> arms;
            for (const int slot : slots) {
              for (const Arm end : {Arm{slot, false}, Arm{slot, true}}) {
                if (first_point(plan.streets[slot], end) == node) arms.push_back(end);
              }
            }
            return arms;
          }};
}

/// The streets at the ends of the changed ones, and any others whose flows may depend on them.
std::vector<int> touched_in(TrafficRules& rules, const std::vector<int>& changed, std::vector<int>& near) {
  std::vector<int> found;
  for (const int slot : changed) {
    for (const Arm end : {Arm{slot, false}, Arm{slot, true}}) {
      for (const Arm arm : rules.web().roads_at(end)) {
        near.push_back(arm.street);
        if (std::ranges::count(found, arm.street) == 0) append(found, rules.flows().dependants_of(arm.street));
      }
    }
  }
  return found;
}

/// All that an end's paint and signs take from the rule and the section.
auto end_view(TrafficRules& rules, Arm arm) {
  const StreetRule rule = rules.of(arm.street);
  const Section& section = rules.web()[arm].section;
  return std::tuple(runs_along(rule.flow, arm), runs_along(rule.flow, arm.reversed()), rule.is_inner, rule.at(arm),
                    section.lanes, section.parking, arm.backwards);
}

bool has_new_rules(int slot, bool is_kept, TrafficRules& before, TrafficRules& after) {
  int matched = 0;
  bool differs = false;
  for (const Arm end : {Arm{slot, false}, Arm{slot, true}}) {
    // A street that has been split or moved is compared with the one that left that node the same way.
    for (const Arm old : before.web().roads_at(end)) {
      if (is_kept ? old != end : dot(before.web().heading_of(old), after.web().heading_of(end)) < 0.99) continue;
      ++matched;
      differs = differs || end_view(before, old) != end_view(after, end);
    }
  }
  return differs || matched == 0;
}

}  // namespace

StreetWeb web_of(const Plan& plan) { return web_with(plan, {}); }

std::vector<StreetRule> rules_for(const std::vector<int>& slots, TrafficRules& rules) {
  std::vector<StreetRule> found;
  found.reserve(slots.size());
  for (const int slot : slots) found.push_back(rules.of(slot));
  return found;
}

std::vector<int> streets_with_new_rules(const Differences& differences) {
  const Plan& plan = differences.plan;
  const std::vector<int> changed = each_once(differences.slots.streets);
  TrafficRules before(web_with(plan, changed));
  TrafficRules after(web_of(plan));
  const auto is_kept = [&](int slot) { return !std::ranges::binary_search(changed, slot); };

  std::array<std::vector<int>, 2> causes;
  for (const int slot :
       each_once(flatten<int>({touched_in(before, changed, causes[0]), touched_in(after, changed, causes[1])}))) {
    if (!is_kept(slot) || before.flows().of(slot) == after.flows().of(slot)) continue;
    for (std::vector<int>& own : causes) own.push_back(slot);
  }
  for (std::vector<int>& own : causes) own = each_once(std::move(own));
  std::vector<int> suspects = flatten<int>({before.streets_round(causes[0]), after.streets_round(causes[1])});
  std::erase_if(suspects, [&](int slot) { return !plan.streets.holds(slot); });

  std::vector<int> found;
  for (const int slot : each_once(std::move(suspects))) {
    if (has_new_rules(slot, is_kept(slot), before, after)) found.push_back(slot);
  }
  for (const Plan::Repaint& repaint : differences.repaints) {
    // Signals and crossings depend on the zone at one of a junction's nodes.
    if (repaint.area.size().x <= 0) continue;
    for (const int slot : plan.streets.near(repaint.area)) {
      if (after.of(slot).is_inner) append(found, after.streets_round({slot}));
    }
  }
  return found;
}

}  // namespace cardo
