#include "formats/gis/gis_file.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/elevation/georeference.hpp"
#include "formats/files.hpp"
#include "formats/gis/gis_plugin.hpp"
#include "formats/json_text.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

/// The run path of the program or library leads to it. It stays loaded.
const GisPlugin& plugin_for(const GisFormat& format) {
  void* library = dlopen("libcardo_gdal.so", RTLD_NOW | RTLD_LOCAL);
  const void* plugin = library != nullptr ? dlsym(library, kGisPluginSymbol) : nullptr;
  if (plugin != nullptr) return *static_cast<const GisPlugin*>(plugin);
  throw InputError(
      fmt::format("reading {} needs the GDAL plug-in, which scripts/build makes ({}); or convert it to {}", format.name,
                  dlerror(),  // NOLINT(concurrency-mt-unsafe): its message is the thread's own.
                  format.has_shapes ? "GeoJSON with ogr2ogr -t_srs EPSG:4326" : "a TIFF with gdal_translate"));
}

template <typename Read>
auto through_plugin(const InputFile& file, const GisFormat& format, Read read) {
  const GisPlugin& plugin = plugin_for(format);
  GisRequest request{file.source->is_in_memory(file.path) ? file.path : as_on_disk(file.path), format.driver,
                     file.source->in_memory(), check_cancel};
  // GDAL reads only UTF-8, and a packed file is only in memory.
  const std::string text = format.is_text ? to_utf8(file.bytes) : "";
  if (format.is_text || !file.source->has(file.path))
    request.in_memory[request.path.lexically_normal()] = format.is_text ? text : file.bytes;
  try {
    return read(plugin, request);
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

}  // namespace

Raster read_gis_grid(const InputFile& file, const GisFormat& format) {
  Raster raster{.is_float = true};
  const GisGrid grid = through_plugin(file, format, [&](const GisPlugin& plugin, const GisRequest& request) {
    return plugin.read_grid(request, [&](int columns, int rows) {
      check_grid_size(columns, rows);
      raster.values = Grid<float>(columns, rows);
      return raster.values.values();
    });
  });
  raster.scale = grid.scale;
  raster.offset = grid.offset;
  raster.unit = grid.unit;
  if (const std::vector<double>& terms = grid.transform; !terms.empty()) {
    const Vec2 across(terms[1], terms[4]);
    const Vec2 down(terms[2], terms[5]);
    raster.reference.placement = placement_from(Vec2(terms[0], terms[3]) + (across + down) / 2.0, across, down);
    apply_system(grid.system, raster.values.rows(), raster.reference);
  }
  raster.flat_sea = raster.reference.knows_units;
  return raster;
}

std::vector<std::string> read_gis_features(const InputFile& file, const GisFormat& format,
                                           const std::function<void(const std::string&, const std::string&)>& take) {
  return through_plugin(file, format, [&](const GisPlugin& plugin, const GisRequest& request) {
    return plugin.read_features(request, take);
  });
}

}  // namespace cardo
