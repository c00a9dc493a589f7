#include "formats/recipe/setting_json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/math.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostCurvePoints = 256;

/// Reads one value into whichever kind of field a setting has.
class Assigner {
 public:
  Assigner(const Setting& setting, const Json& value, const fs::path& folder)
      : setting_(&setting), value_(&value), folder_(&folder) {}

  void operator()(double* field) const { *field = number(*value_); }
  void operator()(int* field) const { *field = static_cast<int>(whole(number(*value_))); }

  void operator()(std::int64_t* field) const {
    const Json value = unquoted(*value_);
    // A 64-bit number keeps all of its bits, with or without a sign.
    *field = value.is_number_integer() ? value.get<std::int64_t>() : whole(number(value));
  }

  void operator()(std::string* field) const {
    if (value_->is_boolean() && std::ranges::count(setting_->choices, "yes") > 0) {
      *field = value_->get<bool>() ? "yes" : "no";
      return;
    }
    if (!value_->is_string()) refuse();
    if (setting_->choices.empty()) {
      *field = value_->get<std::string>();
      return;
    }
    const std::string word = lower_case(trimmed(value_->get<std::string>()));
    if (std::ranges::find(setting_->choices, word) == setting_->choices.end()) refuse();
    *field = word;
  }

  void operator()(const std::shared_ptr<Choice>& choice) const {
    std::string word;
    (*this)(&word);
    choice->choose(word);
  }

  void operator()(fs::path* field) const {
    if (!value_->is_string() && !value_->is_null()) refuse();
    std::string text = value_->is_null() ? "" : value_->get<std::string>();
    std::error_code ignored;
    if (!setting_->choices.empty() && !path_of(text).has_extension()) {
      *field = path_of(lower_case(trimmed(text)));
      if (std::ranges::count(setting_->choices, utf8_of(*field)) == 0) refuse();
      return;
    }
    // A recipe from Windows may divide its folders with backslashes.
    if (!fs::exists(*folder_ / path_of(text), ignored)) std::ranges::replace(text, '\\', '/');
    *field = text.empty() ? fs::path() : *folder_ / path_of(text);
  }

  void operator()(Paths* field) const {
    field->clear();
    for (const Json& name : value_->is_array() ? *value_ : Json::array({*value_})) {
      fs::path path;
      Assigner(*setting_, name, *folder_)(&path);
      if (!path.empty()) field->push_back(std::move(path));
    }
  }

  void operator()(Extent* field) const {
    const Interval sides = value_->is_array() ? pair() : Interval{number(*value_), number(*value_)};
    *field = {sides.low, sides.high};
  }

  void operator()(Interval* field) const {
    if (pair().low >= pair().high) refuse();
    *field = pair();
  }

  void operator()(Coordinates* field) const { *field = {pair().low, pair().high}; }

  void operator()(Position* field) const {
    if (!value_->is_array() || value_->size() != 3) refuse();
    *field = {number((*value_)[0]), number((*value_)[1]), number((*value_)[2])};
  }

  void operator()(PointList* field) const {
    if (!value_->is_array()) refuse();
    field->points.clear();
    for (const Json& point : *value_) {
      if (!point.is_array() || point.size() != 2) refuse();
      field->points.push_back({number(point[0]), number(point[1])});
    }
  }

  void operator()(Curve* field) const {
    PointList list;
    (*this)(&list);
    const auto falls = [](Coordinates a, Coordinates b) { return b.x < a.x + 1e-6 || b.y < a.y; };
    if (list.points.size() == 1 || list.points.size() > kMostCurvePoints ||
        std::ranges::adjacent_find(list.points, falls) != list.points.end())
      refuse();
    *field = list.points;
  }

  /// A record is an object, a list of its first fields in order, or the text of its first. One text is a whole list.
  void operator()(const std::shared_ptr<RecordList>& list) const {
    const Json records = value_->is_string() ? Json::array({*value_}) : *value_;
    if (!records.is_array() || static_cast<double>(records.size()) > setting_->range.high) refuse();
    list->reset(records.size());
    for (std::size_t i = 0; i < list->size(); ++i) {
      const Json record = records[i].is_string() ? Json::array({records[i]}) : records[i];
      std::vector<Setting> fields = list->fields(i);
      const std::string prefix = fmt::format("{}[{}]", setting_->key, i);
      for (Setting& field : fields) field.key = prefix + "." + field.key;
      if (!record.is_structured() || (record.is_array() && record.size() > fields.size())) refuse();
      Entries entries = record.is_object() && !record.empty() ? entries_of(prefix, record) : Entries();
      for (std::size_t k = 0; record.is_array() && k < record.size(); ++k)
        entries.emplace_back(fields[k].key, record[k]);
      assign_all(fields, entries, *folder_);
      for (const auto& entry : entries) list->given(i).push_back(entry.first.substr(prefix.size() + 1));
    }
  }

  template <typename T>
  void operator()(std::optional<T>* field) const {
    field->reset();
    if (value_->is_null() || (value_->is_string() && lower_case(trimmed(value_->get<std::string>())) == "auto")) return;
    (*this)(&field->emplace());
  }

 private:
  [[noreturn]] void refuse() const {
    constexpr std::size_t kLongestQuote = 120;
    std::string text = json_text(*value_);
    if (text.size() > kLongestQuote) text = "this long value";
    throw InputError(fmt::format("{} cannot be {}: it takes {}", setting_->key, text, allowed_values(*setting_)));
  }

  static Json unquoted(const Json& value) {
    return value.is_string() ? Json::parse(value.get<std::string>(), nullptr, false) : value;
  }

  double number(const Json& given) const {
    const Json value = unquoted(given);
    if (!value.is_number() || value.get<double>() < setting_->range.low || value.get<double>() > setting_->range.high)
      refuse();
    return value.get<double>();
  }

  std::int64_t whole(double value) const {
    if (value != std::floor(value) || std::abs(value) > 0x1p53) refuse();
    return static_cast<std::int64_t>(value);
  }

  Interval pair() const {
    if (!value_->is_array() || value_->size() != 2) refuse();
    return {number((*value_)[0]), number((*value_)[1])};
  }

  const Setting* setting_;
  const Json* value_;
  const fs::path* folder_;
};

struct MemberReader {
  const PathBase* folder;

  Json operator()(const int* field) const { return *field; }
  Json operator()(const std::int64_t* field) const { return *field; }
  Json operator()(const double* field) const { return plain_number(*field); }
  Json operator()(const std::string* field) const { return *field; }
  Json operator()(const std::shared_ptr<Choice>& choice) const { return choice->word(); }
  Json operator()(const Interval* field) const {
    return Json::array({plain_number(field->low), plain_number(field->high)});
  }

  Json operator()(const Coordinates* field) const {
    return Json::array({plain_number(field->x), plain_number(field->y)});
  }

  Json operator()(const Position* field) const {
    return Json::array({plain_number(field->x), plain_number(field->y), plain_number(field->z)});
  }

  Json operator()(const Curve* field) const {
    Json points = Json::array();
    for (const Coordinates& point : *field) points.push_back((*this)(&point));
    return points;
  }

  Json operator()(const PointList* field) const { return (*this)(&field->points); }

  Json operator()(const std::shared_ptr<RecordList>& list) const {
    Json records = Json::array();
    for (std::size_t i = 0; i < list->size(); ++i) {
      Json& record = records.emplace_back(Json::object());
      for (const Setting& field : list->fields(i)) {
        if (std::ranges::count(list->given(i), field.key) > 0) put_nested(record, field.key, value_of(field, *folder));
      }
    }
    return records;
  }

  template <typename T>
  Json operator()(const std::optional<T>* field) const {
    return *field ? (*this)(&**field) : Json("auto");
  }

  Json operator()(const Extent* field) const {
    return field->width == field->height ? plain_number(field->width)
                                         : Json::array({plain_number(field->width), plain_number(field->height)});
  }

  Json operator()(const fs::path* field) const {
    if (field->empty()) return nullptr;
    const PathBase& base = *folder;
    return utf8_of(base ? fs::proximate(fs::absolute(*field), fs::absolute(*base / ".")) : *field);
  }

  Json operator()(const Paths* field) const {
    Json names;
    for (const fs::path& path : *field) names.push_back((*this)(&path));
    return names.size() == 1 ? names[0] : names;
  }
};

}  // namespace

Json plain_number(double number) {
  return number == std::floor(number) && std::abs(number) < 1e15 ? Json(static_cast<std::int64_t>(number))
                                                                 : Json(number);
}

Entries entries_of(const std::string& key, const Json& value) {
  Entries entries{{lower_case(trimmed(key)), value}};
  for (std::size_t i = 0; i < entries.size();) {
    if (!entries[i].second.is_object() || entries[i].first == "edits" ||
        (entries[i].second.empty() && !entries[i].first.empty())) {
      ++i;
      continue;
    }
    const auto [prefix, group] = entries[i];
    auto at = entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(i));
    for (const auto& item : group.items()) {
      at =
          entries.emplace(at, prefix + (prefix.empty() ? "" : ".") + lower_case(trimmed(item.key())), item.value()) + 1;
    }
  }
  return entries;
}

void assign_all(const std::vector<Setting>& settings, const Entries& entries, const fs::path& folder,
                const std::vector<std::string_view>& others) {
  std::vector<std::string_view> keys = others;
  for (const Setting& setting : settings) keys.push_back(setting.key);
  for (const auto& [key, value] : entries) {
    const auto setting = std::ranges::find(settings, key, &Setting::key);
    const std::string prefix = key + ".";
    const auto member = std::ranges::find_if(keys, [&](std::string_view known) { return known.starts_with(prefix); });
    if (setting != settings.end()) {
      assign(*setting, value, folder);
    } else if (member != keys.end()) {
      if (!value.is_object()) throw InputError(fmt::format("{} is a group of settings, such as {}", key, *member));
    } else if (std::ranges::find(others, key) == others.end()) {
      throw InputError(fmt::format(R"(unknown key "{}"; did you mean "{}"?)", key, nearest_word(key, keys)));
    }
  }
}

void put_nested(Json& document, const std::string& key, Json value) {
  std::string path = "/" + key;
  std::ranges::replace(path, '.', '/');
  document[Json::json_pointer(path)] = std::move(value);
}

void assign(const Setting& setting, const Json& value, const fs::path& folder) {
  std::visit(Assigner(setting, value, folder), setting.field);
}

Json value_of(const Setting& setting, const PathBase& folder) {
  const auto* path = std::get_if<fs::path*>(&setting.field);
  if (path != nullptr && std::ranges::count(setting.choices, utf8_of(**path)) > 0) return utf8_of(**path);
  return std::visit(MemberReader{&folder}, setting.field);
}

std::string allowed_values(const Setting& setting) {
  if (std::holds_alternative<std::string*>(setting.field))
    return setting.choices.empty() ? "text" : join(setting.choices);
  if (std::holds_alternative<std::shared_ptr<Choice>>(setting.field)) return join(setting.choices);
  if (std::holds_alternative<std::shared_ptr<RecordList>>(setting.field))
    return fmt::format("a list of up to {} records", setting.range.high);
  if (std::holds_alternative<fs::path*>(setting.field))
    return setting.choices.empty() ? "a file's path" : "a path with an ending, or " + join(setting.choices);
  if (std::holds_alternative<Paths*>(setting.field)) return "the path of a file or a folder, or a list of them";
  if (std::holds_alternative<std::int64_t*>(setting.field)) return "any 64-bit whole number";
  std::string range =
      fmt::format("{} to {}{}{}", setting.range.low, setting.range.high, setting.unit.empty() ? "" : " ", setting.unit);
  if (std::holds_alternative<int*>(setting.field)) return "a whole number from " + range;
  if (std::holds_alternative<std::optional<int>*>(setting.field)) return "auto, or a whole number from " + range;
  if (std::holds_alternative<Coordinates*>(setting.field)) return "[x, y] from " + range;
  if (std::holds_alternative<PointList*>(setting.field)) return "[[x, y], ...] from " + range;
  if (std::holds_alternative<Curve*>(setting.field))
    return "[], or two or more rising points [[x, y], ...] from " + range;
  if (std::holds_alternative<std::optional<double>*>(setting.field)) return "auto, or " + range;
  if (std::holds_alternative<std::optional<Interval>*>(setting.field)) return "auto, or [low, high] from " + range;
  if (std::holds_alternative<std::optional<Coordinates>*>(setting.field)) return "auto, or [x, y] from " + range;
  if (std::holds_alternative<std::optional<Position>*>(setting.field)) return "auto, or [x, y, z] from " + range;
  return range;
}

}  // namespace cardo
