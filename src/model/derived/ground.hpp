#pragma once

#include <span>
#include <vector>

#include "base/small_vector.hpp"
#include "geometry/grids/reach_index.hpp"
#include "model/derived/paved_stretch.hpp"
#include "model/derived/roadbed.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The graded ground: the one height function that streets, yards, buildings and trees stand on.
/// It refers to the city, and needs its terrain, districts, network and rails.
class Ground {
 public:
  /// The carriageway lies this far below `height_at`.
  static constexpr double kKerb = 0.12;

  /// Beside a retaining wall, the ground is back at its natural height this far from the pavement.
  static constexpr double kWallThickness = PavedStretch::kWallThickness;

  /// Metres from a pavement over which the ground eases back to its natural height.
  static constexpr double kSlopeWidth = PavedStretch::kReach;

  /// Metres that the ground stays level beyond the dead end of a street of this width.
  static constexpr double level_past_end(double width) { return width; }
  /// A street shapes the ground this far from its centre line, this far from a dead end,
  static constexpr double reach_beside(double width) { return width / 2 + kSlopeWidth; }
  static double reach_past_end(double width) { return length(Vec2(level_past_end(width), width / 2)) + kSlopeWidth; }
  /// and this far outside the box of its paving.
  static constexpr double reach_past_paving(double width) { return level_past_end(width) + kSlopeWidth; }

  explicit Ground(const City& city);
  /// The same within a box, given the indices, in order, of all streets whose `reach_of` meets it.
  Ground(const City& city, const Box& box, const std::vector<int>& streets);

  /// It holds all the ground that a street shapes.
  static Box reach_of(const Street& street) {
    return bounds_of(street.points).grown(kSlopeWidth + 2 * street.section.width);
  }

  /// Level across a street, and easing into the natural terrain beside it. Over water, the height of a bank or deck.
  double height_at(Vec2 place) const { return graded(place, city_->terrain->height.at(place)); }
  /// The same, given the natural height there.
  double graded(Vec2 place, double natural) const;

  /// For an engine's own terrain: the bed under water, and low enough not to show through a street's mesh.
  double terrain_height_at(Vec2 place) const;

  /// Metres to the nearest street, railway or airfield: 0 on one, and at most the width of the graded slopes.
  double distance_to_street(Vec2 place) const;

  struct Spot {
    double height;
    double to_street;
  };
  /// Exactly `height_at` and `distance_to_street` for each place, and faster if many lie close together.
  std::vector<Spot> spots_at(std::span<const Vec2> places) const;
  /// Exactly `height_at` for each of a few places that lie close together, such as round a house.
  void heights_at(std::span<const Vec2> places, std::span<double> heights) const;

 private:
  using Reaches = std::vector<ReachIndex::Item>;  ///< For each stretch.

  /// So many are quicker to try all together than to look up.
  static constexpr std::size_t kFewStretches = 256;

  /// One round each stretch, in columns.
  struct Discs {
    std::vector<float> xs, ys, radii;

    void reserve(std::size_t count) {
      for (std::vector<float>* column : {&xs, &ys, &radii}) column->reserve(count);
    }
    void add(Vec2 centre, double radius) {
      xs.push_back(static_cast<float>(centre.x));
      ys.push_back(static_cast<float>(centre.y));
      radii.push_back(static_cast<float>(radius));
    }
  };

  /// Adds those of its stretches that shape the box.
  void add(const Street& street, const Box& box, Reaches& reaches);
  void add_rails(const Box& box, Reaches& reaches);
  void add_deck(const Roadbed& bed, const Box& box);
  void index_decks(const Box& box);
  void add_airfield(const Box& box, Reaches& reaches);

  /// The indices, in order, of all that shape the ground in a small box, and of a few more.
  void list_stretches_near(const Box& box, SmallVector<int, kFewStretches>& near) const;
  Pull pull_on(Vec2 place) const;
  double height_under(const Pull& pull, Vec2 place, double natural) const;

  /// Lowers the ground until the decks pass over it, but leaves all paving where it is.
  double pressed(double height, const Pull& pull, Vec2 place) const;

  const City* city_;
  std::vector<PavedStretch> stretches_;
  Discs discs_;
  ReachIndex index_;
  std::vector<PavedStretch> decks_;
  ReachIndex deck_index_;
};

}  // namespace cardo
