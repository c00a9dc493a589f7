#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "materials/looks.hpp"
#include "materials/material.hpp"
#include "materials/seasons.hpp"

namespace cardo {

/// A material from so far away that its texture is one colour.
struct FarLook {
  Colour mean = kWhite;
  float tint_share = 1;  ///< How much of a tint it takes on.
  Surface surface = Surface::Matt;
  Season season = Season::Summer;

  /// `up` is the upward part of its normal.
  Colour tinted(Colour tint, double up = 1) const {
    return seasonal_tint(surface, mean * glm::mix(kWhite, tint, tint_share), up, season);
  }
};

/// The materials that a city turns out to need while it is meshed: facades, signs and those of models.
/// Safe on any thread.
class MaterialBook {
 public:
  /// One that may be stacked leaves out the rows above `first_row`. For any other, that is 0.
  using Maker = std::function<Material(int first_row)>;

  explicit MaterialBook(Looks looks = {}) : looks_(std::move(looks)) {}

  const Looks& looks() const { return looks_; }
  const Conditions& conditions() const { return looks_.conditions; }

  /// The columns of a texture that may be stacked with others into an atlas.
  static constexpr int kStackedColumns = 512;

  /// A surface that stands for the material in meshes. Equal hashes must make equal materials.
  /// `painted_on` is the surface whose texture the maker starts from. `stacked_rows` is the height of a texture that
  /// may be stacked.
  Surface enter(std::uint64_t hash, const Maker& maker, std::optional<Surface> painted_on = {}, int stacked_rows = 0);
  /// The same for a finished material, which the book knows only while the result or a copy of it lives.
  std::pair<Surface, std::shared_ptr<const Material>> lend(std::uint64_t hash, Material material);

  /// `Surface::Openings`, with the lights on behind them.
  Surface lit_openings();

  /// Whether a surface is built in or has been entered.
  bool knows(Surface surface) const;
  /// That of a surface that it knows.
  Material material(Surface surface, int first_row = 0) const;
  /// That of a built-in surface, or of the user's texture for it. Any other counts as white.
  FarLook look_of(Surface surface) const;
  /// 0 unless it was entered with some.
  int stacked_rows(Surface surface) const;

  /// Null if the user has given none for that surface.
  const OwnTexture* own_texture(Surface surface) const {
    return looks_.textures.contains(surface) ? &looks_.textures.at(surface) : nullptr;
  }
  /// The user's texture that a surface shows, itself or under a facade's windows. Null if there is none.
  const OwnTexture* own_texture_in(Surface surface) const;

  /// All that it knows, in order.
  std::vector<Surface> surfaces() const;

 private:
  struct Entry {
    Maker maker;
    std::optional<Surface> painted_on;
    int stacked_rows = 0;
  };

  std::shared_ptr<const Material> find_lent(Surface surface) const;

  /// Null for a built-in surface.
  const Entry* find(Surface surface) const;

  Looks looks_;
  mutable std::mutex mutex_;
  std::map<Surface, Entry> entries_;
  std::map<Surface, std::weak_ptr<const Material>> lent_;
};

}  // namespace cardo
