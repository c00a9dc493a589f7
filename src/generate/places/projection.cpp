#include "generate/places/projection.hpp"

#include <fmt/format.h>
#include <proj.h>

#include <memory>

#include "base/error.hpp"

namespace cardo {

namespace {

using Projection = std::unique_ptr<PJ, decltype(&proj_destroy)>;
using ProjContext = std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)>;

/// It prints nothing and fetches nothing.
ProjContext local_context() {
  ProjContext context(proj_context_create(), proj_context_destroy);
  proj_log_level(context.get(), PJ_LOG_NONE);
  proj_context_set_enable_network(context.get(), 0);
  return context;
}

}  // namespace

void project_from_degrees(const std::string& system, std::span<Vec2> places) {
  const ProjContext context = local_context();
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

std::optional<double> geoid_height_at(Vec2 degrees) {
  const ProjContext context = local_context();
  // The grid's name in PROJ's own data, and in Debian's.
  for (const char* grid : {"us_nga_egm96_15.tif", "egm96_15.gtx"}) {
    const std::string definition = fmt::format("+proj=vgridshift +grids={} +multiplier=1", grid);
    const Projection shift(proj_create(context.get(), definition.c_str()), proj_destroy);
    if (!shift) continue;
    const double height =
        proj_trans(shift.get(), PJ_FWD, proj_coord(radians(degrees.x), radians(degrees.y), 0, 0)).xyz.z;
    if (std::isfinite(height)) return height;
  }
  return std::nullopt;
}

}  // namespace cardo
