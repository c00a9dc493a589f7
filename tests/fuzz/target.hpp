#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/error.hpp"

// Each of the files beside this one is a libFuzzer program.

namespace cardo {

/// Anything but a result or an `InputError` is a fault.
void fuzz(std::string_view bytes);

}  // namespace cardo
