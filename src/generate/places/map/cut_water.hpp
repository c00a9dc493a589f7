#pragma once

#include <optional>
#include <vector>

#include "generate/places/map/outlines.hpp"
#include "generate/places/map/place.hpp"

namespace cardo {

/// Closes the outlines of lakes and rivers of which an extract has only a part.
class CutWaters {
 public:
  struct Closed {
    Fragments pieces;  ///< They join into rings, and the water is inside an odd number of those.
    const char* how;   ///< For the warning.
  };

  /// The place has its streets, buildings and rivers. `frame` lies well outside it, and holds every piece.
  CutWaters(const Place& place, const Box& frame);

  /// Leads each loose end off the map, and takes the side that the evidence says is water. Nothing if the gaps are not
  /// at the map's edge, or if both sides are town. Without `may_have_gaps`, every loose end must be at the edge.
  std::optional<Closed> close(Fragments pieces, bool may_have_gaps) const;

 private:
  std::optional<Closed> wet_side_of(Fragments pieces, bool leaves_map) const;

  Box mapped_;
  Box frame_;
  bool has_margin_;
  // Samples, from south to north.
  std::vector<Point> land_;
  std::vector<Point> water_;
  std::vector<Point> anywhere_;
};

}  // namespace cardo
