#include "document/properties.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/relevance.hpp"
#include "document/settings/values.hpp"
#include "edit/operations/cells.hpp"
#include "generate/settings/edit_settings.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"
#include "model/derived/building_style.hpp"

namespace cardo::app {
namespace {

double to_tenths(double value) { return std::round(value * 10) / 10; }

/// Its own file or its kit's; empty for one that a style inserts.
std::filesystem::path model_file_of(int model, const Library& library) {
  if (const auto prop = std::ranges::find(library.props, model, &PropModel::model); prop != library.props.end())
    return prop->path;
  for (const Kit& kit : library.kits) {
    if (std::ranges::any_of(kit.slots,
                            [&](const auto& slot) { return std::ranges::count(slot, model, &KitEntry::model) > 0; }))
      return kit.path;
  }
  return {};
}

Properties of_building(const Building& building, const City& city) {
  const std::filesystem::path file =
      building.sections.empty() ? "" : model_file_of(building.sections[0].model, *city.library);
  Properties properties{SetBuilding{.height = to_tenths(building.height()),
                                    .floors = building.floors(),
                                    .style = path_of(style_name(building, city)),
                                    .model = file,
                                    .tag = building.tag},
                        {"height", "floors", "style", "model", "tag"},
                        fmt::format("{}, in the district “{}”, on {:.0f} m²{}", label_of(name_of(building.use)),
                                    city.districts->list[building.district].name, area_of(building.footprint),
                                    file.empty() ? "" : ", from " + utf8_of(file))};
  if (std::ranges::count(find_setting(edit_fields(properties.values), "use").choices, name_of(building.use)) > 0) {
    std::get<SetBuilding>(properties.values).use = building.use;
    properties.keys.emplace_back("use");
  }
  return properties;
}

Properties of_prop(const PickedProp& prop, const Library& library) {
  return {{},
          {},
          fmt::format("{}, {:.1f} m high{}", label_of(prop.type), prop.height,
                      prop.type == kModelProp ? ", from " + utf8_of(model_file_of(prop.variant, library)) : "")};
}

Properties of_marker(const Marker& marker) {
  std::string summary = label_of(name_of(marker.kind));
  if (marker.kind == Marker::Kind::Path) summary += fmt::format(", {:.1f} m long", length_of(line_of(marker)));
  if (marker.kind == Marker::Kind::Area) summary += fmt::format(" of {:.0f} m²", area_of(marker.points));
  return {SetMarker{.name = marker.name, .properties = marker.properties}, {"name"}, summary};
}

Properties of_block(const Block& block, const City& city) {
  const BlockChoices& choices = block.choices;
  Properties properties{
      SetBlock{.use = block.use,
               .district = lower_case(city.districts->list[block.district].name),
               .lot_size = choices.lot_size,
               .lot_method = choices.lot_method.empty() ? std::nullopt : std::optional(choices.lot_method),
               .min_height = choices.min_height,
               .max_height = choices.max_height,
               .style = path_of(choices.style < 0 ? "" : city.library->styles[choices.style].name)},
      {"use", "district"},
      fmt::format("{:.2f} hectares", area_of(block.shape.rings) / 10'000)};
  if (is_built(block.use)) append(properties.keys, {"lot_size", "lot_method", "min_height", "max_height", "style"});
  return properties;
}

/// A street that is turned round reads "forward" again, so this is what shows the change.
std::string flow_words(const Street& street) {
  constexpr std::array kWinds{"east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"};
  if (!street.one_way) return "";
  const double angle = angle_between({1, 0}, halfway_along(metres(street.points)).heading);
  return fmt::format(", one way to the {}", kWinds.at((round_to_int(angle / radians(45)) + 8) % 8));
}

Properties of_street(int index, const Network& network) {
  const Street& street = network.streets[index];
  double length = 0;
  for (const int part : whole_street_of(network, index)) length += length_of(metres(network.streets[part].points));
  Properties properties{
      SetStreet{
          .street = {.kind = street.kind > StreetClass::Local ? std::nullopt : std::optional(street.kind),
                     .width = street.section.paved_width() < 5 ? std::nullopt
                                                               : std::optional(to_tenths(street.section.paved_width())),
                     .name = street.name},
          .one_way = street.one_way ? OneWay::Forward : OneWay::No,
          .lanes = street.section.lanes > 8 ? std::nullopt : std::optional(street.section.lanes)},
      {"class", "width", "name"},
      fmt::format("{:.0f} m long, with {} lane{}{}{}", length, street.section.lanes,
                  street.section.lanes == 1 ? "" : "s", flow_words(street), street.bridge ? ", on a bridge" : "")};
  if (street.kind == StreetClass::Path) return properties;
  properties.keys.emplace_back("lanes");
  if (!street.roundabout) properties.keys.emplace_back("one_way");
  return properties;
}

Properties of_cell(const Cell& cell, const City& city) {
  Properties properties{SetCell{.style = style_of(cell, city)},
                        {},
                        fmt::format("{:.1f} hectares between main roads", area_of(cell.outline) / 10'000)};
  StreetStyle& style = std::get<SetCell>(properties.values).style;
  style.method = method_of(cell, style, city.districts);
  for (const Setting& setting : style_settings(style)) {
    if (is_relevant(setting.key, style.method)) properties.keys.push_back(std::string(kCellStylePrefix) + setting.key);
  }
  return properties;
}

}  // namespace

Properties properties_of(const Item& item, const Snapshot& snapshot) {
  const City& city = snapshot.city();
  if (item.kind == Kind::Building) return of_building(city.buildings[item.index], city);
  if (item.kind == Kind::Prop) return of_prop(item.prop, *city.library);
  if (item.kind == Kind::Marker) return of_marker(city.placements->markers[item.index]);
  if (item.kind == Kind::Block) return of_block(city.blocks[item.index], city);
  return item.kind == Kind::Street ? of_street(item.index, city.network) : of_cell(snapshot.cells()[item.index], city);
}

Edit edit_of_one(Edit values, const std::string& key) {
  Edit edit = blank_edits()[values.index()];
  copy_value(find_setting(edit_fields(values), key), find_setting(edit_fields(edit), key));
  if (auto* cell = std::get_if<SetCell>(&edit)) cell->given = {key.substr(kCellStylePrefix.size())};
  if (auto* building = std::get_if<SetBuilding>(&edit); building != nullptr && key == "tag" && building->tag.empty())
    building->tag = "none";
  return edit;
}

BuildingQuery query_like(const Building& building, const City& city, Scope scope) {
  if (scope == Scope::Style) return {.style = style_name(building, city)};
  if (scope == Scope::Use) return {.use = std::string(name_of(building.use))};
  return {.district = city.districts->list[building.district].name};
}

}  // namespace cardo::app
