#include <cpl_json.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <limits>
#include <mutex>
#include <stdexcept>

#include "formats/gis/gis_plugin.hpp"
#include "local_files.hpp"
#include "offline.hpp"

namespace cardo {
namespace {

using Text = std::unique_ptr<char, decltype(&VSIFree)>;
using TakeFeature = std::function<void(const std::string&, const std::string&)>;

void require(bool holds, const std::string& cause) {
  if (!holds)
    throw std::invalid_argument(cause +
                                (*CPLGetLastErrorMsg() == 0 ? "" : std::string(" (") + CPLGetLastErrorMsg() + ")"));
}

void with_dataset(const GisRequest& request, unsigned kind,
                  const std::function<void(GDALDataset&, const std::atomic<bool>& stop)>& work) {
  static std::once_flag registered;
  std::call_once(registered, GDALAllRegister);
  const auto open_and_work = [&](const std::atomic<bool>& stop) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLSetThreadLocalConfigOption("GDAL_VRT_ENABLE_PYTHON", "NO");
    // Its pool of threads would outlive this one, and keep its limits.
    CPLSetThreadLocalConfigOption("GDAL_NUM_THREADS", "1");
    CPLSetThreadLocalConfigOption("VRT_NUM_THREADS", "1");
    LocalFiles files(request);
    try {
      const std::string name = files.name_of(request.path, request.driver == "VRT");
      const std::array<const char*, 2> drivers{request.driver.c_str(), nullptr};
      CPLErrorReset();
      const GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), kind | GDAL_OF_VERBOSE_ERROR, drivers.data()));
      require(dataset != nullptr, kind == GDAL_OF_RASTER ? "it is damaged, or holds no regular grid"
                                                         : "it is damaged or incomplete, or holds no shapes");
      CPLErrorReset();
      work(*dataset, stop);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(files.in_own_names(error.what()));
    }
  };
  run_offline(open_and_work, request.check_cancelled);
}

void read_samples(GDALRasterBand& band, std::span<float> values, const std::atomic<bool>& stop) {
  constexpr int kRowsAtOnce = 256;
  const int columns = band.GetXSize();
  std::vector<GByte> known;
  for (int top = 0; top < band.GetYSize() && !stop; top += kRowsAtOnce) {
    const int rows = std::min(kRowsAtOnce, band.GetYSize() - top);
    const std::span<float> strip = values.subspan(std::size_t{1} * top * columns, std::size_t{1} * rows * columns);
    known.resize(strip.size());
    const auto read = [&](GDALRasterBand& from, void* to, GDALDataType type) {
      require(from.RasterIO(GF_Read, 0, top, columns, rows, to, columns, rows, type, 0, 0, nullptr) == CE_None,
              "it is damaged or truncated");
    };
    read(band, strip.data(), GDT_Float32);
    read(*band.GetMaskBand(), known.data(), GDT_Byte);
    for (std::size_t i = 0; i < strip.size(); ++i) {
      if (known[i] == 0) strip[i] = std::numeric_limits<float>::quiet_NaN();
    }
  }
}

GisGrid read_grid(const GisRequest& request, const std::function<std::span<float>(int, int)>& make_room) {
  GisGrid grid;
  with_dataset(request, GDAL_OF_RASTER, [&](GDALDataset& dataset, const std::atomic<bool>& stop) {
    require(dataset.GetRasterCount() > 0, "it holds no grid, or several; gdal_translate takes one out");
    GDALRasterBand& band = *dataset.GetRasterBand(1);
    read_samples(band, make_room(band.GetXSize(), band.GetYSize()), stop);
    grid = {std::vector<double>(6), dataset.GetProjectionRef(), band.GetUnitType(), band.GetScale(), band.GetOffset()};
    if (GDALGetGeoTransform(GDALDataset::ToHandle(&dataset), grid.transform.data()) != CE_None) grid.transform.clear();
  });
  return grid;
}

/// Lists and records come as text, which the reader of GeoJSON takes apart.
std::string properties_of(const OGRFeature& feature) {
  CPLJSONObject properties;
  for (int i = 0; i < feature.GetFieldCount(); ++i) {
    if (!feature.IsFieldSetAndNotNull(i)) continue;
    const std::string value = feature.GetFieldAsString(i);
    const Text recoded(
        CPLIsUTF8(value.c_str(), -1) != 0 ? nullptr : CPLRecode(value.c_str(), CPL_ENC_ISO8859_1, CPL_ENC_UTF8),
        VSIFree);
    properties.Add(feature.GetFieldDefnRef(i)->GetNameRef(), recoded ? recoded.get() : value);
  }
  return properties.Format(CPLJSONObject::PrettyFormat::Plain);
}

/// As JSON. Each layer numbers its features from the start.
std::string id_of(const OGRFeature& feature, const std::string& layer) {
  CPLJSONArray ids;
  ids.Add(std::to_string(feature.GetFID()) + " of " + layer);
  return ids[0].Format(CPLJSONObject::PrettyFormat::Plain);
}

void read_layer(OGRLayer& layer, const TakeFeature& take, const std::atomic<bool>& stop) {
  const std::string name = layer.GetName();
  OGRSpatialReference degrees;
  degrees.SetWellKnownGeogCS("CRS84");
  degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const OGRSpatialReference* system = layer.GetSpatialRef();
  // A GeoPackage has a system of its own for "unknown".
  if (system != nullptr && (system->IsLocal() != 0 || STARTS_WITH_CI(system->GetName(), "Undefined"))) system = nullptr;
  const std::unique_ptr<OGRCoordinateTransformation> to_degrees(
      system != nullptr ? OGRCreateCoordinateTransformation(system, &degrees) : nullptr);
  require(system == nullptr || to_degrees,
          "the coordinate system of " + name + " cannot be turned to longitude and latitude");
  for (const OGRFeatureUniquePtr& feature : layer) {
    if (stop) return;
    const OGRGeometry* given = feature->GetGeometryRef();
    const std::unique_ptr<OGRGeometry> shape(given != nullptr ? given->getLinearGeometry() : nullptr);
    const bool is_placed = shape && (!to_degrees || shape->transform(to_degrees.get()) == OGRERR_NONE);
    const Text geometry(is_placed ? OGR_G_ExportToJson(OGRGeometry::ToHandle(shape.get())) : nullptr, VSIFree);
    take(name, R"({"id":)" + id_of(*feature, name) + R"(,"properties":)" + properties_of(*feature) + R"(,"geometry":)" +
                   (geometry ? geometry.get() : "null") + "}");
    CPLErrorReset();
  }
  require(CPLGetLastErrorType() < CE_Failure, "it is damaged or truncated");
}

std::vector<std::string> read_features(const GisRequest& request, const TakeFeature& take) {
  std::vector<std::string> warnings;
  with_dataset(request, GDAL_OF_VECTOR, [&](GDALDataset& dataset, const std::atomic<bool>& stop) {
    for (OGRLayer* layer : dataset.GetLayers()) {
      if (layer->GetGeomType() == wkbNone) continue;
      read_layer(*layer, take, stop);
      const std::string name = layer->GetName();
      const OGRSpatialReference* system = layer->GetSpatialRef();
      if (system != nullptr && system->IsProjected() != 0 && system->GetLinearUnits() < 0.9 &&
          layer->GetLayerDefn()->GetFieldIndex("height") >= 0)
        warnings.push_back(name + " has its coordinates in feet, but a height is taken as metres unless it ends in ft");
      if (request.driver == "ESRI Shapefile" && layer->GetLayerDefn()->GetFieldCount() == 0)
        warnings.push_back(name + " has no properties; a shapefile keeps them in the .dbf file beside it");
    }
  });
  return warnings;
}

}  // namespace
}  // namespace cardo

// NOLINTNEXTLINE(readability-identifier-naming): it is looked up by this name.
extern "C" __attribute__((visibility("default")))
const cardo::GisPlugin cardo_gis_plugin_1{cardo::read_grid, cardo::read_features};
