#include "formats/recipe/edit_json.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "generate/settings/edit_settings.hpp"
#include "model/records/own_properties.hpp"

namespace cardo {
namespace {

std::string joined_keys(const std::vector<std::string>& keys, std::string_view separator) {
  return join({keys.begin(), keys.end()}, separator);
}

/// `keys` are the first parts of those that the edit has.
void check_keys(const Edit& edit, const std::vector<std::string>& keys, const std::string& label) {
  const KeyRules rules = key_rules_of(edit);
  for (const std::string& key : keys) {
    if (key != "op" && std::ranges::count(rules.allowed, key) == 0)
      throw InputError(
          fmt::format(R"({}: {} takes no "{}", only {})", label, op_of(edit), key, joined_keys(rules.allowed, ", ")));
  }
  for (const std::vector<std::string>& need : rules.needs) {
    if (std::ranges::find_first_of(keys, need) == keys.end())
      throw InputError(fmt::format("{}: {} needs {}", label, op_of(edit), joined_keys(need, " or ")));
  }
}

Edit blank_edit(std::string op, const std::string& label) {
  op = lower_case(trimmed(op));
  std::ranges::replace(op, '-', '_');
  if (op.empty()) throw InputError(label + R"( needs an "op", such as "add_street")");
  const auto found = std::ranges::find(blank_edits(), op, op_of);
  if (found == blank_edits().end())
    throw InputError(
        fmt::format(R"({}: there is no op "{}"; did you mean "{}"?)", label, op, nearest_word(op, op_names())));
  return *found;
}

/// Such a value counts as a key that is not there, so any operation may have it.
bool is_blank_value(const Json& value) {
  return value.is_null() || value.empty() || value == "auto" || (value.is_string() && value.get<std::string>().empty());
}

/// For each edit, a small number that stands for its operation and first place, and for how many like it come before.
/// So a target stays with its edit when others are added or deleted by hand, and is dropped when its place is changed.
std::vector<int> target_keys_of(const std::vector<Edit>& edits) {
  std::map<Id, int> counts;
  std::vector<int> keys;
  keys.reserve(edits.size());
  for (const Edit& edit : edits) {
    Random random(key_of(snap(start_of(edit).value_or(Vec2(0)))));
    for (const char letter : op_of(edit)) random = random.with(static_cast<int>(letter));
    keys.push_back(static_cast<int>(id_from(random, counts[id_from(random, "like")]++) % 1'000'000));
  }
  return keys;
}

/// Reads the keys that are no settings, and adds to `keys` those that not every operation can have.
void read_other_keys(const Json& record, const std::string& label, Edit& edit, std::vector<std::string>& keys) {
  if (record.contains("draw")) {
    assign({label + ".draw", &edit.draw, "", {0, kMostEdits}}, record["draw"], {});
    if (!is_reroll(edit)) keys.emplace_back("draw");
  }
  if (record.contains("off")) {
    std::string word;
    assign({label + ".off", &word, "", {}, "", {"yes", "no"}}, record["off"], {});
    edit.is_off = word == "yes";
  }
  if (record.contains("properties") && !record["properties"].is_null()) {
    keys.emplace_back("properties");
    if (std::optional<std::string>* own = own_properties_of(edit))
      *own = checked_properties(json_text(record["properties"]), label);
  }
  if (!record.contains("kept")) return;
  if (auto* lock = std::get_if<Lock>(&edit)) {
    lock->kept = json_text(record["kept"]);
  } else {
    keys.emplace_back("kept");
  }
}

}  // namespace

Edit edit_from(const Json& record, const std::filesystem::path& folder, const std::string& label) {
  if (!record.is_object())
    throw InputError(label + R"( must be an object, such as {"op": "remove_street", "at": [40, 5]})");
  Json rest = record;
  for (const char* key : {"kept", "draw", "off", "properties"}) rest.erase(key);
  Entries entries = rest.empty() ? Entries() : entries_of(label, rest);
  for (auto& [key, value] : entries) {
    if (key != label + ".one_way") continue;
    if (value == true || value == "yes") value = "forward";
    if (value == false || value == "both") value = "no";
  }
  const EditKeys any_keys;
  assign_all(under(label, any_keys.settings()), entries, folder);

  std::string op;
  std::vector<std::string> keys;
  std::vector<std::string> style_keys;
  for (const auto& [dotted, value] : entries) {
    const std::string key = dotted.substr(label.size() + 1);
    if (key == "op") op = value.get<std::string>();
    if (key.starts_with(kCellStylePrefix)) style_keys.push_back(key.substr(kCellStylePrefix.size()));
    if (!is_blank_value(value) || key.starts_with(kCellStylePrefix)) keys.push_back(key.substr(0, key.find('.')));
  }
  Edit edit = blank_edit(op, label);
  if (auto* cell = std::get_if<SetCell>(&edit)) cell->given = std::move(style_keys);
  read_other_keys(record, label, edit, keys);
  check_keys(edit, keys, label);

  const std::vector<Setting> fields = under(label, edit_fields(edit));
  std::erase_if(entries,
                [&](const auto& entry) { return std::ranges::count(fields, entry.first, &Setting::key) == 0; });
  assign_all(fields, entries, folder);
  return edit;
}

std::vector<Edit> edits_from(const Json& list, const std::filesystem::path& folder) {
  if (list.is_object()) return {edit_from(list, folder, "edits[0]")};
  if (!list.is_null() && (!list.is_array() || list.size() > kMostEdits))
    throw InputError(fmt::format(
        R"(edits takes a list of up to {} edits, such as [{{"op": "remove_street", "at": [40, 5]}}])", kMostEdits));
  std::vector<Edit> edits;
  for (const Json& record : list) {
    check_cancel();
    edits.push_back(edit_from(record, folder, fmt::format("edits[{}]", edits.size())));
  }
  return edits;
}

void read_targets(const Json& list, std::vector<Edit>& edits) {
  const auto is_number = [](const Json& value) { return value.is_number() && std::abs(value.get<double>()) < 1e7; };
  const auto is_target = [&](const Json& entry) {
    return entry.is_array() && entry.size() == 6 && std::ranges::all_of(entry, is_number);
  };
  if (!list.is_array() || !std::ranges::all_of(list, is_target))
    throw InputError("edit_targets is not as Cardo wrote it; delete it, and the edits will find their targets again");
  std::multimap<int, EditTarget> targets;
  for (const Json& entry : list) {
    const auto corner = [&](int first) { return Vec2(entry[first].get<double>(), entry[first + 1].get<double>()); };
    targets.emplace(entry[0].get<int>(), EditTarget{static_cast<Id>(entry[1].get<int>()), {corner(2), corner(4)}});
  }
  const std::vector<int> keys = target_keys_of(edits);
  for (std::size_t i = 0; i < edits.size(); ++i) {
    const auto found = targets.lower_bound(keys[i]);
    if (found == targets.end() || found->first != keys[i]) continue;
    edits[i].target = found->second;
    targets.erase(found);
  }
}

std::string targets_text(const std::vector<Edit>& edits) {
  const std::vector<int> keys = target_keys_of(edits);
  std::string text;
  for (std::size_t i = 0; i < edits.size(); ++i) {
    const std::optional<EditTarget>& target = edits[i].target;
    if (!target) continue;
    const Box& box = target->bounds;
    text += fmt::format("{}[{},{},{},{},{},{}]", text.empty() ? '[' : ',', keys[i], target->id, round_to_int(box.low.x),
                        round_to_int(box.low.y), round_to_int(box.high.x), round_to_int(box.high.y));
  }
  return text.empty() ? text : text + ']';
}

Edit parse_edit(std::string_view text, const std::filesystem::path& folder) {
  return edit_from(parse_json(text), folder);
}

std::string edit_text(Edit edit, const PathBase& folder) {
  Edit blank = blank_edits()[edit.index()];
  const std::vector<Setting> usual = edit_fields(blank);
  const std::vector<Setting> fields = edit_fields(edit);
  const KeyRules rules = key_rules_of(blank);
  Json record{{"op", op_of(edit)}};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string& key = fields[i].key;
    const Json value = value_of(fields[i], folder);
    const bool is_set = key.starts_with(kCellStylePrefix)
                            ? std::ranges::count(std::get<SetCell>(edit).given, key.substr(kCellStylePrefix.size())) > 0
                            : value != value_of(usual[i], folder);
    if (is_set || std::ranges::count(rules.needs, std::vector{key}) > 0) put_nested(record, key, value);
  }
  if (edit.draw) record["draw"] = *edit.draw;
  if (const std::optional<std::string>* own = own_properties_of(edit); own != nullptr && *own)
    record["properties"] = (*own)->empty() ? Json::object() : parse_json(**own);
  if (edit.is_off) record["off"] = true;
  std::string text = json_text(record);
  if (const auto* lock = std::get_if<Lock>(&edit); lock != nullptr && !lock->kept.empty())
    text.insert(text.size() - 1, ",\"kept\":" + lock->kept);
  return text;
}

}  // namespace cardo
