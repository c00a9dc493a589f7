#pragma once

#include "model/settings/edit.hpp"

namespace cardo {

/// The keys of an edit, apart from a lock's `kept`.
std::vector<Setting> edit_fields(Edit& edit);

}  // namespace cardo
