#include "formats/unpacking.hpp"
#include "base/error.hpp"

namespace cardo {

std::string unpacked(std::span<char> /*bytes*/) { throw MissingModule("reading gzip or bzip2", "unpacking"); }

}  // namespace cardo
