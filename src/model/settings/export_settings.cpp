#include "model/settings/export_settings.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace cardo {

std::optional<Box> ExportSettings::region_in(const Box& map) const {
  if (region.points.empty()) return std::nullopt;
  Box box;
  for (const Coordinates& corner : region.points) box.include(map.nearest(metres(snap({corner.x, corner.y}))));
  if (box.size().x >= 1 && box.size().y >= 1) return box;
  throw InputError(
      fmt::format("export.region takes two opposite corners, with at least 1 m of the map between them each way; the "
                  "map is [[{}, {}], [{}, {}]]",
                  map.low.x, map.low.y, map.high.x, map.high.y));
}

}  // namespace cardo
