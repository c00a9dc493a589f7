#pragma once

#include "base/noise.hpp"
#include "generate/streets/local_streets/plot.hpp"

namespace cardo {

/// The four directions that streets prefer at each place in a cell: a weighted blend of the style's patterns.
/// After Parish and Müller (2001), and Chen and others, "Interactive procedural street modeling" (2008).
class DirectionField {
 public:
  /// It refers to the plot.
  explicit DirectionField(const Plot& plot);

  /// Of the four directions, the one nearest to `heading`.
  Vec2 follow(Vec2 place, Vec2 heading) const;

  /// A line of the field, with points about 10 m apart.
  Polyline trace(Vec2 start, Vec2 heading, double size) const;

  /// The strongest pattern at a place, with its share of all the weight.
  struct Lead {
    const Pattern* pattern;
    double share;
  };
  Lead lead_at(Vec2 place) const;

  /// The way that the long sides of the blocks run.
  Vec2 grain_at(Vec2 place) const;

 private:
  /// Directions are summed with their angles times four, so that right angles agree.
  struct Guide {
    Vec2 at;
    Vec2 fourfold;
  };

  /// What is worked out once for a pattern.
  struct Way {
    enum class Kind : std::uint8_t { Raster, Radial, Contour, Population, Roads };

    explicit Way(const Pattern& of);

    const Pattern* pattern;
    Kind kind = Kind::Raster;
    Vec2 turn;  ///< By its angle.
  };

  Vec2 centre_of(const Pattern& pattern) const;
  double weight_of(int index, Vec2 place) const;
  /// One of a pattern's four directions.
  Vec2 direction_of(const Way& way, Vec2 place) const;
  /// Square to the main roads, along and across slopes, and wandering in the suburbs; as a fourfold direction.
  Vec2 beside_roads(Vec2 place) const;

  const Plot* plot_;
  const City* city_;
  const std::vector<Pattern>* patterns_;
  Pattern roads_{.type = "roads"};
  std::vector<Way> ways_;  ///< For each pattern, and then for the roads.
  std::vector<Guide> guides_;
  Vec2 dominant_{0};
  Vec2 grain_{0};
  Noise wander_;
  /// The last place asked about, and its direction: a junction's shoots all start there.
  mutable Vec2 known_place_{kInfinity};
  mutable Vec2 known_direction_{0};
  mutable Vec2 near_place_{kInfinity};
  mutable std::vector<Guide> near_guides_;  ///< Those round that place.
};

}  // namespace cardo
