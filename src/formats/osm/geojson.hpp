#pragma once

#include "formats/json_text.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// Gathers the GeoJSON features of one file. Throws `InputError`.
class GeoJsonReader {
 public:
  /// A feature whose properties do not say what it is.
  struct Unsaid {
    std::size_t index = 0;
    std::string layer;
  };

  /// Whether it is a collection, a list of features, a feature or a bare geometry.
  static bool is_geojson(const Json& document);
  void add(const Json& document, const std::string& layer);

  /// Whether its coordinates are not longitude and latitude.
  bool is_projected() const { return off_globe_ > 0 && off_globe_ >= map.features.size() / 4; }

  /// Whether it seems to be all of OpenStreetMap for its place, where a line with no tags is no street.
  bool is_whole_export() const { return not_built_ > 0 && 10 * unsaid.size() < map.features.size(); }
  bool has_layers() const { return has_layers_; }

  RealMap map;
  std::vector<Unsaid> unsaid;

 private:
  std::optional<Vec2> place_of(const Json& position);
  bool add_lines(const Json& list, int depth, MapFeature& feature);
  void add_geometry(const Json& geometry, const Json& properties, MapFeature feature);
  void add_feature(const Json& record);

  std::string layer_;
  bool has_layers_ = false;
  std::size_t count_ = 0;
  std::size_t not_built_ = 0;  ///< By OpenStreetMap's own tags.
  std::size_t off_globe_ = 0;
};

inline constexpr const char* kNotBuilt = "feature of a kind that is not built left out";

}  // namespace cardo
