#pragma once

#include <string_view>

#include "base/image.hpp"

namespace cardo {

bool is_netpbm(std::string_view bytes);

/// A binary PGM, PPM or PAM: a short header in text, and then the samples as they lie in memory. Throws `InputError`.
Picture decode_netpbm(std::string_view bytes);

}  // namespace cardo
