#pragma once

#include "formats/files.hpp"
#include "gameplay/traffic/traffic.hpp"

namespace cardo {

/// Steps a traffic for so many seconds, and writes a row of CSV for each agent at the start and after each `every`.
void write_trace(Traffic& traffic, double seconds, double every, OutputFiles::File& file, Context& context);

}  // namespace cardo
