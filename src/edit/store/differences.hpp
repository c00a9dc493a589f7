#pragma once

#include <functional>
#include <span>

#include "edit/change.hpp"
#include "edit/store/plan.hpp"

namespace cardo {

/// What differs between two states of a plan, which holds the later one.
struct Differences {
  const Plan& plan;
  FeatureSlots slots;  ///< Old and new.
  std::span<const Plan::Repaint> repaints;
};

/// The differences are good only during the call.
using ChangeWatcher = std::function<void(const Differences&)>;

/// `watcher` may be empty.
Change change_since(const Plan& plan, const Plan::Mark& mark, const ChangeWatcher& watcher);

/// The change that undoes it.
Change reversed(Change change);

/// One and then the other. A feature that the second restores still counts as changed.
Change combined(const Change& first, const Change& second);

}  // namespace cardo
