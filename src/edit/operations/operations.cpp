#include "edit/operations/operations.hpp"

#include <fmt/format.h>

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

constexpr auto kOperations = std::to_array<Operation>({
    {"move_junctions", move_junctions, "region by", ""},
    {"add_street", add_street, "from to", "class width name"},
    {"draw_street", draw_street, "points", "shape class width name"},
    {"remove_street", remove_street, "at", ""},
    {"set_street", set_street, "at|points class|width|name", "radius"},
    {"add_node", add_node, "at", "class width name"},
    {"remove_node", remove_node, "at", ""},
    {"split_street", split_street, "at", ""},
    {"join_nodes", join_nodes, "from to", "class width name"},
    {"set_cell", set_cell, "at|points streets", ""},
    {"reroll_cell", reroll_cell, "at|points", ""},
    {"set_block", set_block, "at|region use|district|lot_size|lot_method|min_height|max_height|style", ""},
    {"set_building", set_building, "at|region|where height|floors|style|model|tag", ""},
    {"move_building", move_building, "at|region|where by|angle", ""},
    {"remove_building", remove_building, "at|region|where", ""},
    {"reroll_building", reroll_building, "at|region|where", ""},
    {"raise_land", raise_land, "at|points radius height", ""},
    {"lower_land", lower_land, "at|points radius height", ""},
    {"flatten_land", flatten_land, "at|points radius", "height strength"},
    {"smooth_land", smooth_land, "at|points radius", "strength"},
    {"paint_district", paint_district, "at|points radius district", ""},
    {"paint_height", paint_height, "at|points radius height", ""},
    {"paint_pattern", paint_pattern, "at|points radius", "pattern angle"},
    {"paint_no_build", paint_no_build, "at|points radius", "mode"},
    {"lock", lock, "at", "what"},
    {"unlock", unlock, "at", "what"},
});

}  // namespace

std::span<const Operation> operations() { return kOperations; }

const Operation& find_operation(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Operation& operation : kOperations) {
    if (operation.name == name) return operation;
    names.push_back(operation.name);
  }
  throw InputError(fmt::format(R"(there is no op "{}"; did you mean "{}"?)", name, nearest_word(name, names)));
}

}  // namespace cardo
