#include "generate/places/projection.hpp"

#include <fmt/format.h>
#include <proj.h>

#include <memory>

#include "base/error.hpp"

namespace cardo {

void project_from_degrees(const std::string& system, std::span<Vec2> places) {
  using Projection = std::unique_ptr<PJ, decltype(&proj_destroy)>;
  const std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context(proj_context_create(),
                                                                             proj_context_destroy);
  proj_log_level(context.get(), PJ_LOG_NONE);
  proj_context_set_enable_network(context.get(), 0);
  const Projection found(proj_create_crs_to_crs(context.get(), "EPSG:4326", system.c_str(), nullptr), proj_destroy);
  const Projection east_first(found ? proj_normalize_for_visualization(context.get(), found.get()) : nullptr,
                              proj_destroy);
  if (!east_first)
    throw InputError(fmt::format("terrain.file is in a coordinate system that PROJ does not know: {:.60}", system));
  for (Vec2& at : places) {
    const PJ_COORD projected = proj_trans(east_first.get(), PJ_FWD, proj_coord(at.x, at.y, 0, 0));
    at = {projected.xy.x, projected.xy.y};
  }
}

}  // namespace cardo
