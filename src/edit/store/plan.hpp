#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "base/lists.hpp"
#include "edit/store/feature_store.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Slots in the stores of a plan.
struct FeatureSlots {
  std::vector<int> streets, blocks, lots, buildings;
};

/// A city in a form that can be changed in one place, at a cost that does not depend on its size. In the stores,
/// the members that would be indices into a city's lists are blank.
struct Plan {
  /// A change to the terrain, the districts, the transport or the placements.
  struct Repaint {
    Box area;
    std::function<void(City&)> undo;
    bool moves_town_edge = false;
    bool has_rails = false;    ///< Rails or stations have changed there.
    bool is_of_props = false;  ///< Only plants and props have changed there.
  };
  struct Mark {
    StoreMark streets, blocks, lots, buildings, handwork, refits;
    std::size_t repaints = 0;
    std::size_t ended = 0;
    std::size_t notes = 0;
  };

  /// It indexes the city's features, and copies none.
  explicit Plan(std::shared_ptr<const City> city);

  Mark mark() const;
  void restore(const Mark& mark);

  int add(Street street);
  int add(Lot lot, Id block);
  int add(Building building, Id lot);

  /// The slots of the streets that end at a node.
  std::vector<int> streets_at(Point node) const;
  /// The same slots and those of every street that meets one of them, in order.
  std::vector<int> with_neighbours(std::vector<int> slots) const;
  /// Its streets are in the order of the slots, which may be those of removed ones.
  Network network_of(const std::vector<int>& slots) const;

  /// Leaves in `working` only the streets that shape the ground in a box.
  void load_streets(const Box& box);
  /// The land with these features, whose parents must be among them. It shares the terrain and districts.
  City part(const FeatureSlots& slots, Recipe recipe) const;
  City whole() const;
  /// The pieces of handwork that still hold.
  std::vector<Handwork> all_handwork() const;

  std::shared_ptr<const City> first;  ///< The stores refer to it.
  /// The whole recipe, terrain and districts, with whichever features were last loaded. The stages work on this.
  City working;
  FeatureStore<Street> streets;
  FeatureStore<Block> blocks;
  FeatureStore<Lot> lots;
  FeatureStore<Building> buildings;
  /// The rest of the log is in `working`.
  FeatureStore<Handwork> handwork;
  FeatureStore<Refit> refits;
  std::vector<Repaint> repaints;
  double widest_street = 0;  ///< No street that an edit has left is wider.
};

inline std::array<Point, 2> ends_of(const Street& street) { return {street.points.front(), street.points.back()}; }

inline Vec2 middle_of(const Street& street) {
  const Polyline line = metres(street.points);
  return halfway_along(line).at;
}

}  // namespace cardo
