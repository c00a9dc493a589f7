#pragma once

#include <array>

#include "tiles/snapshot.hpp"
#include "view/maps/map_painter.hpp"

namespace cardo::app {

/// As bits.
enum Overlay : std::uint16_t {
  kBiomesOverlay = 1,
  kDistrictsOverlay = 2,
  kLotsOverlay = 4,
  kGraphOverlay = 8,
  kDirectionsOverlay = 16,
  kAttractorsOverlay = 32,
  kPaintOverlay = 64,
  kCellsOverlay = 128,
  kLocksOverlay = 256,
  kFaultsOverlay = 512,  ///< The viewport marks these itself.
};

struct OverlayName {
  Overlay overlay;
  const char* name;
};

inline constexpr std::array<OverlayName, 10> kOverlays{{{kDistrictsOverlay, "Districts"},
                                                        {kLotsOverlay, "Lots"},
                                                        {kGraphOverlay, "Street graph"},
                                                        {kCellsOverlay, "Cells"},
                                                        {kDirectionsOverlay, "Direction field"},
                                                        {kAttractorsOverlay, "Attraction points"},
                                                        {kBiomesOverlay, "Biomes"},
                                                        {kPaintOverlay, "Painted heights and no-build"},
                                                        {kLocksOverlay, "Locks"},
                                                        {kFaultsOverlay, "Faults"}}};

/// A line of the key. One with no colour is a note.
struct KeyLine {
  QString words;
  QColor colour;
};

/// Paints the chosen overlays in the painter's box, and returns their key.
std::vector<KeyLine> paint_overlays(MapPainter& painter, const Snapshot& snapshot, int overlays);

QColor district_colour(const Districts& districts, int index);

}  // namespace cardo::app
