#include <array>

#include "formats/elevation/raw_file.hpp"
#include "target.hpp"

/// The first two bytes are the settings.
void cardo::fuzz(std::string_view bytes) {
  if (bytes.size() < 2) return;
  const int columns = static_cast<unsigned char>(bytes[0]);
  const int choices = static_cast<unsigned char>(bytes[1]);
  decode_raw(bytes.substr(2), columns, std::array{"auto", "little", "big"}.at(choices % 3), choices >= 128);
}
