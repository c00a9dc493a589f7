#include "generate/lots/face_paving.hpp"

#include "base/lists.hpp"
#include "geometry/overlap.hpp"
#include "geometry/tagged.hpp"

namespace cardo {
namespace {

Box intrusion_of(const Street& street) { return bounds_of(street.points).grown(2 * street.section.width); }

}  // namespace

FacePaving::FacePaving(const Network& network, const Box& bounds, Context& context)
    : network_(&network),
      inset_(network, context),
      corners_(network.nodes.size()),
      strips_(network.streets.size()),
      intruders_(bounds, 400) {
  const std::vector<Street>& streets = network.streets;
  for (int i = 0; i < count_of(streets); ++i) {
    if (streets[i].given || streets[i].section.tramway || streets[i].section.width > 28)
      intruders_.insert(i, intrusion_of(streets[i]));
  }
}

std::vector<int> FacePaving::intruders_near(const Box& box) const {
  return intruders_.items_near(box, [&](int i) { return intrusion_of(network_->streets[i]).meets(box); });
}

const Loops& FacePaving::corners_at(int node) const {
  return corners_.at(node, [&] { return cutters_of(junction_paving(*network_, network_->nodes[node])); });
}

const Polyline& FacePaving::cutter_of(int street) const {
  return strips_.at(street, [&] {
    Region strip(1);
    strip[0] = without_needless_corners(strip_of(network_->streets[street], network_->streets[street].section.width));
    return std::move(cutters_of(strip)[0]);
  });
}

Region FacePaving::land_in(const Face& face, const Region& removed) const {
  Region land(1);
  if (intruders_near(bounds_of(face.outline[0])).empty()) land[0] = inset_.land_in(face);
  if (!land[0].empty()) return removed.empty() ? std::move(land) : carve(land, removed);
  land.resize(face.outline.size());
  // A dead end is a spike of no width, which goes too.
  std::ranges::transform(face.outline, land.begin(), without_needless_corners);
  return carve(land, around(face), removed);
}

std::vector<const Polyline*> FacePaving::around(const Face& face) const {
  const Network& network = *network_;
  double narrowest = kInfinity;
  for (const DirectedEdge edge : face.edges) narrowest = std::min(narrowest, network.streets[edge.edge].section.width);
  std::vector<const Polyline*> paved;
  paved.reserve(4 * face.edges.size());
  std::vector<int> streets;
  streets.reserve(4 * face.edges.size());
  std::vector<int> whole_junctions;
  for (const DirectedEdge edge : face.edges) {
    const Arm own{edge.edge, edge.backwards};
    const int node = network.start_of(own);
    const std::vector<Arm>& arms = network.nodes[node].arms;
    const bool has_every_corner = corners_at(node).size() == arms.size();
    if (!has_every_corner) whole_junctions.push_back(node);
    for (int i = 0; i < count_of(arms); ++i) {
      // The end of a street that is no wider than the face's own lies under those.
      if (arms[i] == own || network.streets[arms[i].street].section.width > narrowest)
        streets.push_back(arms[i].street);
      if (arms[i] == own && has_every_corner) paved.push_back(&corners_at(node)[i]);
    }
  }
  for (const int intruder : intruders_near(bounds_of(face.outline[0]))) {
    for (const int node : {network.streets[intruder].from, network.streets[intruder].to}) {
      whole_junctions.push_back(node);
      for (const Arm arm : network.nodes[node].arms) streets.push_back(arm.street);
    }
  }
  for (const int node : each_once(std::move(whole_junctions))) {
    for (const Polyline& corner : corners_at(node)) paved.push_back(&corner);
  }
  for (const int street : each_once(std::move(streets))) paved.push_back(&cutter_of(street));
  return paved;
}

void FacePaving::keep_off_intruders(TaggedPolygon& shape) const {
  Region paved;
  for (const int i : intruders_near(bounds_of(shape.rings[0])))
    paved.push_back(strip_of(network_->streets[i], network_->streets[i].section.width - 0.1));
  if (paved.empty() || shared_area(shape.rings, paved) < 0.1) return;
  const std::vector<TaggedPolygon> parts = parts_of(shape, carve(shape.rings, paved));
  if (!parts.empty())
    shape = std::ranges::max(parts, {}, [](const TaggedPolygon& part) { return area_of(part.rings); });
}

}  // namespace cardo
