#pragma once

#include <vector>

#include "model/plan/id.hpp"

namespace cardo {

/// The ids of one layer's features, in order.
struct LayerChange {
  std::vector<Id> added;
  std::vector<Id> removed;
  std::vector<Id> changed;
};

/// What an edit, undo or redo did. Every feature that it does not name is exactly as it was.
struct Change {
  LayerChange streets;
  LayerChange blocks;
  LayerChange lots;
  LayerChange buildings;
};

}  // namespace cardo
