#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/setting.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// The materials of every city, in their order as a `Surface`.
inline constexpr std::array<std::string_view, 33> kMaterialNames{
    "grass",     "meadow",    "crop",     "rock",    "gravel", "paving",     "setts",    "asphalt", "marking",
    "water",     "masonry",   "plaster",  "stone",   "brick",  "buff_brick", "concrete", "siding",  "cladding",
    "openings",  "shopfront", "fittings", "railing", "fence",  "leaves",     "needles",  "twigs",   "roof_tiles",
    "roof_felt", "foliage",   "bark",     "matt",    "gloss",  "collider"};

struct TextureChoice {
  std::string material = "grass";
  std::filesystem::path image;
  std::optional<double> size;
  double tint = 0;
  std::filesystem::path normal;
  std::filesystem::path roughness;
  std::filesystem::path metalness;
  std::filesystem::path occlusion;
  std::filesystem::path emissive;
  std::vector<std::string> given;
};

struct ExportSettings {
  std::string engine = "none";
  PointList region;

  int lod = 1;
  std::string lods = "one";
  std::string grouping = "chunk";
  int chunk_size = 500;
  std::string props = "merged";
  std::string colliders = "auto";
  std::vector<TextureChoice> textures;
  std::string materials = "packed";
  std::string tints = "vertex";
  std::string tangents = "no";
  std::string lightmap_uvs = "no";
  std::string lights = "no";
  std::string compression = "none";
  std::string units = "metres";
  std::string up = "y";
  std::string tile_textures = "own";
  std::string far_tiles = "yes";

  std::string gameplay = "auto";
  Coordinates origin;
  std::optional<double> geoid;

  int resolution = 0;
  std::optional<Interval> height_range;

  bool has_colliders() const { return colliders == "auto" ? engine != "none" : colliders == "yes"; }
  bool has_gameplay() const { return gameplay == "auto" ? engine != "none" : gameplay == "yes"; }

  /// The part of the map that `region` names, if it names one. Throws `InputError` if that has no area.
  std::optional<Box> region_in(const Box& map) const;
};

}  // namespace cardo
