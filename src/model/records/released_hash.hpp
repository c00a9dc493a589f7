#pragma once

#include <string>

#include "model/plan/city.hpp"

namespace cardo {

/// The hash that the first release gave a plan, which misses some of its members. It is only for comparing with the
/// recipes and tiles that the release wrote; nothing writes it.
std::string released_hash(const City& city);

}  // namespace cardo
