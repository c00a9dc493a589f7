#include "io/setting_json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/math.hpp"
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
    if (!value_->is_string()) refuse();
    const std::string word = lower_case(trimmed(value_->get<std::string>()));
    if (std::ranges::find(setting_->choices, word) == setting_->choices.end()) refuse();
    *field = word;
  }

  void operator()(fs::path* field) const {
    if (!value_->is_string() && !value_->is_null()) refuse();
    std::string text = value_->is_null() ? "" : value_->get<std::string>();
    std::error_code ignored;
    // A recipe from Windows may divide its folders with backslashes.
    if (!fs::exists(*folder_ / text, ignored)) std::ranges::replace(text, '\\', '/');
    *field = text.empty() ? fs::path() : *folder_ / text;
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

  void operator()(Curve* field) const {
    if (!value_->is_array() || value_->size() == 1 || value_->size() > kMostCurvePoints) refuse();
    field->clear();
    for (const Json& point : *value_) {
      if (!point.is_array() || point.size() != 2) refuse();
      const Coordinates next{number(point[0]), number(point[1])};
      if (!field->empty() && (next.x < field->back().x + 1e-6 || next.y < field->back().y)) refuse();
      field->push_back(next);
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
    throw InputError(
        fmt::format("{} cannot be {}: it takes {}", setting_->key, json_text(*value_), allowed_values(*setting_)));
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

/// 2000, not 2000.0.
Json plain(double number) {
  return number == std::floor(number) ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

struct Reader {
  const fs::path* folder;

  Json operator()(const int* field) const { return *field; }
  Json operator()(const std::int64_t* field) const { return *field; }
  Json operator()(const double* field) const { return plain(*field); }
  Json operator()(const std::string* field) const { return *field; }
  Json operator()(const Interval* field) const { return Json::array({plain(field->low), plain(field->high)}); }

  Json operator()(const Coordinates* field) const { return Json::array({plain(field->x), plain(field->y)}); }

  Json operator()(const Curve* field) const {
    Json points = Json::array();
    for (const Coordinates& point : *field) points.push_back((*this)(&point));
    return points;
  }

  template <typename T>
  Json operator()(const std::optional<T>* field) const {
    return *field ? (*this)(&**field) : Json("auto");
  }

  Json operator()(const Extent* field) const {
    return field->width == field->height ? plain(field->width)
                                         : Json::array({plain(field->width), plain(field->height)});
  }

  Json operator()(const fs::path* field) const {
    if (field->empty()) return nullptr;
    return fs::proximate(fs::absolute(*field), fs::absolute(*folder / ".")).generic_string();
  }
};

}  // namespace

void assign(const Setting& setting, const Json& value, const fs::path& folder) {
  std::visit(Assigner(setting, value, folder), setting.field);
}

Json value_of(const Setting& setting, const fs::path& folder) { return std::visit(Reader{&folder}, setting.field); }

std::string allowed_values(const Setting& setting) {
  if (std::holds_alternative<std::string*>(setting.field)) return join(setting.choices);
  if (std::holds_alternative<fs::path*>(setting.field)) return "a file's path";
  if (std::holds_alternative<std::int64_t*>(setting.field)) return "any 64-bit whole number";
  std::string range =
      fmt::format("{} to {}{}{}", setting.range.low, setting.range.high, setting.unit.empty() ? "" : " ", setting.unit);
  if (std::holds_alternative<int*>(setting.field)) return "a whole number from " + range;
  if (std::holds_alternative<Coordinates*>(setting.field)) return "[x, y] from " + range;
  if (std::holds_alternative<Curve*>(setting.field))
    return "[], or two or more rising points [[x, y], ...] from " + range;
  if (std::holds_alternative<std::optional<double>*>(setting.field)) return "auto, or " + range;
  if (std::holds_alternative<std::optional<Interval>*>(setting.field)) return "auto, or [low, high] from " + range;
  if (std::holds_alternative<std::optional<Coordinates>*>(setting.field)) return "auto, or [x, y] from " + range;
  return range;
}

}  // namespace cardo
