#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "materials/material.hpp"
#include "materials/own_textures.hpp"

namespace cardo {

/// The materials that a city turns out to need while it is meshed: facades, signs and those of models.
/// Safe on any thread.
class MaterialBook {
 public:
  using Maker = std::function<Material()>;

  explicit MaterialBook(OwnTextures own = {}) : own_(std::move(own)) {}

  /// A surface that stands for the material in meshes. Equal hashes must make equal materials.
  /// `painted_on` is the surface whose texture the maker starts from.
  Surface enter(std::uint64_t hash, const Maker& maker, std::optional<Surface> painted_on = {});

  /// Whether a surface is built in or has been entered.
  bool knows(Surface surface) const;
  /// That of a surface that it knows.
  Material material(Surface surface) const;

  /// Null if the user has given none for that surface.
  const OwnTexture* own_texture(Surface surface) const { return own_.contains(surface) ? &own_.at(surface) : nullptr; }
  /// The user's texture that a surface shows, itself or under a facade's windows. Null if there is none.
  const OwnTexture* own_texture_in(Surface surface) const;

  /// All that it knows, in order.
  std::vector<Surface> surfaces() const;

 private:
  struct Entry {
    Maker maker;
    std::optional<Surface> painted_on;
  };

  /// Null for a built-in surface.
  const Entry* find(Surface surface) const;

  OwnTextures own_;
  mutable std::mutex mutex_;
  std::map<Surface, Entry> entries_;
};

}  // namespace cardo
