#pragma once

#include <string>

namespace cardo {

/// The contents of a gzip or bzip2 file, which may have several streams; any other as it is. Throws `InputError`.
std::string unpacked(std::string bytes);

}  // namespace cardo
