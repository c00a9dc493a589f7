#pragma once

#include <variant>

#include "model/plan/land.hpp"
#include "model/plan/network.hpp"
#include "model/settings/scene_settings.hpp"
#include "model/settings/street_settings.hpp"

// The changes that can be made by hand, a type for each operation. docs/edits.md says what they do, and
// generate/settings/edit_settings.cpp gives their members keys. What is empty is left as it is, or chosen as usual.
namespace cardo {

enum class StreetShape : std::uint8_t { Straight, Curved };
enum class PatternType : std::uint8_t { Raster, Radial, Contour, Population, Roads };
enum class PaintMode : std::uint8_t { Add, Erase };
enum class OneWay : std::uint8_t { No, Forward, Backward };
enum class Structure : std::uint8_t { Ground, Bridge, Tunnel };
enum class Lockable : std::uint8_t { Street, Block, Building };

constexpr std::string_view name_of(StreetShape shape) { return shape == StreetShape::Straight ? "line" : "curve"; }
constexpr std::string_view name_of(PatternType type) {
  return std::array{"raster", "radial", "contour", "population", "roads"}[static_cast<int>(type)];
}
constexpr std::string_view name_of(PaintMode mode) { return mode == PaintMode::Add ? "add" : "erase"; }
constexpr std::string_view name_of(OneWay way) {
  return std::array{"no", "forward", "backward"}[static_cast<int>(way)];
}
constexpr std::string_view name_of(Structure structure) {
  return std::array{"ground", "bridge", "tunnel"}[static_cast<int>(structure)];
}
constexpr std::string_view name_of(Lockable kind) {
  return std::array{"street", "block", "building"}[static_cast<int>(kind)];
}

/// `points`, or else the one place `at`.
struct EditPlaces {
  std::optional<Coordinates> at;
  PointList points;
};

/// The blocks whose middles are in `region`, or else the one `at` a place.
struct BlockTarget {
  std::optional<Coordinates> at;
  PointList region;
};

/// What is empty does not narrow the choice.
struct BuildingQuery {
  std::string style;
  std::string use;
  std::string district;
  std::string tag;

  bool operator==(const BuildingQuery&) const = default;
};

/// The building `at` a place, or else those in `region`, or else all; and of these, the ones that match `where`.
struct BuildingTarget {
  std::optional<Coordinates> at;
  PointList region;
  BuildingQuery where;
};

struct StreetChoices {
  std::optional<StreetClass> kind;
  std::optional<double> width;
  std::string name;
};

struct MoveJunctions {
  static constexpr std::string_view kOp = "move_junctions";
  PointList region;
  Coordinates by;
};

struct AddStreet {
  static constexpr std::string_view kOp = "add_street";
  Coordinates from;
  Coordinates to;
  StreetChoices street;
};

struct DrawStreet {
  static constexpr std::string_view kOp = "draw_street";
  PointList points;
  StreetShape shape = StreetShape::Straight;
  StreetChoices street;
};

struct RemoveStreet {
  static constexpr std::string_view kOp = "remove_street";
  Coordinates at;
};

struct SetStreet {
  static constexpr std::string_view kOp = "set_street";
  EditPlaces places;
  std::optional<double> radius;  ///< With one, the places are the line of a brush.
  StreetChoices street;
  std::optional<OneWay> one_way;
  std::optional<int> lanes;
};

struct AddNode {
  static constexpr std::string_view kOp = "add_node";
  Coordinates at;
  StreetChoices street;
};

struct RemoveNode {
  static constexpr std::string_view kOp = "remove_node";
  Coordinates at;
};

struct SplitStreet {
  static constexpr std::string_view kOp = "split_street";
  Coordinates at;
};

struct JoinNodes {
  static constexpr std::string_view kOp = "join_nodes";
  Coordinates from;
  Coordinates to;
  StreetChoices street;
};

struct SetStructure {
  static constexpr std::string_view kOp = "set_structure";
  Coordinates at;
  Structure structure = Structure::Bridge;
};

struct DrawMotorway {
  static constexpr std::string_view kOp = "draw_motorway";
  PointList points;
  std::string name;
};

struct AddInterchange {
  static constexpr std::string_view kOp = "add_interchange";
  Coordinates at;
};

struct DrawRailway {
  static constexpr std::string_view kOp = "draw_railway";
  PointList points;
  Structure structure = Structure::Ground;
};

struct AddStation {
  static constexpr std::string_view kOp = "add_station";
  Coordinates at;
  std::string name;
};

struct SetCell {
  static constexpr std::string_view kOp = "set_cell";
  EditPlaces places;
  StreetStyle style;
  std::vector<std::string> given;  ///< The keys of the style that are set.
};

struct RerollCell {
  static constexpr std::string_view kOp = "reroll_cell";
  EditPlaces places;
};

struct SetBlock {
  static constexpr std::string_view kOp = "set_block";
  BlockTarget blocks;
  std::optional<Use> use;
  std::string district;
  std::optional<double> lot_size;
  std::optional<std::string> lot_method;
  std::optional<double> min_height;
  std::optional<double> max_height;
  std::filesystem::path style;
};

struct SetBuilding {
  static constexpr std::string_view kOp = "set_building";
  BuildingTarget buildings;
  std::optional<double> height;
  std::optional<int> floors;
  std::filesystem::path style;
  std::filesystem::path model;
  std::string tag;  ///< "none" removes the one that it has.
  std::optional<Use> use;
  PointList footprint;
};

struct MoveBuilding {
  static constexpr std::string_view kOp = "move_building";
  BuildingTarget buildings;
  std::optional<Coordinates> by;
  std::optional<double> angle;
  std::optional<double> scale;
};

struct RemoveBuilding {
  static constexpr std::string_view kOp = "remove_building";
  BuildingTarget buildings;
};

struct RerollBuilding {
  static constexpr std::string_view kOp = "reroll_building";
  BuildingTarget buildings;
};

struct RaiseLand {
  static constexpr std::string_view kOp = "raise_land";
  EditPlaces places;
  double radius = 0;
  double height = 0;
};

struct LowerLand {
  static constexpr std::string_view kOp = "lower_land";
  EditPlaces places;
  double radius = 0;
  double height = 0;
};

struct FlattenLand {
  static constexpr std::string_view kOp = "flatten_land";
  EditPlaces places;
  double radius = 0;
  std::optional<double> height;
  double strength = 1;
};

struct SmoothLand {
  static constexpr std::string_view kOp = "smooth_land";
  EditPlaces places;
  double radius = 0;
  double strength = 1;
};

struct PaintDistrict {
  static constexpr std::string_view kOp = "paint_district";
  EditPlaces places;
  double radius = 0;
  std::string district;
};

struct PaintHeight {
  static constexpr std::string_view kOp = "paint_height";
  EditPlaces places;
  double radius = 0;
  double height = 0;
};

struct PaintPattern {
  static constexpr std::string_view kOp = "paint_pattern";
  EditPlaces places;
  double radius = 0;
  PatternType pattern = PatternType::Raster;
  std::optional<double> angle;
};

struct PaintNoBuild {
  static constexpr std::string_view kOp = "paint_no_build";
  EditPlaces places;
  double radius = 0;
  PaintMode mode = PaintMode::Add;
};

struct Lock {
  static constexpr std::string_view kOp = "lock";
  Coordinates at;
  std::optional<Lockable> what;
  std::string kept;  ///< What it holds, as `features_text` writes that. Filled in when it is first applied.
};

struct Unlock {
  static constexpr std::string_view kOp = "unlock";
  Coordinates at;
  std::optional<Lockable> what;
};

struct DrawDistrict {
  static constexpr std::string_view kOp = "draw_district";
  PointList region;
  std::string district;
};

struct DrawPark {
  static constexpr std::string_view kOp = "draw_park";
  PointList region;
  Use use = Use::Park;
};

struct DrawRiver {
  static constexpr std::string_view kOp = "draw_river";
  PointList points;
  StreetShape shape = StreetShape::Straight;
  double width = 20;
};

struct DrawCanal {
  static constexpr std::string_view kOp = "draw_canal";
  PointList points;
  double width = 14;
};

struct DrawLake {
  static constexpr std::string_view kOp = "draw_lake";
  PointList region;
  StreetShape shape = StreetShape::Straight;
};

struct FillWater {
  static constexpr std::string_view kOp = "fill_water";
  PointList region;
  StreetShape shape = StreetShape::Straight;
};

struct BuildingChoices {
  std::optional<Use> use;
  std::filesystem::path style;
  std::optional<double> height;
  std::optional<int> floors;
  std::string tag;
};

struct DrawBuilding {
  static constexpr std::string_view kOp = "draw_building";
  PointList footprint;
  BuildingChoices building;
};

struct PlaceBuilding {
  static constexpr std::string_view kOp = "place_building";
  Coordinates at;
  std::optional<double> angle;
  BuildingChoices building;
};

struct PlaceModel {
  static constexpr std::string_view kOp = "place_model";
  Coordinates at;
  std::filesystem::path model;
  std::optional<double> angle;
  std::optional<double> scale;
  std::string units = "auto";
  std::string up = "auto";
  std::optional<Use> use;
  std::string tag;

  ModelChoice file() const { return {.model = model, .units = units, .up = up}; }
};

struct CopyBuilding {
  static constexpr std::string_view kOp = "copy_building";
  BuildingTarget buildings;
  std::optional<Coordinates> by;
  std::optional<double> angle;
  std::optional<double> scale;
};

struct AddProp {
  static constexpr std::string_view kOp = "add_prop";
  Coordinates at;
  std::string type;
  std::optional<double> heading;
  std::optional<double> size;
  std::optional<int> variant;
};

struct MoveProp {
  static constexpr std::string_view kOp = "move_prop";
  Coordinates at;
  std::string type;
  std::optional<Coordinates> by;
  std::optional<double> angle;
  std::optional<double> scale;
};

struct RemoveProp {
  static constexpr std::string_view kOp = "remove_prop";
  EditPlaces places;
  std::optional<double> radius;  ///< With one, the places are the line of a brush.
  std::string type;
};

struct ScatterProps {
  static constexpr std::string_view kOp = "scatter_props";
  EditPlaces places;
  double radius = 0;
  std::string type;
  std::optional<double> spacing;
};

/// A point `at` a place, a path through `points`, or the area of a `region`.
struct AddMarker {
  static constexpr std::string_view kOp = "add_marker";
  EditPlaces places;
  PointList region;
  std::string name;
  std::optional<double> heading;
  std::optional<std::string> properties;  ///< A JSON object.
};

/// The marker nearest to a place, or else all; and of these, the ones with this name.
struct MarkerTarget {
  std::optional<Coordinates> at;
  std::string name;
};

struct SetMarker {
  static constexpr std::string_view kOp = "set_marker";
  MarkerTarget markers;
  std::string name;
  PointList points;
  std::optional<Coordinates> by;
  std::optional<double> angle;
  std::optional<double> scale;
  std::optional<std::string> properties;  ///< In place of all that it has.
};

struct RemoveMarker {
  static constexpr std::string_view kOp = "remove_marker";
  MarkerTarget markers;
};

using EditOperation =
    std::variant<MoveJunctions, AddStreet, DrawStreet, RemoveStreet, SetStreet, AddNode, RemoveNode, SplitStreet,
                 JoinNodes, SetCell, RerollCell, SetBlock, SetBuilding, MoveBuilding, RemoveBuilding, RerollBuilding,
                 RaiseLand, LowerLand, FlattenLand, SmoothLand, PaintDistrict, PaintHeight, PaintPattern, PaintNoBuild,
                 Lock, Unlock, SetStructure, DrawMotorway, AddInterchange, DrawRailway, AddStation, DrawDistrict,
                 DrawPark, DrawRiver, DrawCanal, DrawLake, FillWater, DrawBuilding, PlaceBuilding, PlaceModel,
                 CopyBuilding, AddProp, MoveProp, RemoveProp, ScatterProps, AddMarker, SetMarker, RemoveMarker>;

/// The features that an edit was made on.
struct EditTarget {
  Id id = 0;  ///< Of them all together.
  Box bounds;
};

struct Edit : EditOperation {
  using EditOperation::EditOperation;

  /// Filled in when it is first applied, unless it is of a place and not of what is there.
  std::optional<EditTarget> target;
  /// Keys a reroll's random values, in place of its index in the list of edits.
  std::optional<int> draw;
  /// It keeps its place in the list, and does nothing.
  bool is_off = false;
};

bool is_reroll(const Edit& edit);

/// The member `properties`, which is no setting. Null for an operation that has none.
std::optional<std::string>* own_properties_of(Edit& edit);
/// The list without one edit. The rerolls after it keep their draws. Throws `InputError` if there is none.
std::vector<Edit> without_edit(std::vector<Edit> edits, int index);
/// The first place that an edit names, if any.
std::optional<Vec2> start_of(const Edit& edit);

/// Such as "add_street".
std::string_view op_of(const Edit& edit);
/// An edit of each operation, with nothing set.
const std::vector<Edit>& blank_edits();
std::vector<std::string_view> op_names();

/// An edit that stays in the recipe, but did nothing.
struct SkippedEdit {
  int index = 0;
  std::string reason;
};

}  // namespace cardo
