#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Where several are true of an edit, the last of them counts.
enum class EditState : std::uint8_t { Holds, Replaced, Moved, Lost, Skipped, Off };

constexpr std::string_view name_of(EditState state) {
  return std::array{"holds", "replaced", "moved", "lost", "skipped", "off"}[static_cast<int>(state)];
}

struct EditReport {
  EditState state = EditState::Holds;
  std::string message;  ///< What has become of it, if there is more to say.
};

/// One for each of the city's edits. `handwork` is that of its log.
std::vector<EditReport> reports_of(const City& city, const std::vector<Handwork>& handwork);
inline std::vector<EditReport> reports_of(const City& city) { return reports_of(city, city.log.handwork); }

struct EditWarning {
  int since = 0;  ///< The edit whose turn brought it about.
  std::string text;
  std::optional<Vec2> at;
};

/// One for each edit that is skipped or has moved, and for each subject on which an edit has lost effects.
std::vector<EditWarning> edit_warnings(const City& city);

}  // namespace cardo
