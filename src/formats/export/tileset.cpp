#include "formats/export/tileset.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/export/tile_tree.hpp"
#include "generate/places/projection.hpp"
#include "geometry/globe.hpp"

namespace cardo {
namespace {

/// For each number of halvings, the metres of the tallest thing that a far model leaves out: a lamp, a tree, and a
/// tree on land that has lost its shape.
constexpr std::array<double, kMostHalvings + 1> kFarErrors{12, 32, 48};

double geoid_of(const World& world, Context& context) {
  if (const std::optional<double> given = world.recipe().exports.geoid) return *given;
  if (const std::optional<double> height = geoid_height_at(world.on_globe())) return round_to_mm(*height);
  context.warn(
      "tileset.json puts the sea on the ellipsoid, which may be 100 m out, since PROJ or its EGM96 grid (the package "
      "proj-data) is missing; set export.geoid to the sea's height above the ellipsoid");
  return 0;
}

}  // namespace

Tileset::Tileset(const World& world, const TileRange& range, Context& context)
    : world_(&world),
      range_(range),
      heights_(world.heights()),
      frame_(Globe(world.on_globe()).frame(geoid_of(world, context))) {}

double Tileset::error_of(const TileRange& range) const {
  if (range.is_one_tile()) return 0;
  if (const std::optional<int> halvings = halvings_of(range, *world_)) return kFarErrors.at(*halvings);
  // With no model of its own, all of it is missing.
  return round_to_mm(kFarErrors.back() + length(Vec2(range.last - range.first) + 1.0) * world_->tile_size() / 12);
}

ModelBounds Tileset::write_node(const TileRange& range, const Measure& measure, std::string& text) const {
  // What belongs to a tile may reach this far out of it: a hall, a quay, or the lamps of a long street.
  constexpr double kOverhang = 500;
  ModelBounds bounds;
  text += fmt::format(R"("geometricError":{},)", error_of(range));
  if (range.is_one_tile() || halvings_of(range, *world_)) {
    text += fmt::format(R"("content":{{"uri":"{}"}},)", model_file_name(range));
    bounds = measure(range).value_or(ModelBounds{{world_->box_of(range.first).low - kOverhang, heights_.low},
                                                 {world_->box_of(range.last).high + kOverhang, heights_.high}});
  }
  if (!range.is_one_tile()) {
    text += R"("children":[)";
    for (const TileRange& branch : branches_of(range)) {
      text += text.back() == '[' ? "\n{" : ",\n{";
      bounds.include(write_node(branch, measure, text));
      text += '}';
    }
    text += "],";
  }
  const glm::dvec3 middle = (bounds.low + bounds.high) / 2.0;
  const glm::dvec3 half = bounds.high - middle;
  text += fmt::format(R"("boundingVolume":{{"box":[{},{},{},{},0,0,0,{},0,0,0,{}]}})", middle.x, middle.y, middle.z,
                      half.x, half.y, half.z);
  return bounds;
}

std::string Tileset::text(const Measure& measure) const {
  const double whole = length(Vec2(range_.last - range_.first) + 1.0) * world_->tile_size();
  std::string text =
      fmt::format(R"({{"asset":{{"version":"1.1"}},"geometricError":{},"root":{{"transform":[{}],"refine":"REPLACE",)",
                  round_to_mm(error_of(range_) + whole), fmt::join(frame_, ","));
  write_node(range_, measure, text);
  return text + "}}\n";
}

}  // namespace cardo
