#include "edit/reports.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "edit/job.hpp"

namespace cardo {
namespace {

std::string edit_name(int index, const City& city) {
  return fmt::format("edits[{}] ({})", index, op_of(city.recipe.edits.at(index)));
}

std::string loss_text(const EndedEffects& ended, const City& city) {
  const std::string place = place_text(ended.at);
  const std::string cause = ended.by < 0 ? "before the city was saved" : "to " + edit_name(ended.by, city);
  if (ended.subject >= Subject::RemovedBuilding)
    return fmt::format("the {} at {} is back: its removal was lost {}", name_of(ended.subject), place, cause);
  return fmt::format("the {} of the {} at {} {} lost {}", join({ended.aspects.begin(), ended.aspects.end()}, " and "),
                     name_of(ended.subject), place, ended.aspects.size() == 1 ? "was" : "were", cause);
}

}  // namespace

std::vector<EditReport> reports_of(const City& city, const std::vector<Handwork>& handwork) {
  std::vector<EditReport> reports(city.recipe.edits.size());
  const auto report = [&](int edit, EditState state, const std::string& message) {
    EditReport& own = reports.at(edit);
    own.state = std::max(own.state, state);
    if (own.message.find(message) == std::string::npos) own.message += (own.message.empty() ? "" : "; ") + message;
  };
  std::vector<bool> has_effects(reports.size());
  for (const Handwork& work : handwork) {
    for (const EditEffect& effect : work.effects) has_effects.at(effect.edit) = true;
  }
  for (const SkippedEdit& skipped : city.skipped) report(skipped.index, EditState::Skipped, skipped.reason);
  for (const EditNote& note : city.log.notes)
    report(note.edit, note.moved ? EditState::Moved : EditState::Holds, note.text);
  for (const EndedEffects& ended : city.log.ended) {
    if (ended.lost || ended.by < 0) {
      report(ended.edit, EditState::Lost, loss_text(ended, city));
    } else if (has_effects.at(ended.edit)) {
      report(ended.edit, EditState::Holds, "partly replaced by " + edit_name(ended.by, city));
    } else {
      report(ended.edit, EditState::Replaced, "by " + edit_name(ended.by, city));
    }
  }
  for (int i = 0; i < count_of(reports); ++i) {
    if (city.recipe.edits[i].is_off) reports[i].state = EditState::Off;
  }
  return reports;
}

std::vector<EditWarning> edit_warnings(const City& city) {
  std::vector<EditWarning> warnings;
  const auto warn = [&](int edit, std::string_view state, const std::string& message) {
    warnings.push_back(
        {edit, fmt::format("{} {}: {}", edit_name(edit, city), state, message), start_of(city.recipe.edits[edit])});
  };
  for (const SkippedEdit& skipped : city.skipped) warn(skipped.index, "is kept but skipped", skipped.reason);
  for (const EditNote& note : city.log.notes) {
    if (note.moved) warn(note.edit, "has moved", note.text);
    if (note.warns) warn(note.edit, "holds, but", note.text);
  }
  for (const EndedEffects& ended : city.log.ended) {
    if (!ended.lost) continue;
    warnings.push_back(
        {std::max(ended.by, ended.edit), edit_name(ended.edit, city) + ": " + loss_text(ended, city), ended.at});
  }
  return warnings;
}

}  // namespace cardo
