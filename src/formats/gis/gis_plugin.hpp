#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What passes between Cardo and the plug-in that links GDAL. They are built together: this is no public interface.
namespace cardo {

struct GisRequest {
  std::filesystem::path path;
  std::string driver;                                           ///< GDAL's name for its format.
  std::map<std::filesystem::path, std::string_view> in_memory;  ///< These hide the files on disk.
  std::function<void()> check_cancelled;                        ///< Throws to stop. Called on the caller's thread.
};

struct GisGrid {
  std::vector<double> transform;  ///< GDAL's six terms, or none.
  std::string system;             ///< Well-known text, or empty.
  std::string unit;
  double scale = 1;
  double offset = 0;
};

/// The callbacks are called on a thread of the plug-in's, while the caller waits. What they throw is passed on, and a
/// file that cannot be read throws `std::invalid_argument`.
struct GisPlugin {
  /// `make_room` gives the place for so many columns and rows. Voids become NaN.
  GisGrid (*read_grid)(const GisRequest&, const std::function<std::span<float>(int, int)>& make_room);
  /// `take` gets the name of each feature's layer, and the feature as GeoJSON in longitude and latitude. Returns
  /// warnings.
  std::vector<std::string> (*read_features)(const GisRequest&,
                                            const std::function<void(const std::string&, const std::string&)>& take);
};

/// The plug-in's one symbol is a `GisPlugin`. Its number rises with any change to this file.
inline constexpr const char* kGisPluginSymbol = "cardo_gis_plugin_1";

}  // namespace cardo
