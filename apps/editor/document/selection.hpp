#pragma once

#include "document/picking.hpp"
#include "mesh/scene.hpp"

namespace cardo::app {

enum class Kind : std::uint8_t { Building, Block, Street, Cell, Prop, Marker };

constexpr std::string_view name_of(Kind kind) {
  return std::array{"building", "block", "street", "cell", "prop", "marker"}[static_cast<int>(kind)];
}
std::optional<Kind> kind_of(std::optional<Lockable> lockable);
inline bool can_lock(Kind kind) { return kind <= Kind::Street; }
Lockable lockable_of(Kind kind);

/// A plant or prop, which no list of the city holds.
struct PickedProp {
  Id id = 0;
  std::string_view type;  ///< One of `prop_types`.
  Vec2 at{0};
  double bearing = 0;
  double size = 0;
  int variant = 0;
  double ground = 0;
  Vec2 half{0};  ///< As in a `Bulk`.
  double height = 0;

  bool operator==(const PickedProp&) const = default;
};

/// A feature of one snapshot.
struct Item {
  Kind kind = Kind::Building;
  int index = -1;
  PickedProp prop;  ///< In place of the index, for that kind.

  bool operator==(const Item&) const = default;
};

/// Of a building, block or cell.
const Polygon& land_of(const Item& item, const Snapshot& snapshot);
/// The outlines that show it.
std::vector<Polyline> outlines_of(const Item& item, const Snapshot& snapshot);
/// The place by which an edit names it.
Vec2 place_of(const Item& item, const Snapshot& snapshot);
bool is_locked(const Item& item, const City& city);

/// Beside the bits of the meshes' layers.
inline constexpr int kMarkerLayer = 1 << kLayerNames.size();
inline constexpr int kEveryLayer = kVisibleLayers | kMarkerLayer;
/// The bit of the layer that shows it.
int layer_of(const Item& item);

/// The building, street or block that a ray meets; or only one of that kind.
std::optional<Item> item_under(const Snapshot& snapshot, const Ray& ray, std::optional<Kind> kind = {});
/// The same for markers and props too, among the layers that are shown. A pixel is `pixel` metres there.
std::optional<Item> anything_under(const Snapshot& snapshot, const Ray& ray, int layers, double pixel);
/// The building, prop or marker whose place this is.
std::optional<Item> item_at(const Snapshot& snapshot, Kind kind, Vec2 place);
/// Those whose places are in the ring.
std::vector<Item> items_in(const Snapshot& snapshot, const Ring& ring, Kind kind);

/// The selection after a click. One that `adds` puts the item in or takes it out.
std::vector<Item> clicked(std::vector<Item> items, std::optional<Item> item, bool adds);
/// Both, or only the later ones if they are of another kind.
std::vector<Item> joined(std::vector<Item> items, const std::vector<Item>& more);

/// The same features in a later snapshot: by their ids, or else by their places. Those that have gone are left out.
std::vector<Item> carried_over(const std::vector<Item>& items, const Snapshot& before, const Snapshot& after);

/// To a tenth of a metre, which keeps recipes short.
Coordinates coordinates_of(Vec2 place);
PointList point_list_of(const Polyline& line);

/// A region that holds these places and almost nothing else, since the lines that link them have no width.
PointList region_around(const Polyline& places);

}  // namespace cardo::app
