#pragma once

#include <string>
#include <string_view>

#include "base/image.hpp"

namespace cardo {

/// Headerless unsigned samples of 16 bits, or of 8 if the size rules that out. `columns` of 0 means a square.
/// `byte_order` is little, big, or auto for the one that gives smoother land. Throws `InputError`.
Picture decode_raw(std::string_view bytes, int columns, std::string_view byte_order, bool may_be_8_bit);

}  // namespace cardo
