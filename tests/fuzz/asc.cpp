#include "formats/elevation/asc_file.hpp"
#include "target.hpp"

void cardo::fuzz(std::string_view bytes) {
  if (is_asc(bytes)) decode_asc(bytes);
}
