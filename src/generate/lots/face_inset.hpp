#pragma once

#include "geometry/partition/faces.hpp"
#include "model/derived/paving.hpp"

namespace cardo {

/// Finds the land in a face by walking along the sides of its streets and round their corners, which is several times
/// as fast as carving their paving out of it. It refers to the network.
class FaceInset {
 public:
  FaceInset(const Network& network, Context& context);

  /// Empty if the face is not plain enough: if it has an island, or if the paving of one part of it reaches another.
  /// No street but those of its own junctions may come near it.
  Ring land_in(const Face& face) const;

 private:
  /// Whether a wider street at this arm's node may jut into the land on its left.
  bool is_jutted_into(const Ring& land, Arm own) const;

  const Network* network_;
  std::vector<std::vector<PavedCorner>> corners_;  ///< For each node.
};

}  // namespace cardo
