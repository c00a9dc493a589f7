#pragma once

#include "base/memo.hpp"
#include "generate/lots/face_inset.hpp"
#include "geometry/carving.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/partition/faces.hpp"
#include "model/derived/paving.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The paving that takes land from each face of a city's streets. It refers to the network.
class FacePaving {
 public:
  FacePaving(const Network& network, const Box& bounds, Context& context);

  /// The face without the paving, nor what else is `removed`.
  Region land_in(const Face& face, const Region& removed) const;
  /// As `carve` takes it.
  std::vector<const Polyline*> around(const Face& face) const;

  /// Tidying an outline can cut across the corner of a wide street that juts into it. This cuts that corner out again.
  void keep_off_intruders(TaggedPolygon& shape) const;

 private:
  /// The streets whose paving may reach across another street, into a face not their own.
  std::vector<int> intruders_near(const Box& box) const;
  const Loops& corners_at(int node) const;
  const Polyline& cutter_of(int street) const;

  const Network* network_;
  FaceInset inset_;
  Memo<Loops> corners_;    ///< Each node's paving, ready to carve with.
  Memo<Polyline> strips_;  ///< The same for each street.
  SpatialIndex intruders_;
};

}  // namespace cardo
