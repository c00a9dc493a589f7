#include "model/settings/edit.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "model/plan/coordinates.hpp"

namespace cardo {
namespace {

template <typename... Operations>
std::vector<Edit> one_of_each(const std::variant<Operations...>& /*any*/) {
  return {Operations()...};
}

std::optional<Coordinates> first_of(const PointList& list, std::optional<Coordinates> otherwise = {}) {
  return list.points.empty() ? otherwise : list.points[0];
}

template <typename Operation>
std::optional<Coordinates> first_place(const Operation& edit) {
  if constexpr (requires { edit.places.at, edit.region; })
    return first_of(edit.region, first_of(edit.places.points, edit.places.at));
  if constexpr (requires { edit.markers; }) return edit.markers.at;
  if constexpr (requires { edit.places; }) return first_of(edit.places.points, edit.places.at);
  if constexpr (requires { edit.blocks; }) return first_of(edit.blocks.region, edit.blocks.at);
  if constexpr (requires { edit.buildings; }) return first_of(edit.buildings.region, edit.buildings.at);
  if constexpr (requires { edit.footprint; }) return first_of(edit.footprint);
  if constexpr (requires { edit.region; }) return first_of(edit.region);
  if constexpr (requires { edit.points; }) return first_of(edit.points);
  if constexpr (requires { edit.from; }) return edit.from;
  if constexpr (requires { edit.at; }) return edit.at;
}

}  // namespace

std::optional<Vec2> start_of(const Edit& edit) {
  const std::optional<Coordinates> place =
      std::visit([](const auto& operation) { return first_place(operation); }, edit);
  return place ? std::optional(place_of(*place)) : std::nullopt;
}

bool is_reroll(const Edit& edit) {
  return std::holds_alternative<RerollCell>(edit) || std::holds_alternative<RerollBuilding>(edit);
}

std::optional<std::string>* own_properties_of(Edit& edit) {
  if (auto* add = std::get_if<AddMarker>(&edit)) return &add->properties;
  auto* set = std::get_if<SetMarker>(&edit);
  return set != nullptr ? &set->properties : nullptr;
}

std::vector<Edit> without_edit(std::vector<Edit> edits, int index) {
  if (index < 0 || index >= count_of(edits))
    throw InputError(fmt::format("there is no edit {}: the city has {}, counted from 0", index, edits.size()));
  for (int i = index + 1; i < count_of(edits); ++i) {
    if (is_reroll(edits[i]) && !edits[i].draw) edits[i].draw = i;
  }
  edits.erase(edits.begin() + index);
  return edits;
}

std::string_view op_of(const Edit& edit) {
  return std::visit([]<typename Operation>(const Operation& /*edit*/) { return Operation::kOp; }, edit);
}

const std::vector<Edit>& blank_edits() {
  static const std::vector<Edit> kBlanks = one_of_each(Edit());
  return kBlanks;
}

std::vector<std::string_view> op_names() {
  std::vector<std::string_view> names;
  for (const Edit& edit : blank_edits()) names.push_back(op_of(edit));
  return names;
}

}  // namespace cardo
