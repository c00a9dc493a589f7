#pragma once

#include "mesh/buildings/roofs.hpp"

// What stands on roofs.
namespace cardo {

/// The top of a wall under a sloping roof.
struct RoofEdge {
  Vec2 from;
  Vec2 to;
  Outlook outlook;
  bool gable;
  double overhang;
};

struct Slopes {
  const RoofForm* form;
  double level;  ///< Of the form's lowest edge.
  std::span<const RoofEdge> edges;
};

/// Chimneys, dormers, attic windows and a factory's stack. Detail 2 has the stack alone, for the skyline.
void mesh_roof_fittings(const RoofBrief& brief, const Slopes& slopes, MeshBuilder& mesh);

/// Stairs, machinery and a mast. Detail 2 has the mast alone.
void mesh_deck_fittings(const RoofBrief& brief, MeshBuilder& mesh);

}  // namespace cardo
