#pragma once

#include "document/picking.hpp"

namespace cardo::app {

enum class Kind : std::uint8_t { Building, Block, Street, Cell };

constexpr std::string_view name_of(Kind kind) {
  return std::array{"building", "block", "street", "cell"}[static_cast<int>(kind)];
}
std::optional<Kind> kind_of(std::optional<Lockable> lockable);
/// A cell cannot be locked.
Lockable lockable_of(Kind kind);

/// A feature of one snapshot.
struct Item {
  Kind kind = Kind::Building;
  int index = -1;

  bool operator==(const Item&) const = default;
};

/// Of a feature that is not a street.
const Polygon& land_of(Item item, const Snapshot& snapshot);
/// The outlines that show it.
std::vector<Polyline> outlines_of(Item item, const Snapshot& snapshot);
/// The place by which an edit names it.
Vec2 place_of(Item item, const Snapshot& snapshot);
bool is_locked(Item item, const City& city);

/// The building, street or block that a ray meets; or only one of that kind.
std::optional<Item> item_under(const Snapshot& snapshot, const Ray& ray, std::optional<Kind> kind = {});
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
