#pragma once

#include "base/text.hpp"
#include "model/plan/city.hpp"

namespace cardo::app {

/// Keeps the names of a city's districts, so that a setting can have them as its choices.
class DistrictNames {
 public:
  /// They last until the next call.
  std::vector<std::string_view> of(const City& city) {
    std::vector<std::string> names;
    names.reserve(city.districts->list.size());
    for (const District& district : city.districts->list) names.push_back(lower_case(district.name));
    if (names != names_) names_ = std::move(names);
    return {names_.begin(), names_.end()};
  }

 private:
  std::vector<std::string> names_;
};

}  // namespace cardo::app
