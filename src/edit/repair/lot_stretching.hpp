#pragma once

#include "model/plan/edit_log.hpp"

namespace cardo {

/// Fits the lots of a block to a new outline that is near its old one: each is cut back to it, or carried out to it
/// along its side lines. One that is left with no land has no rings. Nothing if the outline has moved too far.
std::optional<std::vector<TaggedPolygon>> stretched_lots(std::vector<TaggedPolygon> lots, const TaggedPolygon& before,
                                                         const TaggedPolygon& after);

}  // namespace cardo
