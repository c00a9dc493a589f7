#include "tools/catalogue.hpp"

#include "view/maps/overlays.hpp"

namespace cardo::app {

const std::vector<std::vector<ToolEntry>>& tool_catalogue() {
  const ToolOption radius{"radius", Interval{5, 500}};
  const std::vector<ToolOption> street{{"class"}, {"width"}};
  // clang-format off: a tool is its name, icon and key, then its hint, then what it makes and shows.
  static const std::vector<std::vector<ToolEntry>> kTools{
    {{"Select", "select", "V",
      "Click a building, block or street, or drag a box; Shift adds. Drag a selected building or its handles.",
      select_tool, Lock(), {{"what"}}},
     {"Cells", "cell", "C",
      "Click the land between main roads, then choose its streets in the inspector. Drag the root to start them there.",
      cell_tool, {}, {}, kCellsOverlay},
     {"Sites and patterns", "pin", "P",
      "Drag a pin to move the town's centre, a site or a pattern. Delete over a pin sets it free.",
      marker_tool, {}},
     {"Lock", "lock", "L",
      "Click a building, block or street to lock or unlock it. What is locked survives new seeds and settings.",
      click_tool, Lock(), {{"what"}}, kLocksOverlay}},

    {{"Move junctions", "move", "M",
      "Drag a junction, or drag a box around several and then drag one of them. Esc takes a drag back.",
      junction_tool, MoveJunctions()},
     {"Add street", "add-street", "N",
      "Drag a line across a block. It is extended both ways to the nearest streets.",
      line_tool, AddStreet(), street},
     {"Draw street", "draw-street", "B",
      "Click each bend, starting on a street. Double-click or Enter lays it, Backspace goes back, and Esc gives up.",
      draw_tool, DrawStreet{.shape = StreetShape::Curved}, {{"shape"}, {"class"}, {"width"}}},
     {"Remove street", "remove-street", "X",
      "Click a street to remove it between its junctions. The blocks beside it become one.",
      click_tool, RemoveStreet()},
     {"Split street", "split", "K",
      "Click a street to put a node in it, which can then be moved or joined.",
      click_tool, SplitStreet()},
     {"Add node", "add-node", "I",
      "Click off a street to lead a dead end there.",
      click_tool, AddNode(), street},
     {"Remove node", "remove-node", "U",
      "Click a node to take it out of its street, or a junction to remove it with its streets.",
      click_tool, RemoveNode()},
     {"Join nodes", "join", "J",
      "Drag from one node to another to lay a street between them.",
      line_tool, JoinNodes(), street},
     {"Width brush", "width", "T",
      "Paint over streets to give them this width or class.",
      brush_tool, SetStreet{.radius = 15, .street = {.width = 16}}, {radius, {"width"}, {"class"}}}},

    {{"Draw motorway", "motorway", "Shift+B",
      "Click each corner, some 500 m apart, then double-click. It runs on to the map's edges, or end at its start for a ring.",
      draw_tool, DrawMotorway()},
     {"Add interchange", "interchange", "Shift+J",
      "Click a motorway where a main road crosses it.",
      click_tool, AddInterchange()},
     {"Draw railway", "railway", "Shift+N",
      "Click each corner, some 400 m apart, then double-click. It runs on to the map's edges.",
      draw_tool, DrawRailway(), {{"structure"}}},
     {"Add station", "station", "Shift+I",
      "Click a railway to give it platforms on the nearest level stretch.",
      click_tool, AddStation()},
     {"Bridge or tunnel", "bridge", "Shift+K",
      "Click a long street to lift it on a bridge, sink it in a tunnel or bring it back to the ground.",
      click_tool, SetStructure(), {{"structure"}}}},

    {{"Raise land", "raise", "Q",
      "Paint to raise the land. Streets and buildings follow it.",
      brush_tool, RaiseLand{.radius = 90, .height = 5}, {radius, {"height", Interval{0.5, 100}}}},
     {"Lower land", "lower", "Shift+Q",
      "Paint to lower the land. Streets and buildings follow it.",
      brush_tool, LowerLand{.radius = 90, .height = 5}, {radius, {"height", Interval{0.5, 100}}}},
     {"Flatten land", "flatten", "E",
      "Paint to level the land at the height where you start, or at the height that you give.",
      brush_tool, FlattenLand{.radius = 90}, {radius, {"height"}, {"strength"}}},
     {"Smooth land", "smooth", "Shift+E",
      "Paint to even out bumps.",
      brush_tool, SmoothLand{.radius = 90}, {radius, {"strength"}}}},

    {{"Paint district", "district", "G",
      "Paint over the middles of blocks to rebuild them as this district.",
      brush_tool, PaintDistrict{.radius = 60}, {radius, {"district"}}, kDistrictsOverlay},
     {"Paint height", "height", "H",
      "Paint over buildings to give them this height. 0 clears them.",
      brush_tool, PaintHeight{.radius = 40, .height = 40}, {radius, {"height", Interval{0, 900}}}, kPaintOverlay},
     {"Paint pattern", "pattern", "Y",
      "Paint where streets should follow this pattern. The cells under it are grown again when you let go.",
      brush_tool, PaintPattern{.radius = 150, .angle = 0}, {radius, {"pattern"}, {"angle", Interval{-90, 90}}},
      kDirectionsOverlay | kCellsOverlay},
     {"Paint no-build", "no-build", "O",
      "Paint where nothing may be built, or erase that.",
      brush_tool, PaintNoBuild{.radius = 40}, {radius, {"mode"}}, kPaintOverlay}},
  };
  // clang-format on
  return kTools;
}

}  // namespace cardo::app
