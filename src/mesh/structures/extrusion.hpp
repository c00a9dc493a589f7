#pragma once

#include "detail/city_detail.hpp"
#include "materials/lettering/fonts.hpp"
#include "mesh/mesh_builder.hpp"

// What decks, tunnels, barriers, tracks and platforms are built with.
namespace cardo {

/// Where one is being meshed, and into what.
struct StructureSite {
  const CityDetail* detail = nullptr;
  const Fonts* fonts = nullptr;
  MeshBuilder* mesh = nullptr;
  bool is_far = false;
};

/// A cut across a line. At a bend, `left` is as long as the mitre.
struct Cut {
  Vec3 at;
  Vec2 left;

  /// To the left and up.
  Vec3 place(Vec2 own) const { return at + Vec3(left * own.x, own.y); }
};

std::vector<Cut> cuts_of(const Polyline& line, const std::vector<double>& heights);
/// At its levels. Each end fits whatever carries on from there.
std::vector<Cut> cuts_of(const Roadbed& bed, const CityIndex& index);

/// A profile runs up its right side, over its top and down its left. One with `ends` must be convex.
void extrude(std::span<const Cut> cuts, std::initializer_list<Vec2> profile, const Paint& paint, MeshBuilder& mesh,
             bool ends = false);

/// A square bar, with open ends.
void mesh_beam(const Paint& paint, Vec3 from, Vec3 to, double thickness, MeshBuilder& mesh);

/// The top of a roadbed between two cuts, less what it shares with one that has the better claim.
void mesh_roadbed_top(const Roadbed& bed, const Cut& from, const Cut& to, const std::vector<Roadbed>& near,
                      const Paint& paint, MeshBuilder& mesh);

}  // namespace cardo
