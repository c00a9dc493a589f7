#include "formats/recipe/edit_json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "edit/operations/operations.hpp"
#include "generate/settings/edit_settings.hpp"

namespace cardo {
namespace {

constexpr std::string_view kCellPrefix = "streets.";

/// `keys` are the first parts of those that the edit has.
void check_keys(const Operation& operation, const std::vector<std::string>& keys, const std::string& label) {
  const std::vector<std::string_view> allowed =
      flatten<std::string_view>({words_of(operation.needs, " |"), words_of(operation.takes, " ")});
  for (const std::string& key : keys) {
    if (key != "op" && std::ranges::count(allowed, key) == 0)
      throw InputError(fmt::format(R"({}: {} takes no "{}", only {})", label, operation.name, key, join(allowed)));
  }
  for (const std::string_view need : words_of(operation.needs, " ")) {
    if (std::ranges::find_first_of(keys, words_of(need, "|")) == keys.end())
      throw InputError(fmt::format("{}: {} needs {}", label, operation.name, join(words_of(need, "|"), " or ")));
  }
}

const Operation& operation_of(Edit& edit, const std::string& label) {
  edit.op = lower_case(trimmed(edit.op));
  std::ranges::replace(edit.op, '-', '_');
  if (edit.op.empty()) throw InputError(label + R"( needs an "op", such as "add_street")");
  try {
    return find_operation(edit.op);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", label, error.what()));
  }
}

}  // namespace

Edit edit_from(const Json& record, const std::filesystem::path& folder, const std::string& label) {
  if (!record.is_object())
    throw InputError(label + R"( must be an object, such as {"op": "remove_street", "at": [40, 5]})");
  Edit edit;
  Json rest = record;
  if (rest.contains("kept")) edit.kept = json_text(rest["kept"]);
  rest.erase("kept");
  const Entries entries = rest.empty() ? Entries() : entries_of(label, rest);
  assign_all(under(label, edit_fields(edit)), entries, folder);
  std::vector<std::string> keys;
  for (const auto& [dotted, value] : entries) {
    const std::string key = dotted.substr(label.size() + 1);
    if (key.starts_with(kCellPrefix)) edit.cell.given.push_back(key.substr(kCellPrefix.size()));
    const bool blank =
        value.is_null() || value.empty() || value == "auto" || (value.is_string() && value.get<std::string>().empty());
    if (!blank || key.starts_with(kCellPrefix)) keys.push_back(key.substr(0, key.find('.')));
  }
  const Operation& operation = operation_of(edit, label);
  if (!edit.kept.empty() && edit.op != "lock") keys.emplace_back("kept");
  check_keys(operation, keys, label);
  return edit;
}

std::vector<Edit> edits_from(const Json& list, const std::filesystem::path& folder) {
  if (list.is_object()) return {edit_from(list, folder, "edits[0]")};
  if (!list.is_null() && (!list.is_array() || list.size() > kMostEdits))
    throw InputError(fmt::format(
        R"(edits takes a list of up to {} edits, such as [{{"op": "remove_street", "at": [40, 5]}}])", kMostEdits));
  std::vector<Edit> edits;
  for (const Json& record : list) edits.push_back(edit_from(record, folder, fmt::format("edits[{}]", edits.size())));
  return edits;
}

Edit parse_edit(std::string_view text, const std::filesystem::path& folder) {
  return edit_from(parse_json(text), folder);
}

std::string edit_text(Edit edit, const PathBase& folder) {
  Edit blank;
  const std::vector<Setting> usual = edit_fields(blank);
  const std::vector<Setting> fields = edit_fields(edit);
  Json record = Json::object();
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string& key = fields[i].key;
    const Json value = value_of(fields[i], folder);
    const bool is_set = key.starts_with(kCellPrefix)
                            ? std::ranges::count(edit.cell.given, key.substr(kCellPrefix.size())) > 0
                            : value != value_of(usual[i], folder);
    if (is_set) put_nested(record, key, value);
  }
  std::string text = json_text(record);
  if (!edit.kept.empty()) text.insert(text.size() - 1, ",\"kept\":" + edit.kept);
  return text;
}

}  // namespace cardo
