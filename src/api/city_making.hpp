#pragma once

#include <string_view>

#include "api/call.hpp"
#include "api/live_city.hpp"

namespace cardo {

/// From the bytes of a recipe or a saved city. Throws `InputError` and `Cancelled`.
LiveCity::Start start_of(std::string_view bytes, const CallOptions& call);

}  // namespace cardo
