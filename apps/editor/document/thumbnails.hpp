#pragma once

#include <memory>
#include "base/context.hpp"
#include "base/image.hpp"
#include "model/plan/library.hpp"
#include "model/settings/edit.hpp"

namespace cardo::app {

/// A ray-traced picture of the building, prop or model that an edit places, alone on flat land. The library has the
/// files that were read before. Throws `InputError`, `Refusal` and `Cancelled`.
Image thumbnail_of_edit(const Edit& edit, std::shared_ptr<const Library> library, int pixels, Context& context);

}  // namespace cardo::app
