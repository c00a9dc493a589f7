#include "tiles/edited_city.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "tiles/excerpts.hpp"
#include "tiles/plan_rules.hpp"
#include "tiles/stale_areas.hpp"

namespace cardo {

EditedCity::EditedCity(Editor editor) : editor_(std::move(editor)), settings_(editor_.recipe()) {
  settings_.edits.clear();
}

EditedCity::EditedCity(const Snapshot& start) : EditedCity(Editor(start.shared_city(), start.shared_inputs())) {
  waterside_ = start.detail().waterside;
}

template <typename Work>
std::vector<StaleArea> EditedCity::watch(Work work) {
  std::vector<StaleArea> areas;
  work([&](const Differences& differences) {
    if (std::ranges::any_of(differences.repaints, &Plan::Repaint::moves_town_edge)) waterside_.reset();
    append(areas, stale_areas(differences));
  });
  return areas;
}

std::vector<StaleArea> EditedCity::apply(Edit edit, Context& context) {
  return watch([&](const ChangeWatcher& watcher) { editor_.apply(std::move(edit), context, watcher); });
}

std::vector<StaleArea> EditedCity::amend(Edit edit, Context& context) {
  return watch([&](const ChangeWatcher& watcher) { editor_.amend(std::move(edit), context, watcher); });
}

std::vector<StaleArea> EditedCity::undo() {
  return watch([&](const ChangeWatcher& watcher) { editor_.undo(watcher); });
}

std::vector<StaleArea> EditedCity::redo(Context& context) {
  return watch([&](const ChangeWatcher& watcher) { editor_.redo(context, watcher); });
}

const std::shared_ptr<const Waterside>& EditedCity::waterside() {
  if (!waterside_) waterside_ = std::make_shared<const Waterside>(editor_.plan().working);
  return waterside_;
}

SharedSnapshot EditedCity::snapshot() {
  return std::make_shared<Snapshot>(editor_.city(), editor_.inputs(), bounds(), waterside());
}

SharedSnapshot EditedCity::excerpt(const Box& box) {
  const Plan& plan = editor_.plan();
  const FeatureSlots slots = excerpt_slots(plan, box);
  TrafficRules rules(web_of(plan));
  return std::make_shared<Snapshot>(plan.part(slots, settings_), editor_.inputs(), box, waterside(),
                                    rules_for(slots.streets, rules));
}

}  // namespace cardo
