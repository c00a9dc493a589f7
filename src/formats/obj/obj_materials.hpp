#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "materials/material_book.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// How many triangles have each sRGB tint of each surface.
struct TintCounts {
  using Tally = std::map<std::array<int, 3>, double>;

  TintCounts() = default;
  explicit TintCounts(const Chunk& chunk);
  void add(const TintCounts& other);

  std::map<Surface, Tally> tallies;
};

/// OBJ has no vertex colours, and some importers ignore a material's colour if it has a texture. So each surface gets
/// a few materials, for the tints that best stand for all of its own, with the tint painted into the texture.
class ObjMaterials {
 public:
  ObjMaterials() = default;
  ObjMaterials(const TintCounts& tints, MaterialBook& book, Context& context);

  /// The index of the material that is nearest to a tint of a surface.
  int find(Surface surface, Pixel tint) const;
  const std::string& name(int material) const { return shades_[material].name; }

  /// Adds STEM.mtl and STEM_textures/ to `folder`.
  void write(const std::filesystem::path& folder, const std::string& stem, OutputFiles& files, Context& context) const;

 private:
  struct Shade {
    Surface surface;
    Pixel tint;  ///< sRGB.
    std::string name;
  };

  std::map<Surface, Material> materials_;
  std::vector<Shade> shades_;  ///< Ordered by surface.
};

}  // namespace cardo
