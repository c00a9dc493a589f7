#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace cardo {

/// One line of a stage's table of interchangeable methods.
template <typename Function>
struct Method {
  std::string_view name;
  Function* run;
};

template <typename Table>
std::vector<std::string_view> method_names(const Table& table) {
  std::vector<std::string_view> names;
  names.reserve(table.size());
  for (const auto& method : table) names.push_back(method.name);
  return names;
}

template <typename Table>
auto find_method(const Table& table, const std::string& name) {
  for (const auto& method : table) {
    if (method.name == name) return method.run;
  }
  throw InputError("there is no method \"" + name + "\"");
}

}  // namespace cardo
