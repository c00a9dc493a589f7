#pragma once

#include <optional>

#include "formats/recipe/setting_json.hpp"
#include "model/settings/edit.hpp"

namespace cardo {

inline constexpr std::size_t kMostEdits = 100'000;

/// Checks an edit's keys and values. `label` starts each key in a complaint. Throws `InputError`.
Edit edit_from(const Json& record, const std::filesystem::path& folder, const std::string& label = "edit");
/// A list of them, or one alone.
std::vector<Edit> edits_from(const Json& list, const std::filesystem::path& folder);
Edit parse_edit(std::string_view text, const std::filesystem::path& folder = {});

/// A recipe keeps its edits' targets in a list of their own, so that the edits stay as they were written.
void read_targets(const Json& list, std::vector<Edit>& edits);
/// Empty if none has a target.
std::string targets_text(const std::vector<Edit>& edits);

/// One line of JSON, with only what is set or needed. Paths are as for `value_of`.
std::string edit_text(Edit edit, const PathBase& folder = std::nullopt);

}  // namespace cardo
