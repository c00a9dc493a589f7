#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "city/sites.hpp"
#include "geometry/field.hpp"

namespace cardo {

enum class District : std::uint8_t { Centre, DenseRing, Industry, Houses, Countryside };

constexpr std::string_view name_of(District district) {
  return std::array{"centre", "ring", "industry", "houses", "countryside"}[static_cast<int>(district)];
}

/// Land kept free of local streets.
struct Park {
  Vec2 centre;
  double radius = 0;
};

struct Districts {
  Sites sites;
  /// The share of the town that is easier to reach from the centre: 0 there, 1 at the town's edge, more beyond.
  Field rank;
  /// Positive where industry is.
  Field industry;
  double centre_rank = 0;  ///< Where the centre ends.
  double ring_rank = 0;    ///< Where the dense ring ends.
  std::vector<Park> parks;
  /// Metres to the ground that the recipe forbids; negative on it.
  std::optional<Field> permitted;

  /// The same, with the airfield and its surrounds forbidden too.
  double clearance_at(Vec2 place) const {
    return std::min(permitted ? permitted->at(place) : kInfinity,
                    sites.airfield ? sites.airfield->distance_to(place) - 14 : kInfinity);
  }

  bool in_town(Vec2 place) const { return rank.at(place) < 1; }

  /// `blend`, in [-1, 1], shifts the inner borders a little, so that neighbouring blocks can mix there.
  District at(Vec2 place, double blend = 0) const {
    if (!in_town(place)) return District::Countryside;
    if (industry.at(place) > 0) return District::Industry;
    const double blended = rank.at(place) * (1 + 0.22 * blend);
    if (blended < centre_rank) return District::Centre;
    return blended < ring_rank ? District::DenseRing : District::Houses;
  }

  bool in_park(Vec2 place, double margin = 0) const {
    return std::ranges::any_of(parks,
                               [&](const Park& park) { return distance(place, park.centre) < park.radius + margin; });
  }
};

}  // namespace cardo
