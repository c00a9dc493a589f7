#pragma once

#include <optional>
#include <string>

#include "model/plan/network.hpp"

namespace cardo {

/// What sort of street a line is.
struct StreetSpec {
  StreetClass kind = StreetClass::Local;
  std::optional<double> width;  ///< In place of its class's.
  bool given = false;           ///< The user drew it, so it is held only to the rules that keep a network sound.
  bool roundabout = false;
  std::string name;
  bool tramway = false;

  bool is_main() const { return kind != StreetClass::Local || given; }
};

/// A line of the graph before it is joined into whole streets.
struct StreetLine {
  Polyline line;
  StreetSpec spec;
};

}  // namespace cardo
