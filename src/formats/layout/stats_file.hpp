#pragma once

#include <cstddef>
#include <string>

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// What a run measured besides the times of its stages.
struct RunFigures {
  std::size_t triangles = 0;
  std::size_t primitives = 0;
  double plan_seconds = 0;
  double total_seconds = 0;
};

/// The hash, counts, times and repairs of a run, as JSON.
std::string stats_text(const City& city, const Context& context, const RunFigures& figures);

}  // namespace cardo
