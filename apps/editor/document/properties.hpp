#pragma once

#include "document/selection.hpp"

namespace cardo::app {

/// What can be read and set of one feature.
struct Properties {
  /// The op that sets them, with the values that the feature has now.
  Edit values;
  /// The keys of that edit which apply.
  std::vector<std::string> keys;
  std::string summary;
};

Properties properties_of(const Item& item, const Snapshot& snapshot);

/// An edit with the same op as `values` that sets only one key, and as yet has no target.
Edit edit_of_one(Edit values, const std::string& key);

/// Which buildings an edit of one is for.
enum class Scope : std::uint8_t { Selection, Style, Use, District };
BuildingQuery query_like(const Building& building, const City& city, Scope scope);

}  // namespace cardo::app
