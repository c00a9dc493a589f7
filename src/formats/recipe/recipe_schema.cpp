#include "formats/recipe/recipe_schema.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "base/method.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/edit_settings.hpp"
#include "generate/settings/presets.hpp"
#include "generate/settings/settings.hpp"

namespace cardo {
namespace {

Json object_of(const std::vector<Setting>& settings);

Json any_of(std::initializer_list<Json> choices) { return {{"anyOf", Json::array_t(choices)}}; }

/// The values that one kind of field takes.
struct Describer {
  const Setting* setting;

  Json number(const char* type = "number") const {
    return {
        {"type", type}, {"minimum", plain_number(setting->range.low)}, {"maximum", plain_number(setting->range.high)}};
  }
  Json numbers(int count) const {
    return {{"type", "array"}, {"items", number()}, {"minItems", count}, {"maxItems", count}};
  }
  Json pair() const { return numbers(2); }
  Json choices() const { return {{"enum", setting->choices}}; }

  Json operator()(const int* /*field*/) const { return number("integer"); }
  Json operator()(const std::int64_t* /*field*/) const { return {{"type", "integer"}}; }
  Json operator()(const double* /*field*/) const { return number(); }
  Json operator()(const std::string* /*field*/) const {
    return setting->choices.empty() ? Json{{"type", "string"}} : choices();
  }
  Json operator()(const std::shared_ptr<Choice>& /*field*/) const { return choices(); }
  Json operator()(const std::filesystem::path* /*field*/) const {
    const Json path{{"type", Json::array({"string", "null"})}};
    return setting->choices.empty() ? path : any_of({choices(), path});
  }
  Json operator()(const Paths* /*field*/) const {
    return {{"type", Json::array({"string", "array", "null"})}, {"items", {{"type", "string"}}}};
  }
  Json operator()(const Extent* /*field*/) const { return any_of({number(), pair()}); }
  Json operator()(const Interval* /*field*/) const { return pair(); }
  Json operator()(const Coordinates* /*field*/) const { return pair(); }
  Json operator()(const Position* /*field*/) const { return numbers(3); }
  Json operator()(const Curve* /*field*/) const { return {{"type", "array"}, {"items", pair()}}; }
  Json operator()(const PointList* field) const { return (*this)(&field->points); }
  Json operator()(const std::shared_ptr<RecordList>& list) const {
    list->reset(1);
    const Json record = any_of({object_of(list->fields(0)), {{"type", Json::array({"array", "string"})}}});
    list->reset(0);
    return {{"type", "array"}, {"items", record}, {"maxItems", plain_number(setting->range.high)}};
  }
  template <typename T>
  Json operator()(const std::optional<T>* /*field*/) const {
    const T value{};
    return any_of({(*this)(&value), {{"const", "auto"}}});
  }
};

/// Keys with dots pass unchecked.
Json empty_group() {
  return {{"type", "object"}, {"additionalProperties", false}, {"patternProperties", {{"\\.", true}}}};
}

Json object_of(const std::vector<Setting>& settings) {
  Json root = empty_group();
  for (const Setting& setting : settings) {
    Json* group = &root;
    std::string rest = setting.key;
    for (std::size_t dot = rest.find('.'); dot != std::string::npos; dot = rest.find('.')) {
      group = &(*group)["properties"][rest.substr(0, dot)];
      if (group->is_null()) *group = empty_group();
      rest.erase(0, dot + 1);
    }
    Json& own = (*group)["properties"][rest] = std::visit(Describer{&setting}, setting.field);
    if (setting.help.empty()) continue;
    own["description"] =
        setting.unit.empty() ? std::string(setting.help) : fmt::format("{} ({})", setting.help, setting.unit);
  }
  return root;
}

Json edits_schema() {
  Json edit = object_of(EditKeys().settings());
  edit["properties"]["op"] = {{"enum", op_names()}};
  edit["properties"]["kept"] = {{"description", "What a lock holds; Cardo fills it in"}};
  edit["properties"]["draw"] = {{"type", "integer"}, {"description", "Which design a reroll gives"}};
  edit["properties"]["properties"] = {{"type", "object"}, {"description", "A marker's own texts, numbers and flags"}};
  edit["properties"]["off"] = {{"type", "boolean"}, {"description", "It stays in the list, and does nothing"}};
  edit["required"] = Json::array({"op"});
  return {{"type", "array"}, {"items", edit}, {"maxItems", kMostEdits}, {"description", "Applied in order"}};
}

}  // namespace

std::string recipe_schema() {
  Recipe defaults;
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "A Cardo recipe"}};
  schema.update(object_of(settings_of(defaults)));
  Json& keys = schema["properties"];
  for (const char* text : {"$schema", "description", "hash"}) keys[text] = {{"type", "string"}};
  keys["format"] = {{"const", 1}};
  keys["preset"] = {{"enum", method_names(city_presets())}, {"description", "The settings to start from"}};
  keys["edits"] = edits_schema();
  keys["edit_targets"] = {{"type", "array"}, {"description", "What the edits were made on; Cardo fills it in"}};
  return json_text(schema, 1) + '\n';
}

}  // namespace cardo
