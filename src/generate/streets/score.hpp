#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// The network must have its heights. An empty one scores 0.
NetworkScore score_of(const Network& network, const City& city, Context& context);

}  // namespace cardo
