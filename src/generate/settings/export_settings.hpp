#pragma once

#include <vector>

#include "model/settings/export_settings.hpp"

namespace cardo {

std::vector<Setting> export_settings(ExportSettings& exports);

}  // namespace cardo
