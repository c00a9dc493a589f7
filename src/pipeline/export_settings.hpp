#pragma once

#include <vector>

#include "city/export_settings.hpp"

namespace cardo {

std::vector<Setting> export_settings(ExportSettings& exports);

}  // namespace cardo
