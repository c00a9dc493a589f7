#pragma once

#include <vector>

#include "geometry/point.hpp"
#include "style/style.hpp"

// What a style's rules make of one wall. A box is in metres along the wall and above the sea, and a depth is metres
// out from the wall's plane.
namespace cardo {

/// What a rule works on.
struct Shape {
  Box box;
  double depth = 0;
  Finish finish;
  int bay = 0;
};

/// Doors are numbered after the windows.
inline constexpr int kOpeningKinds = kPaneNames.size() + kDoorNames.size();
inline constexpr int kOpeningVariants = 4;
constexpr int opening_kind(Pane pane) { return static_cast<int>(pane); }
constexpr int opening_kind(DoorKind door) { return static_cast<int>(kPaneNames.size()) + static_cast<int>(door); }

struct Opening {
  Box box;
  double depth = 0;
  int kind = 0;
  int variant = 0;  ///< Of its curtains or blinds.
  std::uint32_t colour = 0xffffff;
};

/// The four sides that join a shape to the place that it was moved to.
struct Relief {
  Shape from;
  Shape to;
};

inline bool is_sill(const Relief& relief) {
  const Vec2 size = relief.from.box.size();
  return relief.from.depth == 0 && relief.to.depth > 0 && relief.to.depth < 0.2 && size.y < 0.095 && size.x < 3;
}

/// Something fixed to a shape: a balcony, awning, sign or model.
struct Fitting {
  const Step* step = nullptr;
  Shape shape;
  double value = 0;  ///< A balcony's reach or an awning's colour.
};

/// Whole bays and floors, to be shown by a texture: those of a shopfront, or of a `bays` step.
struct Tiling {
  const Step* step = nullptr;
  Shape shape;
  int bays = 1;
  int floor = 0;
  int floors = 1;
};

/// Its panels, openings and tilings cover the wall once.
struct Facade {
  std::vector<Shape> panels;
  std::vector<Opening> openings;
  std::vector<Tiling> tilings;
  std::vector<Relief> reliefs;
  std::vector<Fitting> fittings;
  Box doorway;               ///< The entrance's bay, from the ground up; empty if the rules left no room for one.
  std::vector<Box> lowered;  ///< The bays of shops that reach below the ground floor, down to a sloping pavement.
};

/// Joins panels that are alike and make a rectangle together.
void merge_panels(std::vector<Shape>& panels);

}  // namespace cardo
