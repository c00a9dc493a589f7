#pragma once

#include <functional>
#include <map>
#include <mutex>

#include "base/context.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// The materials that a city turns out to need while it is meshed: facades, signs and those of models.
class MaterialBook {
 public:
  using Maker = std::function<Material()>;

  /// A surface that stands for the material until `paint`. Equal hashes must make equal materials. Safe on any thread.
  Surface enter(std::uint64_t hash, const Maker& maker);

  /// That of a surface that is built in or has been entered.
  Material material(Surface surface) const;

  /// Fills in the scene's materials, and turns its surfaces into their indices, in an order that threads cannot change.
  void paint(Scene& scene, Context& context) const;

 private:
  std::mutex mutex_;
  std::map<Surface, Maker> makers_;
};

}  // namespace cardo
