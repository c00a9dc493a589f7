#include "mesh/structures/viaduct.hpp"

#include "base/lists.hpp"
#include "detail/streets/road_level.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

void add_piers(const Street& street, const City& city, const Ground& ground, MeshBuilder& mesh) {
  const Polyline line = metres(street.points);
  for (int i = 1; i + 1 < count_of(line); i += 3) {
    const double foot = std::min(ground.height_at(line[i]), city.terrain->height.at(line[i]));
    if (street.heights[i] < foot + 2 || ground.distance_to_street(line[i]) < 1) continue;
    const double half = 0.25 * street.section.width;
    mesh.prism(concrete(), rectangle({line[i], unit(line[i + 1] - line[i - 1])}, -0.5, 0.5, -half, half), foot - 1,
               street.heights[i] - 0.5);
  }
}

}  // namespace

void mesh_viaduct(const Street& street, const City& city, const Ground& ground, MeshBuilder& mesh) {
  const double lift = deck_lift(street);
  const auto edge = [&](double left) {
    std::vector<Vec3> points;
    for (const Vec2 at : mitred(metres(street.points), left))
      points.emplace_back(at, street.heights[points.size()] + lift);
    return points;
  };
  const auto half = [&](bool left) { return street.section.mirrored(left).width / 2; };
  const double kerb = street.section.carriageway / 2;
  const std::array edges{edge(-half(false)), edge(-kerb), edge(kerb), edge(half(true))};
  const Paint pavement = pavement_paint();
  const Paint road = street.kind == StreetClass::Path ? pavement : asphalt_paint();
  const Network& network = city.network;
  const std::vector<double> stations = stations_of(metres(street.points));
  const auto open_end = [&](int node) { return network.nodes[node].arms.size() > 2 ? street.section.width : 0; };
  const Vec3 down(0, 0, -kDeckDepth);
  for (int i = 1; i < count_of(street.points); ++i) {
    for (int k = 0; k < 3; ++k)
      mesh_deck(k == 1 ? road : pavement,
                {edges.at(k)[i - 1], edges.at(k)[i], edges.at(k + 1)[i], edges.at(k + 1)[i - 1]}, true, mesh);
    mesh_deck(concrete(), {edges[0][i - 1] + down, edges[0][i] + down, edges[3][i] + down, edges[3][i - 1] + down},
              false, mesh);
    if (stations[i - 1] < open_end(street.from) || stations.back() - stations[i] < open_end(street.to)) continue;
    mesh_parapet(edges[0][i - 1], edges[0][i], mesh);
    mesh_parapet(edges[3][i], edges[3][i - 1], mesh);
  }
  add_piers(street, city, ground, mesh);
}

}  // namespace cardo
