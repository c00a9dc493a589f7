#pragma once

#include <span>
#include <string_view>

namespace cardo {

struct Job;
using Operate = void(Job& job);

struct Operation {
  std::string_view name;
  Operate* run;
  /// Keys, between spaces. Of those that are joined by |, one is enough. "where" and "streets" stand for their groups.
  std::string_view needs;
  std::string_view takes;
};

std::span<const Operation> operations();
/// Throws `InputError`.
const Operation& find_operation(std::string_view name);

Operate move_junctions, add_street, draw_street, remove_street, set_street;
Operate add_node, remove_node, split_street, join_nodes;
Operate set_cell, reroll_cell, paint_pattern;
Operate set_block, paint_district;
Operate set_building, move_building, remove_building, reroll_building, paint_height, paint_no_build;
Operate raise_land, lower_land, flatten_land, smooth_land;
Operate lock, unlock;

}  // namespace cardo
