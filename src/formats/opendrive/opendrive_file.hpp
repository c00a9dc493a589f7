#pragma once

#include "formats/files.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Its lanes as OpenDRIVE 1.4, in the plan's axes. Throws `InputError` if it has none.
void write_opendrive(const City& city, OutputFiles::File& file);

}  // namespace cardo
